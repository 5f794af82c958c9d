/** Between the page's stores and a snapshot. Load it with `import()`: it brings every view's piece along. */
import { create } from 'zustand';
import { isSameDesign, type StoredDesign, storedDesign } from '../../project/designs.ts';
import { checked } from '../../project/fields.ts';
import { type StoredSettings, settingsOf, storedSettings } from '../../project/settings.ts';
import type { Snapshot } from '../../project/snapshot.ts';
import { currentWorkKey } from '../jobs/request.ts';
import { readSlot, type Slot, setSlots, useDesigns } from '../stores/designs.ts';
import { forgetPlaces } from '../stores/focus.ts';
import { useOpening } from '../stores/opening.ts';
import { HOME_VIEW, navigate, setParameters, setRoute, useRoute } from '../stores/route.ts';
import { useScopes } from '../stores/scopes.ts';
import { NET_COLOURS, useSelection } from '../stores/selection.ts';
import { useOptions, usePreferences } from '../stores/settings.ts';
import type { Piece } from './pieces.ts';

const PIECES = Object.values(import.meta.glob<Piece>('../*/piece.ts', { eager: true, import: 'piece' }));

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

function captureSlot({ design, draft, fault, reading }: Slot): StoredDesign | null {
  if (design === undefined) return draft ? storedDesign(draft) : null;
  const isAhead = draft !== undefined && (fault !== undefined || reading !== undefined);
  return { ...storedDesign(design.file), draft: isAhead ? storedDesign(draft) : undefined };
}

const captureSettings = (): StoredSettings =>
  storedSettings({ options: useOptions.getState(), ...usePreferences.getState() });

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
    settings: captureSettings(),
    view,
    parameters: parameters[view],
    otherParameters: Object.fromEntries(others),
    selected,
    pinnedNets: nets.map(({ name, colour }) => ({ name, colour: NET_COLOURS.indexOf(colour) + 1 })),
    pieces: { ...useForeignPieces.getState(), ...Object.fromEntries(PIECES.flatMap(capturePiece)) },
  };
}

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

let latest: AbortController | undefined;

/** Reads the designs beside those on the page, and then changes everything at once. False if another took over. */
async function withDesigns(
  designs: Snapshot['designs'],
  change: () => void,
  onRead?: () => Promise<void>,
): Promise<boolean> {
  latest?.abort();
  latest = new AbortController();
  const { signal } = latest;
  try {
    if (designs !== undefined) {
      useOpening.setState({ isReading: true });
      const slots = await Promise.all(designs.map((stored, index) => slotFor(stored, index, signal)));
      await onRead?.();
      if (signal.aborted) return false;
      setSlots(slots);
    }
    change();
    return true;
  } finally {
    if (!signal.aborted) useOpening.setState({ isReading: false, yosysLoaded: undefined });
  }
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

/** What is left out stays. */
function restoreSelection({ selected, pinnedNets }: Snapshot): void {
  forgetPlaces(currentWorkKey());
  if (selected !== undefined) useSelection.setState({ selected: selected ?? undefined });
  const nets = pinnedNets?.map(({ name, colour }) => ({ name, colour: NET_COLOURS[colour - 1] }));
  if (nets !== undefined) useSelection.setState({ nets });
}

/**
 * Makes the page what the snapshot says; what that leaves out is as on a fresh page. Nothing changes if it is not
 * valid. False if a later call took over while the designs were read. `onRead` has the last look at the page as it was.
 */
export async function applySnapshot(
  snapshot: Snapshot,
  source: string,
  onRead?: () => Promise<void>,
): Promise<boolean> {
  checkPieces(snapshot, source);
  const { designs = [], view = HOME_VIEW, parameters = {}, pieces = {} } = snapshot;
  return withDesigns(
    designs,
    () => {
      restoreSettings(snapshot.settings);
      restoreSelection({ selected: snapshot.selected ?? null, pinnedNets: snapshot.pinnedNets ?? [] });
      for (const { name, schema, restore } of PIECES) restore(schema.parse(pieces[name] ?? {}));
      const foreign = Object.entries(pieces).filter(([name]) => PIECES.every((piece) => piece.name !== name));
      useForeignPieces.setState(Object.fromEntries(foreign), true);
      setRoute(view, { ...snapshot.otherParameters, [view]: parameters });
    },
    onRead,
  );
}

/** The same, but what is left out stays as it is, down to a single setting, parameter or field of a piece. */
export async function amendSnapshot(change: Snapshot, source: string): Promise<boolean> {
  checkPieces(change, source);
  const { designs, settings, view, parameters = {}, pieces = {} } = change;
  return withDesigns(designs, () => {
    if (designs || settings) restoreSettings({ ...captureSettings(), ...settings });
    restoreSelection(change);
    for (const { name, schema, capture, restore } of PIECES) {
      if (pieces[name]) restore(checked(schema, { ...capture(), ...pieces[name] }, source, ['pieces', name]));
    }
    if (view !== undefined && view !== useRoute.getState().view) navigate(view, parameters);
    else setParameters(parameters);
  });
}
