import { type ReactNode, useState } from 'react';
import { useOpening } from '../../state/opening.ts';
import { Guard } from '../../ui/guard.tsx';
import { lazily } from '../../ui/lazily.tsx';

const ShareDialog = lazily(async () => (await import('./share-dialog.tsx')).ShareDialog);

export function ShareButton(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const isStarting = useOpening((opening) => opening.isStarting);
  return (
    <>
      <button
        type="button"
        className="button"
        aria-haspopup="dialog"
        title="Share, save or open"
        disabled={isStarting}
        onClick={() => setOpen(true)}
      >
        Share
      </button>
      {isOpen && (
        <Guard name="Sharing">
          <ShareDialog onClose={() => setOpen(false)} />
        </Guard>
      )}
    </>
  );
}
