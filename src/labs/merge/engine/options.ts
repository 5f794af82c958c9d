/** What a user can choose about a merge. Light enough for the page's main thread to import. */

/** What each kind of evidence adds to the weight of a match. Whole numbers. */
export interface MatchWeights {
  readonly type: number;
  readonly similar: number;
  /** Counts only between types that are the same or similar. */
  readonly position: number;
  /** For each matched input that both components are equally far from. */
  readonly depth: number;
  /** The same for each matched output. */
  readonly outputDepth: number;
}

/** A component of A and one of B, by name. */
export type NamedPair = readonly [a: string, b: string];

export interface MergeOptions {
  readonly weights: MatchWeights;
  /** Groups of types that count as similar. Case, and a width at the end of a name, are ignored. */
  readonly similar: readonly (readonly string[])[];
  readonly pinned: readonly NamedPair[];
  readonly forbidden: readonly NamedPair[];
  /** Also match by structure, and give up matches that cost more in multiplexers than they save. */
  readonly refine: boolean;
  /** The name of the input that selects the design. */
  readonly modeInput: string;
}

export const MOST_WEIGHT = 1000;

export const DEFAULT_MERGE_OPTIONS: MergeOptions = {
  // Type, position and depth are the paper's. It gives no weight for similar types, and its example has none for outputs.
  weights: { type: 3, similar: 2, position: 3, depth: 1, outputDepth: 0 },
  // XOR and XNOR are left out, since the paper's example counts them as different.
  similar: [
    ['and', 'nand', 'or', 'nor'],
    ['add', 'adder', 'sub', 'subtractor'],
    ['full_adder', 'full_subtractor'],
    ['inc', 'incrementer', 'dec', 'decrementer'],
  ],
  pinned: [],
  forbidden: [],
  refine: true,
  modeInput: 'mode',
};
