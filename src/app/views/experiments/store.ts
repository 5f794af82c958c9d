import { create } from 'zustand';
import type { Knob } from '../../../flow/experiment/experiment.ts';
import type { Figure } from '../../../flow/experiment/figures.ts';

interface ExperimentChoices {
  readonly knob: Knob;
  /** As they were typed, for each knob that has been given others than it starts with. */
  readonly values: Readonly<Partial<Record<Knob, string>>>;
  readonly seedCount: number;
  /** The number of the one design to compile. Without it, all are compared. */
  readonly alone: number | undefined;
  readonly minWidth: boolean;
  /** Those that are plotted; by default, what suits the knob. */
  readonly figures: readonly Figure[] | undefined;
}

export const DEFAULT_SEED_COUNT = 3;

export const useExperiment = create<ExperimentChoices>(() => ({
  knob: 'tradeOff',
  values: {},
  seedCount: DEFAULT_SEED_COUNT,
  alone: undefined,
  minWidth: false,
  figures: undefined,
}));
