import { type ReactNode, useState } from 'react';
import { useOpening } from '../../state/opening.ts';
import { Button } from '../../ui/button.tsx';
import { Guard } from '../../ui/guard.tsx';
import { lazily } from '../../ui/lazily.tsx';

const ShareDialog = lazily(async () => (await import('./share-dialog.tsx')).ShareDialog);

export function ShareButton(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const isStarting = useOpening((opening) => opening.isStarting);
  return (
    <>
      <Button aria-haspopup="dialog" title="Share, save or open" disabled={isStarting} onClick={() => setOpen(true)}>
        Share
      </Button>
      {isOpen && (
        <Guard name="Sharing">
          <ShareDialog onClose={() => setOpen(false)} />
        </Guard>
      )}
    </>
  );
}
