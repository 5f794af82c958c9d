import { type ReactNode, useEffect, useState } from 'react';
import { usePlace } from '../../state/lesson-place.ts';
import { useOpening } from '../../state/opening.ts';
import { LinkButton } from '../../ui/button.tsx';

/** A link is compressed anew only when the work has come to rest. */
const SETTLE_MS = 200;

/** All that an embedded view keeps of the page around it: the way to the whole, with the work as it stands. */
export function EmbedBar(): ReactNode {
  const hasSession = useOpening((opening) => opening.hasSession);
  const linkOfLesson = usePlace((state) => state.linkOf);
  const [address, setAddress] = useState<string | undefined>(location.pathname + location.hash);
  useEffect(() => {
    if (!hasSession) return;
    let timer = 0;
    const following = Promise.all([import('./addresses.ts'), import('./snapshot.ts')]).then(
      ([addresses, { onSnapshotChange }]) => {
        const update = (): void => setAddress(linkOfLesson?.() ?? addresses.workAddress());
        update();
        return onSnapshotChange(() => {
          clearTimeout(timer);
          timer = window.setTimeout(update, SETTLE_MS);
        });
      },
    );
    return () => {
      clearTimeout(timer);
      void following.then((stop) => stop());
    };
  }, [hasSession, linkOfLesson]);
  return (
    <header className="embed-bar">
      <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={18} height={18} />
      <h1>Framewise</h1>
      {address === undefined ? (
        <LinkButton onClick={async () => (await import('./session.ts')).saveProject()}>Save a project file</LinkButton>
      ) : (
        <a href={address} target="_blank" rel="noopener">
          Open in Framewise
        </a>
      )}
    </header>
  );
}
