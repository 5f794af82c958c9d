/** What a user can choose, and the defaults. Light enough for the page's main thread to import. */
import type { Architecture } from '../devices/fabric/architecture.ts';
import { PRESETS } from '../devices/fabric/presets.ts';

export const EFFORTS = ['fast', 'normal', 'best'] as const;
export type Effort = (typeof EFFORTS)[number];

/** `swap`: the chip alternates, so all designs may change. `update`: the first is on the chip and may not. */
export const SCENARIOS = ['swap', 'update'] as const;
export type Scenario = (typeof SCENARIOS)[number];

/** The other count breaks ties. */
export const OBJECTIVES = ['frames', 'flips'] as const;
export type Objective = (typeof OBJECTIVES)[number];

/** Ours, or one paper's alone, by its first author. The paper's lab declares that. */
export interface Methods {
  framewise: true;
}
export type Method = keyof Methods;

/** Each is from 0 to 1. A method says which it takes, and what they weigh. */
export const METHOD_WEIGHTS = ['alpha', 'beta'] as const;
export type MethodWeight = (typeof METHOD_WEIGHTS)[number];

/** The freedoms of the `framewise` method. Each can be switched off. */
export const TECHNIQUES = [
  'keep-unused',
  'pin-order',
  'dont-cares',
  'polarity',
  'revision',
  'placement',
  'routing',
] as const;
export type Technique = (typeof TECHNIQUES)[number];

/** The parameters of T-VPlace. Those left out follow the effort. */
export interface PlacerChoices {
  /** λ, from 0 (wirelength alone) to 1 (timing alone). */
  readonly tradeOff?: number;
  /** The exponent that criticalities rise to. */
  readonly criticalityExponent?: number;
  /** Moves per temperature, as a multiple of blocks^(4/3). */
  readonly movesPerTemperature?: number;
  /** Temperatures between timing analyses; 0.25 analyses four times in each. */
  readonly timingInterval?: number;
}

export interface CompileOptions {
  readonly architecture: Architecture;
  /** By default the smallest that holds the largest design. */
  readonly grid?: number;
  /** By default about 1.3 times the least that routes. */
  readonly channelWidth?: number;
  /** Where the width is left open, the narrowest to try. */
  readonly narrowestWidth?: number;
  /** Search for the least channel width, and compile at it. */
  readonly minWidth?: boolean;
  readonly seed: number;
  readonly effort: Effort;
  /** Map again even if the file came as LUTs that fit. */
  readonly remap: boolean;
  readonly placer?: PlacerChoices;
  /** How many of the worst paths a report lists. */
  readonly pathCount?: number;
}

/** How often the chip goes from one design to another, against other transitions. Designs count from 0. */
export interface TransitionWeight {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
}

export interface CompareOptions extends CompileOptions {
  readonly scenario: Scenario;
  readonly objective: Objective;
  readonly method: Method;
  readonly without: readonly Technique[];
  /** How much longer each design's critical path may become. */
  readonly speedBudgetPercent: number;
  /** A pair of designs has the sum of its two directions' weights, or 1 if neither is listed. */
  readonly weights: readonly TransitionWeight[];
  readonly methodWeights?: Readonly<Partial<Record<MethodWeight, number>>>;
}

export const DEFAULT_PATH_COUNT = 10;

export const DEFAULT_COMPILE_OPTIONS: CompileOptions = {
  architecture: PRESETS.k4n10,
  seed: 1,
  effort: 'normal',
  remap: false,
};

export const DEFAULT_COMPARE_OPTIONS: CompareOptions = {
  ...DEFAULT_COMPILE_OPTIONS,
  scenario: 'swap',
  objective: 'frames',
  method: 'framewise',
  without: [],
  speedBudgetPercent: 5,
  weights: [],
};
