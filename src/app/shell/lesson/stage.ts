/** The page, as a lesson drives and watches it. The user's own work is put aside meanwhile. */
import { useEffect } from 'react';
import { create } from 'zustand';
import type { Snapshot } from '../../../flow/project/snapshot.ts';
import { takingTurns } from '../../state/turns.ts';
import { borrowPage } from '../keep/session.ts';
import { applySnapshot, captureSnapshot, onSnapshotChange } from '../keep/snapshot.ts';

/** In order, so that no scene lands before the work is put aside, or after it is back. */
const inTurn = takingTurns();

let isBorrowed = false;

export function useBorrowedPage(): void {
  useEffect(() => {
    const borrowed = inTurn(borrowPage);
    isBorrowed = true;
    return () => {
      isBorrowed = false;
      void inTurn(async () => (await borrowed)());
    };
  }, []);
}

/** Undefined until a lesson has shown a scene. */
export const usePage = create<{ page: Snapshot | undefined }>(() => ({ page: undefined }));

export async function show(scene: Snapshot, signal?: AbortSignal): Promise<void> {
  // A step's effects run before those of the player around it, which borrows the page.
  await Promise.resolve();
  await inTurn(async () => {
    if (!isBorrowed || signal?.aborted) return;
    await applySnapshot(scene, 'The lesson');
    usePage.setState({ page: captureSnapshot() });
  });
}

let isStale = false;
onSnapshotChange(() => {
  if (!isBorrowed || isStale) return;
  isStale = true;
  // One action may change several stores.
  queueMicrotask(() => {
    isStale = false;
    usePage.setState({ page: captureSnapshot() });
  });
});
