/** The addresses that lead to what is on the page. */
import { writeLink } from '../../../flow/project/link.ts';
import { EMBED_PARAMETER } from '../../state/embedded.ts';
import { usePlace } from '../../state/lesson-place.ts';
import { captureSnapshot } from './snapshot.ts';

const PAGE = location.origin + location.pathname;

/** Undefined if the work is too large for a link. */
export function workAddress(snapshot = captureSnapshot()): string | undefined {
  const fragment = writeLink(snapshot);
  return fragment && PAGE + fragment;
}

/** Undefined outside a lesson. */
export const lessonAddress = (): string | undefined => usePlace.getState().linkOf?.();

export function embedSnippet(address: string, title: string): string {
  const url = new URL(address);
  url.search = [EMBED_PARAMETER, url.search.slice(1)].filter(Boolean).join('&');
  const frame = document.createElement('iframe');
  const attributes = { src: url.href, title, width: '100%', height: '720', loading: 'lazy' };
  for (const [name, value] of Object.entries(attributes)) frame.setAttribute(name, value);
  return frame.outerHTML;
}
