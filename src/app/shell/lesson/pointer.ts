/** Points at a control or a card of the page, which a lesson names by the words on it. */
import { useEffect } from 'react';
import { prefersReducedMotion } from '../../state/theme.ts';

/** What may carry the name, most specific first, and what around it is then marked. */
const KINDS = [
  ['label[for]', '.field'],
  ['label, button, [aria-label]', '*'],
  ['legend', 'fieldset'],
  ['h2', '.card, .panel'],
  ['figcaption', 'figure'],
] as const;

/** A view that is still settling may draw its cards again. After this long, the scrolling is the student's. */
const FOLLOW_MS = 2500;

/** Without its hint. A slider has its value after a colon. */
function nameOf(element: Element): string {
  const hint = element.querySelector('.hint')?.textContent ?? '';
  return (element.getAttribute('aria-label') ?? element.textContent.replace(hint, '')).trim();
}

function find(name: string): Element | undefined {
  const roots = ['main', '.side'].flatMap((root) => document.querySelector(root) ?? []);
  for (const root of roots.filter((each) => each.getClientRects().length > 0)) {
    for (const [named, marked] of KINDS) {
      const found = [...root.querySelectorAll(named)].find((each) => `${nameOf(each)}:`.startsWith(`${name}:`));
      if (found) return found.closest(marked) ?? found;
    }
  }
  return undefined;
}

/** As soon as the view has drawn it: covers it, or else marks it, unfolds what hides it and scrolls to it. */
export function usePointer(name: string | undefined, purpose: 'cover' | 'use' | 'look'): void {
  useEffect(() => {
    if (name === undefined) return;
    let marked: Element | undefined;
    let foundAt: number | undefined;
    const mark = (): void => {
      if (!marked?.isConnected) marked = find(name);
      if (marked === undefined) return;
      if (!marked.hasAttribute('data-pointed')) {
        marked.setAttribute('data-pointed', purpose);
        if (purpose === 'cover') return;
        for (let fold = marked.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null)
          fold.open = true;
        foundAt ??= performance.now();
        if (performance.now() - foundAt > FOLLOW_MS) return;
        marked.scrollIntoView({ block: 'nearest', behavior: prefersReducedMotion() ? 'auto' : 'smooth' });
      }
    };
    mark();
    const observer = new MutationObserver(mark);
    for (const root of document.querySelectorAll('main, .side'))
      observer.observe(root, { childList: true, subtree: true });
    return () => {
      observer.disconnect();
      marked?.removeAttribute('data-pointed');
    };
  }, [name, purpose]);
}
