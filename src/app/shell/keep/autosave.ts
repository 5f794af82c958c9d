/** Keeps this tab's work in its record. */
import { create } from 'zustand';
import { settingsOf, storedSettings } from '../../../flow/project/settings.ts';
import type { Snapshot } from '../../../flow/project/snapshot.ts';
import { IS_EMBEDDED } from '../../state/embedded.ts';
import { takingTurns } from '../../state/turns.ts';
import { newId, type Place, storageCause, writeRecord } from './records.ts';
import { captureSnapshot, onSnapshotChange } from './snapshot.ts';

/** A playing anneal changes the snapshot at every frame. */
const LEAST_INTERVAL_MS = 300;
/** In `sessionStorage`, which is the tab's own and outlasts a reload. */
const TAB_KEY = 'framewise-work';

interface Saving {
  readonly place: Place;
  /** Why the last write failed. */
  readonly failure: string | undefined;
  /** The record that this tab left, because another tab had changed it. */
  readonly yielded: string | undefined;
}

export const useSaving = create<Saving>(() => ({ place: { id: newId() }, failure: undefined, yielded: undefined }));

const bytesIds = new WeakMap<Uint8Array, string>();

/** Equal for equal data, without a look at the bytes of the files. */
function printOf(data: unknown): string {
  return JSON.stringify(data ?? null, (_, value) => {
    if (!(value instanceof Uint8Array)) return value;
    if (!bytesIds.has(value)) bytesIds.set(value, newId());
    return bytesIds.get(value);
  });
}

/** Going from view to view is no work. */
export function isBlank({ designs = [], settings, pieces = {} }: Snapshot): boolean {
  const isDefault = printOf(settings) === printOf(storedSettings(settingsOf()));
  return isDefault && designs.every((design) => design === null) && Object.keys(pieces).length === 0;
}

export function tabRecord(): string | undefined {
  try {
    return sessionStorage.getItem(TAB_KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

function setPlace(place: Place): void {
  useSaving.setState({ place });
  try {
    if (!IS_EMBEDDED) sessionStorage.setItem(TAB_KEY, place.id);
  } catch {
    // A reload then opens the latest work.
  }
}

let saved: Snapshot | undefined;
let untouched: string | undefined;
let pauses = 0;
const inTurn = takingTurns();

async function write(): Promise<void> {
  if (pauses > 0 || IS_EMBEDDED) return;
  const { place } = useSaving.getState();
  try {
    const snapshot = captureSnapshot();
    const print = printOf(snapshot);
    if (print === printOf(saved) || (place.revision === undefined && isBlank(snapshot))) return;
    const hasSameDesigns = printOf(snapshot.designs) === printOf(saved?.designs);
    const written = await writeRecord(place, snapshot, { isUntouched: print === untouched, hasSameDesigns });
    if (useSaving.getState().place !== place) return;
    saved = snapshot;
    setPlace(written);
    useSaving.setState({ failure: undefined, ...(written.id !== place.id && { yielded: place.id }) });
  } catch (error) {
    useSaving.setState({ failure: storageCause(error) });
  }
}

/** Never rejects: `useSaving` has the failure. */
export function saveNow(): Promise<void> {
  return inTurn(write);
}

/** Nothing is saved until the result is called. */
export function pauseSaving(): () => void {
  pauses++;
  return () => {
    pauses--;
    void saveNow();
  };
}

/** What is on the page now is that record's, or by default a new one's. */
export function adopt(place: Place | undefined, isUntouched: boolean): void {
  const snapshot = captureSnapshot();
  saved = place?.revision === undefined ? undefined : snapshot;
  untouched = isUntouched ? printOf(snapshot) : undefined;
  setPlace(place ?? { id: newId() });
  useSaving.setState({ yielded: undefined });
}

export function startSaving(): void {
  let isWaiting = false;
  let lastAt = -Infinity;
  const saveSoon = (): void => {
    if (isWaiting) return;
    isWaiting = true;
    setTimeout(
      () => {
        isWaiting = false;
        lastAt = performance.now();
        void saveNow();
      },
      Math.max(0, lastAt + LEAST_INTERVAL_MS - performance.now()),
    );
  };
  onSnapshotChange(saveSoon);
  document.addEventListener('visibilitychange', saveNow);
  window.addEventListener('beforeunload', () => void saveNow());
  saveSoon();
}
