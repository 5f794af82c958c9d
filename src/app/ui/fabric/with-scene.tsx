import { type ReactNode, useDeferredValue } from 'react';
import { ErrorAlert } from '../notice.tsx';
import { RunStatus } from '../run-status.tsx';
import { type FocusedScene, useScene } from './use-scene.ts';

/** The progress of the compilation, and a view of its result as soon as there is one. */
export function WithScene({ children }: { children: (scene: FocusedScene, busy: boolean) => ReactNode }): ReactNode {
  const { scene, busy, error } = useScene();
  // A large scene is slow to lay out. Deferred, that is done in several short tasks.
  const shown = useDeferredValue(scene, null);
  return (
    <>
      <RunStatus />
      <ErrorAlert error={error} />
      {scene && shown && children(shown, busy || shown !== scene)}
    </>
  );
}
