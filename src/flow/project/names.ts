/** What tells a project or a link from other things. Light enough for the first page. */
export const PROJECT_EXTENSION = '.framewise';

export const isProjectName = (name: string): boolean => /\.framewise(\.gz|\.json|\.txt)?$/i.test(name);

/** The parameter, in a URL's fragment, that holds a snapshot. */
export const LINK_PARAMETER = 'share';

export const isLink = (fragment: string): boolean => new RegExp(`[?&]${LINK_PARAMETER}=`).test(fragment);

declare const URLSearchParams: new (query: string) => Iterable<[string, string]>;

/** The view and the parameters of a fragment such as `#/view?name=value`. The view may be empty. */
export function splitFragment(fragment: string): { view: string; parameters: Record<string, string> } {
  const [, view, query] = /^#?\/?([^?]*)\??(.*)$/s.exec(fragment) ?? [];
  return { view, parameters: Object.fromEntries(new URLSearchParams(query)) };
}
