/** The experiment that the user's choices describe. */

import { useMemo } from 'react';
import { messageOf } from '../../../core/support/errors.ts';
import { withMethod } from '../../../flow/choices.ts';
import { type Experiment, type Knob, trialsOf } from '../../../flow/experiment/experiment.ts';
import { KNOB_FACTS, readValues } from '../../../flow/experiment/knobs.ts';
import type { LoadedDesign } from '../../state/designs.ts';
import { useLoadedDesigns } from '../../state/request.ts';
import { useOptions } from '../../state/settings.ts';
import { type KeyedTrial, withKeys } from './runs.ts';
import { useExperiment } from './store.ts';

export interface Plan {
  readonly designs: readonly LoadedDesign[];
  /** Whether the first design is a configuration. */
  readonly isFabricFixed: boolean;
  readonly experiment: Experiment;
  readonly trials: readonly KeyedTrial[];
  /** Why there are no trials. */
  readonly problem?: string;
}

function conflictOf(knob: Knob, designCount: number, isFabricFixed: boolean): string | undefined {
  if (isFabricFixed && designCount === 1) return 'A is a configuration, which cannot be compiled again. Add a design.';
  if (isFabricFixed && knob !== 'seed' && knob !== 'tradeOff')
    return 'A is a configuration, which fixes the fabric. Sweep the seed or λ, or compile another design alone.';
  if (designCount === 1 && (knob === 'frameLayout' || knob === 'frameRows'))
    return 'Frames matter only in going from one design to another. Compare two, or sweep something else.';
}

export function usePlan(): Plan {
  const loaded = useLoadedDesigns();
  const settings = useOptions();
  const { knob, values: texts, seedCount, alone, minWidth } = useExperiment();
  return useMemo(() => {
    const designs = alone !== undefined && alone < loaded.length ? [loaded[alone]] : loaded;
    const { summary } = designs[0];
    const isFabricFixed = summary.kind === 'configuration';
    const options = {
      ...withMethod(settings, settings.method),
      ...(isFabricFixed
        ? { ...summary.fabric, scenario: 'update' as const }
        : minWidth && { minWidth, channelWidth: undefined }),
    };
    const empty = { designs, isFabricFixed, experiment: { options, knob, seedCount, values: [] }, trials: [] };
    const problem = conflictOf(knob, designs.length, isFabricFixed);
    if (problem !== undefined) return { ...empty, problem };
    try {
      const values = readValues(knob, texts[knob] ?? KNOB_FACTS[knob].values, options.architecture);
      const experiment = { ...empty.experiment, values };
      return { ...empty, experiment, trials: withKeys(designs, trialsOf(experiment)) };
    } catch (error) {
      return { ...empty, problem: messageOf(error) };
    }
  }, [loaded, settings, knob, texts, seedCount, alone, minWidth]);
}
