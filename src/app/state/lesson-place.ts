/** The lesson that is open, and its step. They are in the URL's query, so that they outlast any change of view. */
import { create } from 'zustand';

export interface Place {
  /** One of the course's names, the path of a file on this site, or the key of a lesson that was opened in this tab. */
  readonly lesson: string;
  /** From 1. The one after the last is the recap. */
  readonly step: number;
}

function placeInUrl(): Place | undefined {
  const query = new URLSearchParams(location.search);
  const lesson = query.get('lesson');
  return lesson ? { lesson, step: Math.max(1, Math.floor(Number(query.get('step'))) || 1) } : undefined;
}

interface State {
  readonly place: Place | undefined;
  /** Makes a link to the place that works in any browser. The player sets it once the lesson is read. */
  readonly linkOf?: () => string;
}

export const usePlace = create<State>(() => ({ place: placeInUrl() }));

function followUrl(): void {
  const place = placeInUrl();
  if (JSON.stringify(place) === JSON.stringify(usePlace.getState().place)) return;
  // The view must be known first: the user's own work comes back in whichever is shown.
  window.dispatchEvent(new HashChangeEvent('hashchange', { newURL: location.href }));
  usePlace.setState({ place, linkOf: undefined });
}
window.addEventListener('popstate', followUrl);

/** Without a place, the link leaves the lesson. */
export function placeLink(place: Place | undefined, fragment = ''): string {
  const query = new URLSearchParams(location.search);
  for (const name of ['lesson', 'step']) query.delete(name);
  if (place) for (const [name, value] of Object.entries(place)) query.set(name, `${value}`);
  return `${location.pathname}${query.size > 0 ? `?${query}` : ''}${fragment}`;
}

/** As a step that Back undoes. */
export function goTo(place: Place | undefined, fragment = location.hash): void {
  history.pushState(null, '', placeLink(place, fragment));
  followUrl();
}
