import { create } from 'zustand';
import { inputError, messageOf } from '../../core/support/errors.ts';
import type { DesignFile } from '../../flow/reports.ts';
import type { FileSummary } from '../../flow/summarize-file.ts';
import { withSources } from '../../formats/design-file.ts';
import { checkFileSize } from '../../formats/limits.ts';
import { useBoard, usePcfFault } from './board.ts';
import { useOpening } from './opening.ts';
import { setOptions, useOptions } from './settings.ts';
import { faultOfPcf, groupInWorker, openInWorker } from './workers/reader.ts';
import { readFile } from './workers/worker.ts';

export interface LoadedDesign {
  /** Stands for the file's bytes in the keys of jobs. */
  readonly id: number;
  readonly file: DesignFile;
  readonly summary: FileSummary;
}

/** The place of design A, B, …. A file that cannot be read leaves the design that was there. */
export interface Slot {
  readonly key: number;
  readonly design?: LoadedDesign;
  /** A stored design under a later draft, which could not be read this time, say for want of Yosys. It is not to be lost. */
  readonly unread?: DesignFile;
  /** What was last dropped or typed, whether or not it can be read. */
  readonly draft?: DesignFile;
  /** Those of a Verilog draft. */
  readonly modules?: readonly string[];
  /** Why the draft could not be read. */
  readonly fault?: string;
  readonly reading?: AbortController;
  /** From 0 to 1, while Yosys is fetched. */
  readonly yosysLoaded?: number;
  /** The latest failure, until it is dismissed. */
  readonly error?: string;
}

let lastId = 0;
const emptySlot = (): Slot => ({ key: ++lastId });

export const useDesigns = create<{ slots: readonly Slot[] }>(() => ({ slots: [emptySlot(), emptySlot()] }));

const currentSlots = (): readonly Slot[] => useDesigns.getState().slots;

function changeSlot(key: number, change: Partial<Slot>): void {
  useDesigns.setState({ slots: currentSlots().map((slot) => (slot.key === key ? { ...slot, ...change } : slot)) });
}

function keyAt(index: number): number {
  if (index >= currentSlots().length) useDesigns.setState({ slots: [...currentSlots(), emptySlot()] });
  return currentSlots()[Math.min(index, currentSlots().length - 1)].key;
}

/** Makes `draft` what the slot's design is read from, after a pause in which a newer draft may come. */
export async function setDraft(index: number, draft: DesignFile, pauseMs = 0): Promise<void> {
  const key = keyAt(index);
  currentSlots()
    .find((slot) => slot.key === key)
    ?.reading?.abort();
  const reading = new AbortController();
  const change = (fields: Partial<Slot>): void => {
    if (!reading.signal.aborted) changeSlot(key, fields);
  };
  change({ draft, reading, error: undefined });
  if (pauseMs > 0) await new Promise((resolve) => setTimeout(resolve, pauseMs));
  const isFirst = (): boolean => currentSlots()[0].key === key;
  const read = await readDraft(draft, isFirst, reading.signal, (yosysLoaded) => changeSlot(key, { yosysLoaded }));
  change({ ...read, reading: undefined, yosysLoaded: undefined });
}

/** What a slot learns by reading a draft. */
async function readDraft(
  draft: DesignFile,
  isFirst: () => boolean,
  signal: AbortSignal,
  onLoading: (fraction: number | undefined) => void,
): Promise<Partial<Slot>> {
  const failed = (fault: string): Partial<Slot> => ({ fault, error: fault });
  try {
    const opened = await openInWorker(draft, signal, onLoading);
    const { modules } = opened;
    if ('fault' in opened) return { modules, ...failed(opened.fault) };
    const { summary, loaded } = opened;
    if (summary.kind === 'configuration' && !isFirst()) {
      throw inputError(draft.name, undefined, 'a configuration can only be design A, the one that is on the chip');
    }
    return {
      modules,
      design: { id: ++lastId, file: { ...draft, loaded }, summary },
      fault: undefined,
      error: undefined,
    };
  } catch (error) {
    return failed(messageOf(error));
  }
}

/** The slot that these drafts leave, one after another. It is not on the page yet. */
export async function readSlot(
  index: number,
  drafts: readonly DesignFile[],
  signal: AbortSignal,
  onLoading: (fraction: number | undefined) => void,
): Promise<Slot> {
  let slot = emptySlot();
  for (const draft of drafts)
    slot = { ...slot, draft, ...(await readDraft(draft, () => index === 0, signal, onLoading)) };
  return slot.design === undefined && drafts.length > 1 ? { ...slot, unread: drafts[0] } : slot;
}

/** Replaces every slot at once. */
export function setSlots(slots: readonly (Slot | undefined)[]): void {
  for (const slot of currentSlots()) slot.reading?.abort();
  useDesigns.setState({ slots: Array.from({ length: Math.max(2, slots.length) }, (_, i) => slots[i] ?? emptySlot()) });
}

/** Hands the files' bytes to `use`, and shows at the slot whatever goes wrong. */
async function withBytes(
  index: number,
  files: readonly File[],
  use: (read: DesignFile[]) => Promise<unknown>,
): Promise<void> {
  try {
    for (const { size, name } of files) checkFileSize(size, name);
    await use(await Promise.all(files.map(readFile)));
  } catch (error) {
    changeSlot(keyAt(index), { error: messageOf(error) });
  }
}

/** One that cannot be read leaves the PCF that was there. */
export async function loadPcfs(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  try {
    if (files.length > 1)
      throw inputError(files[1].name, undefined, `a board has one PCF, and ${files[0].name} came with it`);
    checkFileSize(files[0].size, files[0].name);
    const pcf = await readFile(files[0]);
    const fault = await faultOfPcf(pcf);
    usePcfFault.setState({ fault });
    if (fault === undefined) useBoard.setState({ pcf });
  } catch (error) {
    usePcfFault.setState({ fault: messageOf(error) });
  }
}

const isPcf = ({ name }: File): boolean => /\.pcf$/i.test(name);

/**
 * Reads files into the slots from `first` on, adding slots as they are needed. Verilog files that need each other share
 * one, and a PCF takes none.
 */
export function loadFiles(first: number, dropped: readonly File[]): void {
  if (useOpening.getState().takeProject?.(dropped)) return;
  void loadPcfs(dropped.filter(isPcf));
  const files = dropped.filter((file) => !isPcf(file));
  if (files.length === 0) return;
  void withBytes(first, files, async (read) => {
    const designs = await groupInWorker(read, currentSlots()[first]?.draft);
    for (const [offset, design] of designs.entries()) void setDraft(first + offset, design);
  });
}

/** Adds files to a Verilog design, whatever is in them. */
export function addSources(index: number, files: readonly File[]): void {
  void withBytes(index, files, async (read) => {
    const { draft } = currentSlots()[index];
    if (draft !== undefined) await setDraft(index, withSources(draft, read));
  });
}

/** Replaces every design. */
export function loadTexts(texts: readonly { name: string; text: string }[]): void {
  for (let index = currentSlots().length - 1; index >= texts.length; index--) removeDesign(index);
  for (const [index, { name, text }] of texts.entries())
    void setDraft(index, { name, bytes: new TextEncoder().encode(text) });
}

/** Two slots always stay. The designs after a removed one move up, and their weights with them. */
export function removeDesign(index: number): void {
  const slots = currentSlots();
  slots[index].reading?.abort();
  useDesigns.setState({ slots: slots.length > 2 ? slots.toSpliced(index, 1) : slots.with(index, emptySlot()) });
  const moved = (design: number): number => (design > index ? design - 1 : design);
  const weights = useOptions
    .getState()
    .weights.filter(({ from, to }) => slots.length > 3 && from !== index && to !== index);
  setOptions({ weights: weights.map(({ from, to, weight }) => ({ from: moved(from), to: moved(to), weight })) });
}

export function exchangeDesigns(): void {
  useDesigns.setState({ slots: currentSlots().toReversed() });
}

export function dismissError(index: number): void {
  changeSlot(currentSlots()[index].key, { error: undefined });
}

/** The fabric of design A, if that is a configuration. It then overrides the settings. */
export function useFixedFabric(): Extract<FileSummary, { kind: 'configuration' }>['fabric'] | undefined {
  return useDesigns(({ slots }) =>
    slots[0].design?.summary.kind === 'configuration' ? slots[0].design.summary.fabric : undefined,
  );
}
