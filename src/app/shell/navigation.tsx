import { type ReactNode, useState } from 'react';
import { linkTo, useRoute } from '../state/route.ts';
import { GROUPS, type View } from '../state/view.ts';
import { VIEWS } from './views.ts';

const viewsOf = (group: View['group']): View[] => VIEWS.filter((view) => view.group === group);

/** In a row that is too long for the screen. It waits for the frame, since measuring now would lay out the new view. */
function reveal(link: HTMLElement | null): void {
  if (link) requestAnimationFrame(() => link.parentElement?.scrollTo({ left: link.offsetLeft - innerWidth / 3 }));
}

/** Each group leads to the view that was last open in it. */
export function GroupLinks({ current }: { current: View | undefined }): ReactNode {
  useRoute();
  const [last, setLast] = useState<Partial<Record<View['group'], View>>>({});
  if (current && last[current.group] !== current) setLast({ ...last, [current.group]: current });
  return (
    <nav className="group-links" aria-label="Sections">
      {GROUPS.filter((group) => viewsOf(group).length > 0).map((group) => (
        <a key={group} href={linkTo((last[group] ?? viewsOf(group)[0]).id)} aria-current={group === current?.group}>
          {group}
        </a>
      ))}
    </nav>
  );
}

export function ViewLinks({ current }: { current: View }): ReactNode {
  useRoute();
  const views = viewsOf(current.group);
  if (views.length < 2) return null;
  return (
    <nav className="view-links" aria-label={current.group}>
      {views.map((view) => (
        <a
          key={view.id}
          ref={view === current ? reveal : undefined}
          href={linkTo(view.id)}
          title={view.summary}
          aria-current={view === current && 'page'}
        >
          {view.title}
        </a>
      ))}
    </nav>
  );
}
