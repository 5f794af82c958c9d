/** The addresses that lead to what is on the page. */
import { writeLink } from '../../project/link.ts';
import { EMBED_PARAMETER } from '../stores/embedded.ts';
import { captureSnapshot } from './snapshot.ts';

const PAGE = location.origin + location.pathname;

/** Undefined if the work is too large for a link. */
export function workAddress(): string | undefined {
  const fragment = writeLink(captureSnapshot());
  return fragment && PAGE + fragment;
}

/** A lesson keeps its place in the search part, and sets the page up by itself. Undefined outside one. */
export function lessonAddress(): string | undefined {
  const search = new URLSearchParams(location.search);
  search.delete(EMBED_PARAMETER);
  return search.has('lesson') ? `${PAGE}?${search}` : undefined;
}

export function embedSnippet(address: string, title: string): string {
  const url = new URL(address);
  url.search = [EMBED_PARAMETER, url.search.slice(1)].filter(Boolean).join('&');
  const frame = document.createElement('iframe');
  const attributes = { src: url.href, title, width: '100%', height: '720', loading: 'lazy' };
  for (const [name, value] of Object.entries(attributes)) frame.setAttribute(name, value);
  return frame.outerHTML;
}
