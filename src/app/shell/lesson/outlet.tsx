import type { ReactNode } from 'react';
import { usePlace } from '../../state/lesson-place.ts';
import { Guard } from '../../ui/guard.tsx';
import { lazily } from '../../ui/lazily.tsx';

const Player = lazily(async () => (await import('./player.tsx')).Player);

/** Beside the view, while a lesson is open. */
export function LessonOutlet(): ReactNode {
  const place = usePlace((state) => state.place);
  return (
    place && (
      <Guard name="The lesson">
        <Player place={place} />
      </Guard>
    )
  );
}
