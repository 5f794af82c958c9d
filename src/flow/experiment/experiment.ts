/** An experiment: one setting swept over some values, with several seeds at each. Light enough for the page to import. */

import type { FrameLayoutName } from '../../devices/fabric/architecture.ts';
import { resized } from '../../devices/fabric/resize.ts';
import { withChoices } from '../choices.ts';
import type { CompareOptions } from '../options.ts';

export const KNOBS = [
  'seed',
  'tradeOff',
  'channelWidth',
  'lutSize',
  'clusterSize',
  'frameLayout',
  'frameRows',
] as const;
export type Knob = (typeof KNOBS)[number];
export type KnobValue = number | FrameLayoutName;

export interface Experiment {
  /** The settings that all runs share. */
  readonly options: CompareOptions;
  readonly knob: Knob;
  readonly values: readonly KnobValue[];
  /** Runs at each value, with seeds from that of `options` upwards. A sweep of the seed itself has one. */
  readonly seedCount: number;
}

export interface Trial {
  readonly value: KnobValue;
  readonly options: CompareOptions;
}

export const DESIGN_FIGURES = [
  'wirelength',
  'criticalPathNs',
  'channelWidth',
  'luts',
  'depth',
  'clusters',
  'grid',
] as const;
export const CHANGE_FIGURES = ['frames', 'flips', 'bytes'] as const;
export type DesignFigures = Readonly<Record<(typeof DESIGN_FIGURES)[number], number>>;

/** A design that is alone has no frames, flips or bytes to write. */
export interface MeasuredOutcome extends Partial<Readonly<Record<(typeof CHANGE_FIGURES)[number], number>>> {
  readonly designs: readonly DesignFigures[];
}

export type Measurement =
  /** The conventional outcome, and for several designs the optimized one. */
  | { readonly status: 'done'; readonly outcomes: readonly MeasuredOutcome[] }
  | { readonly status: 'unroutable' | 'failed'; readonly message: string };

export function seedsOf({ options, seedCount }: Experiment): number[] {
  return Array.from({ length: seedCount }, (_, index) => (options.seed + index) >>> 0);
}

/** A file of small LUTs would keep them at any larger K, so a sweep of K maps afresh. */
export function sharedOptions({ options, knob }: Experiment): CompareOptions {
  if (knob === 'lutSize') return { ...options, remap: true };
  return knob === 'channelWidth' ? { ...options, minWidth: false } : options;
}

function optionsAt(options: CompareOptions, knob: Knob, value: KnobValue): CompareOptions {
  const { architecture } = options;
  if (knob === 'lutSize') return { ...options, architecture: resized(architecture, Number(value)) };
  if (knob === 'clusterSize') return { ...options, architecture: resized(architecture, undefined, Number(value)) };
  return withChoices(options, { [knob]: value });
}

/** Every run, by value and then by seed. */
export function trialsOf(experiment: Experiment): Trial[] {
  const { knob, values } = experiment;
  const shared = sharedOptions(experiment);
  const seeds = knob === 'seed' ? [shared.seed] : seedsOf(experiment);
  return values.flatMap((value) =>
    seeds.map((seed) => ({ value, options: optionsAt({ ...shared, seed }, knob, value) })),
  );
}
