/** Each paper's method alone, carried through to proved bits. All of them leave unused fields as they are. */

import { bitAt, tabulate } from '../core/logic/truth-table.ts';
import type { Placement } from '../core/netlist/implementation.ts';
import { siteOf } from '../core/netlist/terminals.ts';
import { allowedWidth, estimateLeastWidth } from '../core/route/width.ts';
import { FramewiseError } from '../core/support/errors.ts';
import { NONE } from '../core/support/id.ts';
import { MAX_CHANNEL_WIDTH } from '../devices/fabric/architecture.ts';
import { tableAt } from '../devices/fabric/bits/configuration.ts';
import { pack } from '../devices/fabric/pack/pack.ts';
import { raghuraman } from '../labs/raghuraman/engine/raghuraman.ts';
import type { PinnedLut } from '../labs/raghuraman/engine/sites.ts';
import { placeGroups } from '../labs/rullmann/engine/place-groups.ts';
import { selectLogicBlocks } from '../labs/rullmann/engine/select-logic-blocks.ts';
import { placeBySimilarity } from '../labs/xue/engine/place-by-similarity.ts';
import { type DesignState, plainState } from '../reconfig/cost/design-state.ts';
import { completeFields } from '../reconfig/cost/keep-unused.ts';
import type { Compiled } from './compile.ts';
import { placeOptionsFor } from './efforts.ts';
import type { Hooks } from './jobs.ts';
import type { CompareOptions } from './options.ts';
import type { Comparison } from './reports.ts';
import { Waterfall } from './waterfall.ts';
import { Workbench } from './workbench.ts';

type Recompile = (narrowestWidth: number) => Promise<Compiled[]>;

/** Xue's placement takes no account of wire, so it may need a wider channel, by at least this much a try. */
const WIDENING = 1.15;

/** With `widen`, a placement that does not route gets a wider channel, and the baseline is compiled again on it. */
export async function comparePaper(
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
  if (options.method === 'raghuraman') {
    await applyRaghuraman(bench);
  } else {
    const placements = options.method === 'xue' ? placeAsXue(bench, onProgress) : await placeAsRullmann(bench);
    let width = bench.waterfall.fabric.description.channelWidth;
    while (placements !== undefined && !(await routeAndOffer(bench, placements))) {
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

/** The paper's three steps on the conventional placement. A full crossbar lets pins move while the routes stay. */
async function applyRaghuraman(bench: Workbench): Promise<void> {
  const { waterfall, conventional } = bench;
  const { floorplan, architecture, layout } = waterfall.fabric;
  const [a, b] = conventional.map(({ implementation: { netlist, placement } }) => {
    const elementAt = new Int32Array(floorplan.siteCount).fill(NONE);
    for (let element = 0; element < netlist.elementCount; element++)
      elementAt[siteOf(floorplan, placement, element)] = element;
    return elementAt;
  });
  const columns = new Map<number, { a: number; b: number }[]>();
  for (let site = 0; site < floorplan.siteCount; site++) {
    const frame = layout.frameOf(waterfall.fabric.fields.table(site, 0), 0);
    if (!columns.has(frame)) columns.set(frame, []);
    columns.get(frame)?.push({ a: a[site], b: b[site] });
  }
  await bench.offer(bench.setOf(conventional));
  waterfall.record('keep-unused');
  const networks = conventional.map(({ implementation }) => implementation.netlist.network);
  const fixedA = conventional[0].frozen !== undefined;
  for (const { technique, luts } of raghuraman([networks[0], networks[1]], [...columns.values()], {
    lutSize: architecture.lutSize,
    fixedA,
  })) {
    await bench.offer(
      bench.setOf(conventional.map((state, design) => (state.frozen ? state : withLuts(state, luts[design])))),
    );
    waterfall.record(technique);
  }
}

function withLuts({ implementation }: DesignState, pinned: readonly PinnedLut[]): DesignState {
  const { netlist, pinout } = implementation;
  const luts = netlist.network.luts.map((lut, element) => {
    const { pinOfInput, table } = pinned[element];
    const addressOf = (pattern: number): number =>
      pinOfInput.reduce((address, pin, input) => address | (((pattern >> input) & 1) << pin), 0);
    return { ...lut, table: tabulate(lut.inputs.length, (pattern) => bitAt(table, addressOf(pattern))) };
  });
  const pin = pinout.pin.slice();
  pin.set(pinned.flatMap(({ pinOfInput }) => pinOfInput));
  return plainState({
    ...implementation,
    netlist: { ...netlist, network: { ...netlist.network, luts } },
    pinout: { ...pinout, pin },
  });
}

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
      { netlist, packing: pack(netlist, fabric.architecture) },
      fabric.floorplan,
      {
        ...options.xue,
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

/** Returns false if a placement does not route. A design without one stays conventional. */
async function routeAndOffer(bench: Workbench, placements: readonly (Placement | undefined)[]): Promise<boolean> {
  const { method } = bench.waterfall.options;
  const states: DesignState[] = [];
  for (const [design, placement] of placements.entries()) {
    const state = placement ? bench.routed(bench.conventional[design], placement, true) : bench.conventional[design];
    if (state === undefined) return false;
    states.push(state);
  }
  await bench.offer(bench.setOf(states));
  if (method !== 'rullmann') return true;
  const set = bench.setOf(states);
  if (bench.negotiate(set, 2, bench.wiresPerFlip)) await bench.offer(set);
  return true;
}
