import { type ReactNode, useState } from 'react';
import { Guard } from '../shell/guard.tsx';
import { lazily } from '../shell/lazily.tsx';
import { useOpening } from '../stores/opening.ts';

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
