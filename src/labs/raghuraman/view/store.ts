/** What the user has typed, and done by hand. */
import { create } from 'zustand';
import type { CompileOptions } from '../../../flow/options.ts';
import type { Edit } from '../engine/worksheet/edits.ts';
import { PAPER_EXAMPLES, type TypedColumn } from '../engine/worksheet/typed-sheet.ts';

export const MOST_LUTS = 16;

export const useTypedColumn = create<TypedColumn>(() => PAPER_EXAMPLES[2]);

/** Whose steps are shown. Ours has none: it is a result. */
export type Track = 'hand' | 'paper' | 'best';

export interface Work {
  /** What the worksheet was made from. Work on another does not apply. */
  readonly inputs: string;
  readonly track: Track;
  /** How many of the track's edits are done. */
  readonly position: number;
  readonly hand: { readonly from: 'start' | 'best'; readonly edits: readonly Edit[] };
}

export const NO_WORK: Omit<Work, 'inputs'> = { track: 'paper', position: 0, hand: { from: 'start', edits: [] } };

/** By kind of source, so that a look at the typed functions loses no work on the designs. */
export const useWork = create<{ typed?: Work; designs?: Work }>(() => ({}));

export const startsFromBest = ({ track, hand }: Omit<Work, 'inputs'>): boolean =>
  track === 'best' || hand.from === 'best';

/** Edits of our result mean nothing on that of another seed or effort. */
export function inputsOfWork(work: Omit<Work, 'inputs'>, scope: string, { seed, effort }: CompileOptions): string {
  return startsFromBest(work) ? `${scope} ${seed} ${effort}` : scope;
}
