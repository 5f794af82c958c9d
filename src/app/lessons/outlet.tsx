import type { ReactNode } from 'react';
import { Guard } from '../shell/guard.tsx';
import { lazily } from '../shell/lazily.tsx';
import { usePlace } from './place.ts';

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
