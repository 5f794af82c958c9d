/** Runs the conventional flow up to a stage, and hands that stage to someone who watches it. */

import { type PlaceOptions, placing } from '../../core/place/place.ts';
import { Router } from '../../core/route/router.ts';
import { inputError } from '../../core/support/errors.ts';
import { MAX_CHANNEL_WIDTH } from '../../devices/fabric/architecture.ts';
import { fabricOf } from '../../devices/fabric/fabric.ts';
import { Floorplan } from '../../devices/fabric/floorplan.ts';
import { type PackedDesigns, placeEach, prepareEach, routeEach, widthToTry } from '../compile.ts';
import { placeOptionsFor, routeOptionsFor } from '../efforts.ts';
import type { Hooks } from '../jobs.ts';
import type { CompileOptions } from '../options.ts';
import type { DesignFile } from '../reports.ts';
import { isConfigurationFile } from '../saved-design.ts';
import type { AnnealChoices, AnnealSubject } from './anneal-race.ts';
import type { RouteSubject } from './route-session.ts';

/** The anneals by which the flow places `files[design]` alone. The other files count towards the grid. */
export async function annealAlone(
  files: readonly DesignFile[],
  options: CompileOptions,
  design: number,
  hooks: Hooks = {},
): Promise<AnnealSubject> {
  const { packed, first } = await packSources(files, options, design, hooks);
  const { netlist, packing } = packed.prepared[design - first];
  const floorplan = new Floorplan(options.architecture, packed.grid);
  const own = placeOptionsFor(options, floorplan);
  return {
    floorplan,
    designs: [{ design, netlist }],
    defaults: { tradeOff: own.tradeOff, criticalityExponent: own.criticalityExponent },
    stages: (choices) => placing(netlist, packing, floorplan, withChoices(own, choices), design),
  };
}

/** `files[design]` as the flow places it. The other files count towards the grid and the width. */
export async function routeAlone(
  files: readonly DesignFile[],
  options: CompileOptions,
  design: number,
  hooks: Hooks = {},
): Promise<RouteSubject> {
  const { architecture } = options;
  const { packed, first } = await packSources(files, options, design, hooks);
  const placed = await placeEach(packed, options, hooks, first);
  const { netlist } = packed.prepared[design - first];
  const { placement } = placed[design - first];
  const routerAt = (channelWidth: number): ReturnType<RouteSubject['routerAt']> => {
    const fabric = fabricOf({ architecture, grid: packed.grid, channelWidth });
    return { fabric, router: new Router(netlist, fabric, placement, routeOptionsFor(options)) };
  };
  let width = options.minWidth ? undefined : options.channelWidth;
  return {
    netlist,
    placement,
    async ownWidth() {
      width ??= (await routeEach(packed, placed, options, hooks, first))[0].configuration.fabric.channelWidth;
      return width;
    },
    widthThatRoutes(failedWidth) {
      for (let wider = failedWidth; wider < MAX_CHANNEL_WIDTH; ) {
        wider = widthToTry(architecture, placed[design - first], wider);
        if (routerAt(wider).router.run()) return wider;
      }
      return undefined;
    },
    routerAt,
  };
}

function withChoices(own: PlaceOptions, choices: AnnealChoices): PlaceOptions {
  const { tradeOff = own.tradeOff, criticalityExponent = own.criticalityExponent, pace = 1, cooling, heat } = choices;
  const moves = { clusterMoves: pace * own.clusterMoves, elementMoves: pace * own.elementMoves };
  return { ...own, ...moves, tradeOff, criticalityExponent, cooling, heat };
}

/** `first` is the first design that has a source: a saved configuration can only come before it. */
async function packSources(
  files: readonly DesignFile[],
  options: CompileOptions,
  design: number,
  hooks: Hooks,
): Promise<{ packed: PackedDesigns; first: number }> {
  const first = isConfigurationFile(files[0]) ? 1 : 0;
  if (design < first) {
    throw inputError(
      files[0].name,
      undefined,
      'a configuration is placed and routed already, so there is nothing to watch',
    );
  }
  return { packed: await prepareEach(files.slice(first), options, hooks, first), first };
}
