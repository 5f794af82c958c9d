/** Hands the reconfiguration-aware anneal of a comparison to someone who watches it. */

import { Annealer } from '../../core/place/annealer.ts';
import type { Stages } from '../../core/place/stages.ts';
import { Floorplan } from '../../devices/fabric/floorplan.ts';
import { firstAwareAnneal } from '../aware-anneal.ts';
import { compileBaseline } from '../compare.ts';
import type { Hooks } from '../jobs.ts';
import type { CompareOptions } from '../options.ts';
import type { DesignFile } from '../reports.ts';
import type { AnnealChoices, AnnealSubject } from './anneal-race.ts';

/** Choices apply to the joint anneal alone, so that runs which race begin from the same areas. */
export async function annealTogether(
  files: readonly DesignFile[],
  options: CompareOptions,
  hooks: Hooks = {},
): Promise<AnnealSubject> {
  const conventional = await compileBaseline(files, options, hooks);
  const { architecture, grid } = conventional[0].configuration.fabric;
  hooks.onProgress?.({ stage: 'optimize', design: undefined, fraction: 0 });
  const { annealers } = firstAwareAnneal(conventional, options);
  const [{ options: own }] = annealers.values();
  return {
    floorplan: new Floorplan(architecture, grid),
    designs: conventional.map(({ implementation: { netlist, placement } }, design) => ({
      design,
      netlist,
      still: annealers.has(design) ? undefined : placement,
    })),
    defaults: { tradeOff: own.tradeOff, criticalityExponent: own.criticalityExponent },
    *stages(choices): Stages<void> {
      const joint = firstAwareAnneal(conventional, options);
      for (const [design, annealer] of joint.annealers) joint.annealers.set(design, rescheduled(annealer, choices));
      yield joint;
    },
  };
}

/** An annealer that has not begun, made again under other choices. */
function rescheduled({ board, options }: Annealer, choices: AnnealChoices): Annealer {
  const { tradeOff = options.tradeOff, criticalityExponent = options.criticalityExponent, pace = 1 } = choices;
  return new Annealer(board.graph, board.floorplan, board.save(), {
    ...{ ...options, tradeOff, criticalityExponent, cooling: choices.cooling, heat: choices.heat },
    movesPerTemperature: Math.ceil(pace * options.movesPerTemperature),
  });
}
