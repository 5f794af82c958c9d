/** Carries one paper's method, which its lab gives, through to proved bits. All leave unused fields as they are. */

import type { Placement } from '../core/netlist/implementation.ts';
import { MAX_CHANNEL_WIDTH } from '../devices/fabric/architecture.ts';
import { allowedWidth, estimateLeastWidth } from '../devices/fabric/width.ts';
import type { DesignState } from '../reconfig/cost/design-state.ts';
import type { Compiled } from './compile.ts';
import type { Hooks } from './jobs.ts';
import type { CompareOptions } from './options.ts';
import type { Comparison } from './reports.ts';
import { Waterfall } from './waterfall.ts';
import { Workbench } from './workbench.ts';

type Recompile = (narrowestWidth: number) => Promise<Compiled[]>;

export type PaperMethod =
  /** Offers its results and records its steps by itself. */
  | { readonly rewrite: (bench: Workbench) => Promise<void> }
  | {
      /** A design without a placement stays conventional. Undefined if none was found, which a note must explain. */
      readonly place: (bench: Workbench, onProgress: (fraction: number) => void) => Promise<Placements | undefined>;
      /** Whether the designs are then routed against each other. */
      readonly routesAlike: boolean;
    };

type Placements = readonly (Placement | undefined)[];

/** A placement that takes no account of wire may need a wider channel, by at least this much a try. */
const WIDENING = 1.15;

/** With `widen`, a placement that does not route gets a wider channel, and the baseline is compiled again on it. */
export async function comparePaper(
  method: PaperMethod,
  conventional: readonly Compiled[],
  chosen: CompareOptions,
  hooks: Hooks,
  widen?: Recompile,
): Promise<Comparison> {
  // Of our own techniques, the papers' methods use only the router's prices, to route matched edges alike.
  const options: CompareOptions = {
    ...chosen,
    without: ['pin-order', 'dont-cares', 'polarity', 'revision', 'placement'],
  };
  const onProgress = (fraction: number): void => hooks.onProgress?.({ stage: 'optimize', design: undefined, fraction });
  let bench = new Workbench(new Waterfall(conventional, options, hooks));
  onProgress(0);
  if ('rewrite' in method) {
    await method.rewrite(bench);
  } else {
    const placements = await method.place(bench, onProgress);
    let width = bench.waterfall.fabric.description.channelWidth;
    while (placements !== undefined && !(await routeAndOffer(bench, placements, method.routesAlike))) {
      const { floorplan, architecture } = bench.waterfall.fabric;
      if (widen === undefined || width === MAX_CHANNEL_WIDTH) {
        bench.waterfall.notes.push(`The paper's placement does not route with a channel width of ${width}.`);
        break;
      }
      const needs = placements.map((placement, i) =>
        placement ? estimateLeastWidth(conventional[i].implementation.netlist, floorplan, placement) : 0,
      );
      const wider = await widen(allowedWidth(architecture, WIDENING * Math.max(width + 1, ...needs)));
      width = wider[0].report.channelWidth;
      const { extras } = bench.waterfall;
      bench = new Workbench(new Waterfall(wider, options, hooks));
      bench.waterfall.extras = extras;
      bench.waterfall.notes.push(
        `The paper's placement needs more tracks than usual, so both results have a channel width of ${width}.`,
      );
    }
    bench.waterfall.record(options.method);
  }
  onProgress(1);
  return bench.waterfall.comparison();
}

/** Returns false if a placement does not route. */
async function routeAndOffer(bench: Workbench, placements: Placements, routesAlike: boolean): Promise<boolean> {
  const states: DesignState[] = [];
  for (const [design, placement] of placements.entries()) {
    const state = placement ? bench.routed(bench.conventional[design], placement, true) : bench.conventional[design];
    if (state === undefined) return false;
    states.push(state);
  }
  await bench.offer(bench.setOf(states));
  if (!routesAlike) return true;
  const set = bench.setOf(states);
  if (bench.negotiate(set, 2, bench.wiresPerFlip)) await bench.offer(set);
  return true;
}
