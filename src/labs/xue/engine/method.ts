/** The paper's method in a comparison. */

import { tableAt } from '../../../core/bits/follow.ts';
import type { Placement } from '../../../core/netlist/implementation.ts';
import { pack } from '../../../core/pack/pack.ts';
import type { PaperMethod } from '../../../flow/paper-methods.ts';
import type { Workbench } from '../../../flow/workbench.ts';
import { plainState } from '../../../reconfig/cost/design-state.ts';
import { completeFields } from '../../../reconfig/cost/keep-unused.ts';
import { placeBySimilarity } from './place-by-similarity.ts';

export const method: PaperMethod = {
  place: async (bench, onProgress) => placeAsXue(bench, onProgress),
  routesAlike: false,
};

/** The first design stays, in either scenario, and each later one is placed over the one before it. */
function placeAsXue(bench: Workbench, onProgress: (fraction: number) => void): (Placement | undefined)[] {
  const { fabric, options } = bench.waterfall;
  const placements: (Placement | undefined)[] = [undefined];
  let old = bench.conventional[0];
  for (const { implementation } of bench.conventional.slice(1)) {
    const [values] = completeFields(bench.setOf([old]));
    const { netlist, pinout } = implementation;
    const placement = placeBySimilarity(
      { ...old.implementation, tableAt: (site) => tableAt(fabric, values, site) },
      { netlist, packing: pack(netlist, fabric.floorplan.technology) },
      fabric.floorplan,
      {
        ...options.methodWeights,
        onProgress: (share) => onProgress((0.9 * (placements.length - 1 + share)) / (bench.conventional.length - 1)),
      },
    );
    placements.push(placement);
    const unrouted = {
      start: new Int32Array(netlist.netCount + 1),
      node: new Int32Array(0),
      driver: new Int32Array(0),
    };
    old = plainState({ netlist, placement, pinout, routing: unrouted });
  }
  return placements;
}
