/** Between the page's stores and a snapshot. Load it with `import()`: it brings every view's piece along. */

import { create } from 'zustand';
import { isSameDesign, type StoredDesign, storedDesign } from '../../../flow/project/designs.ts';
import { checked } from '../../../flow/project/fields.ts';
import { type StoredSettings, settingsOf, storedSettings } from '../../../flow/project/settings.ts';
import type { Snapshot } from '../../../flow/project/snapshot.ts';
import { ofLabs } from '../../../labs/parts.ts';
import { readSlot, type Slot, setSlots, useDesigns } from '../../state/designs.ts';
import { forgetPlaces } from '../../state/focus.ts';
import { useOpening } from '../../state/opening.ts';
import type { Piece } from '../../state/pieces.ts';
import { currentWorkKey } from '../../state/request.ts';
import { HOME_VIEW, setRoute, useRoute } from '../../state/route.ts';
import { useScopes } from '../../state/scopes.ts';
import { NET_COLOURS, useSelection } from '../../state/selection.ts';
import { useOptions, usePreferences } from '../../state/settings.ts';

const PIECES = [
  ...Object.values(import.meta.glob<Piece>('../../**/piece.ts', { eager: true, import: 'piece' })),
  ...ofLabs(import.meta.glob<Piece>('../../../labs/*/view/piece.ts', { eager: true, import: 'piece' })).values(),
];

/** Pieces that no view here knows. They are passed on as they came. */
const useForeignPieces = create<NonNullable<Snapshot['pieces']>>(() => ({}));

/** The result ends the listening. */
export function onSnapshotChange(listener: () => void): () => void {
  const stores = [useDesigns, useOptions, usePreferences, useRoute, useSelection, useScopes, useForeignPieces];
  const stops = [...stores, ...PIECES.flatMap((piece) => piece.stores)].map((store) => store.subscribe(listener));
  return () => {
    for (const stop of stops) stop();
  };
}

function captureSlot({ design, unread, draft, fault, reading }: Slot): StoredDesign | null {
  const file = design?.file ?? unread;
  if (file === undefined) return draft ? storedDesign(draft) : null;
  const isAhead = draft !== undefined && (fault !== undefined || reading !== undefined);
  return { ...storedDesign(file), draft: isAhead ? storedDesign(draft) : undefined };
}

/** Nothing for a view that is as on a fresh page. */
function capturePiece({ name, schema, capture }: Piece): [string, Record<string, unknown>][] {
  const text = JSON.stringify(checked(schema, capture(), 'The page', ['pieces', name]));
  return text === JSON.stringify(schema.parse({})) ? [] : [[name, JSON.parse(text)]];
}

export function captureSnapshot(): Snapshot {
  const { view, parameters } = useRoute.getState();
  const { selected, nets } = useSelection.getState();
  const others = Object.entries(parameters).flatMap(([id, own = {}]) =>
    id !== view && Object.keys(own).length > 0 ? [[id, own] as const] : [],
  );
  return {
    designs: useDesigns.getState().slots.map(captureSlot),
    settings: storedSettings({ options: useOptions.getState(), ...usePreferences.getState() }),
    view,
    parameters: parameters[view],
    otherParameters: Object.fromEntries(others),
    selected,
    pinnedNets: nets.map(({ name, colour }) => ({ name, colour: NET_COLOURS.indexOf(colour) + 1 })),
    pieces: { ...useForeignPieces.getState(), ...Object.fromEntries(PIECES.flatMap(capturePiece)) },
  };
}

function piecesOf({ pieces = {} }: Snapshot, arePersonal: boolean): Snapshot['pieces'] {
  const isPersonal = (name: string): boolean => PIECES.some((piece) => piece.name === name && piece.isPersonal);
  return Object.fromEntries(Object.entries(pieces).filter(([name]) => isPersonal(name) === arePersonal));
}

export const withoutPersonal = (snapshot: Snapshot): Snapshot => ({ ...snapshot, pieces: piecesOf(snapshot, false) });

/** With those personal pieces of `own` that it lacks. */
export const withPersonal = (snapshot: Snapshot, own: Snapshot): Snapshot => ({
  ...snapshot,
  pieces: { ...piecesOf(own, true), ...snapshot.pieces },
});

/** Throws if a piece is not valid. */
export function checkPieces({ pieces = {} }: Snapshot, source: string): void {
  for (const { name, schema } of PIECES) checked(schema, pieces[name] ?? {}, source, ['pieces', name]);
}

/** A design that is loaded already stays, and its results with it. */
function slotFor(stored: StoredDesign | null, index: number, signal: AbortSignal): Promise<Slot> | Slot | undefined {
  if (stored === null) return undefined;
  const { draft, ...file } = stored;
  const present = useDesigns.getState().slots[index];
  const isSettled = present?.design && !present.reading && !present.fault;
  if (isSettled && !draft && isSameDesign(present.design.file, file)) return present;
  const onLoading = (yosysLoaded: number | undefined): void => {
    if (!signal.aborted) useOpening.setState({ yosysLoaded });
  };
  return readSlot(index, draft ? [file, draft] : [file], signal, onLoading);
}

function restoreSettings(stored: StoredSettings | undefined): void {
  const { options, ...preferences } = settingsOf(stored);
  const count = useDesigns.getState().slots.length;
  useOptions.setState(
    { ...options, weights: options.weights.filter(({ from, to }) => from < count && to < count) },
    true,
  );
  usePreferences.setState(preferences);
}

function restoreChoices(snapshot: Snapshot): void {
  const { selected, pinnedNets = [], pieces = {} } = snapshot;
  restoreSettings(snapshot.settings);
  forgetPlaces(currentWorkKey());
  const nets = pinnedNets.map(({ name, colour }) => ({ name, colour: NET_COLOURS[colour - 1] }));
  useSelection.setState({ selected: selected ?? undefined, nets });
  for (const { name, schema, restore } of PIECES) restore(schema.parse(pieces[name] ?? {}));
  const foreign = Object.entries(pieces).filter(([name]) => PIECES.every((piece) => piece.name !== name));
  useForeignPieces.setState(Object.fromEntries(foreign), true);
}

function restoreRoute({ view = HOME_VIEW, parameters = {}, otherParameters }: Snapshot, keepsView: boolean): void {
  const present = useRoute.getState();
  const all = { ...otherParameters, [view]: parameters };
  if (keepsView) setRoute(present.view, { ...all, [present.view]: present.parameters[present.view] });
  else setRoute(view, all);
}

interface Applying {
  /** The view that is shown stays, with its parameters. */
  readonly keepsView?: boolean;
  /** Has the last look at the page as it was. */
  readonly onRead?: () => Promise<void>;
}

let latest: AbortController | undefined;

/**
 * Makes the page what the snapshot says; what that leaves out is as on a fresh page. Its designs are read beside those
 * on the page, and then all changes at once. Nothing does if it is not valid, or if a later call has taken over, when the
 * result is false.
 */
export async function applySnapshot(
  snapshot: Snapshot,
  source: string,
  { keepsView = false, onRead }: Applying = {},
): Promise<boolean> {
  checkPieces(snapshot, source);
  latest?.abort();
  latest = new AbortController();
  const { signal } = latest;
  useOpening.setState({ isReading: true });
  try {
    const slots = await Promise.all((snapshot.designs ?? []).map((stored, index) => slotFor(stored, index, signal)));
    await onRead?.();
    if (signal.aborted) return false;
    setSlots(slots);
    restoreChoices(snapshot);
    restoreRoute(snapshot, keepsView);
    return true;
  } finally {
    if (!signal.aborted) useOpening.setState({ isReading: false, yosysLoaded: undefined });
  }
}
