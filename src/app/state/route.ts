/** Which view is shown, and its parameters. They live in the URL's fragment, `#/view?name=value`. */
import { useCallback } from 'react';
import { create } from 'zustand';
import { isLink, LINK_PARAMETER, splitFragment } from '../../flow/project/names.ts';

export type Parameters = Readonly<Record<string, string>>;

interface Route {
  readonly view: string;
  /** By view. Those of the views that were left are kept for the way back. */
  readonly parameters: Readonly<Record<string, Parameters | undefined>>;
}

export const HOME_VIEW = 'compare';

function routeIn(link: string, known: Route['parameters']): Route {
  const { view: path, parameters } = splitFragment(link);
  const { [LINK_PARAMETER]: _, ...own } = parameters;
  const view = path || HOME_VIEW;
  return { view, parameters: { ...known, [view]: own } };
}

export const useRoute = create<Route>(() => routeIn(location.hash, {}));

const followUrl = (): void => useRoute.setState(({ parameters }) => routeIn(location.hash, parameters));
// A shared link brings its view with its work, once that has been read.
window.addEventListener('hashchange', () => isLink(location.hash) || followUrl());

/** The link to a view as it was left, but for `change`. A parameter that is undefined there is dropped. */
export function linkTo(view: string, change: Readonly<Record<string, string | undefined>> = {}): string {
  const entries = Object.entries({ ...useRoute.getState().parameters[view], ...change });
  const query = String(
    new URLSearchParams(entries.filter((entry): entry is [string, string] => entry[1] !== undefined)),
  );
  return `#/${view}${query && `?${query}`}`;
}

/** Goes to a view, as a step that Back undoes. */
export function navigate(view: string, change?: Readonly<Record<string, string | undefined>>): void {
  const link = linkTo(view, change);
  if (link !== location.hash) history.pushState(null, '', link);
  followUrl();
}

/** Changes the parameters of the view that is shown, without a step in the history. */
export function setParameters(change: Readonly<Record<string, string | undefined>>): void {
  const link = linkTo(useRoute.getState().view, change);
  useRoute.setState(({ parameters }) => routeIn(link, parameters));
  replaceUrl(link);
}

/** Shows a view, with these parameters for it and for all others, without a step in the history. */
export function setRoute(view: string, parameters: Route['parameters']): void {
  useRoute.setState({ view, parameters });
  const link = linkTo(view);
  if (location.hash !== '' || link !== `#/${HOME_VIEW}`) replaceUrl(link);
}

function replaceUrl(link: string): void {
  try {
    history.replaceState(null, '', link);
  } catch {
    // Safari refuses when a slider has changed the URL too often. The next change writes it.
  }
}

/**
 * Like `useState`, but kept in the URL. Anyone can write a URL, so a value that is not `allowed` is the fallback.
 * The labels of a control allow its values.
 */
export function useParameter<Value extends string = string>(
  name: string,
  fallback: NoInfer<Value>,
  allowed?: readonly Value[] | Readonly<Record<Value, string>>,
): [Value, (value: Value) => void] {
  const found = useRoute(({ view, parameters }) => parameters[view]?.[name]) as Value | undefined;
  const set = useCallback(
    (value: Value) => setParameters({ [name]: value === fallback ? undefined : value }),
    [name, fallback],
  );
  const values: readonly string[] | undefined = Array.isArray(allowed) ? allowed : allowed && Object.keys(allowed);
  return [found !== undefined && (values?.includes(found) ?? true) ? found : fallback, set];
}
