/** The paper's method in a comparison. */

import type { Placement } from '../../../core/netlist/implementation.ts';
import { FramewiseError } from '../../../core/support/errors.ts';
import { placeOptionsFor } from '../../../flow/efforts.ts';
import type { PaperMethod } from '../../../flow/paper-methods.ts';
import type { Workbench } from '../../../flow/workbench.ts';
import { placeGroups } from './place-groups.ts';
import { selectLogicBlocks } from './select-logic-blocks.ts';

export const method: PaperMethod = { place: placeAsRullmann, routesAlike: true };

async function placeAsRullmann(bench: Workbench): Promise<Placement[] | undefined> {
  const { waterfall } = bench;
  const { floorplan, architecture } = waterfall.fabric;
  if (waterfall.options.scenario === 'update') {
    throw new FramewiseError("Rullmann's method maps all designs together, so it needs the swap scenario.");
  }
  const netlists = bench.conventional.map(({ implementation }) => implementation.netlist);
  const { packings, slots, blockGroup, table } = await selectLogicBlocks(netlists, architecture, {
    maxClusters: floorplan.clusterCount,
  });
  waterfall.extras = { routeEdges: table };
  const designs = netlists.map((netlist, i) => ({
    netlist,
    packing: packings[i],
    slots: slots[i],
    groups: blockGroup[i],
  }));
  const placements = placeGroups(designs, floorplan, placeOptionsFor(waterfall.options, floorplan));
  if (placements === undefined)
    waterfall.notes.push(`The paper's logic blocks do not fit a grid of ${floorplan.grid}; choose a larger one.`);
  return placements;
}
