/** Compiles each design that is a revision of an earlier one of the set around what they share. */
import { formElements } from '../core/netlist/elements.ts';
import type { Placement } from '../core/netlist/implementation.ts';
import { buildNetlist, type Netlist } from '../core/netlist/netlist.ts';
import { analyzeRouted } from '../core/timing/routed.ts';
import type { DesignSet } from '../reconfig/cost/design-set.ts';
import type { DesignState } from '../reconfig/cost/design-state.ts';
import { completeFields } from '../reconfig/cost/keep-unused.ts';
import { mapLike } from '../reconfig/match/map-like.ts';
import { JointAnneal } from '../reconfig/place/place-together.ts';
import { type Correspondence, findCorrespondence, placesOnChip } from '../reconfig/revision/correspondence.ts';
import { inheritPlaces } from '../reconfig/revision/inherit-places.ts';
import { inheritPolarity, inheritWiring, settleUnchanged } from '../reconfig/revision/inherit-wiring.ts';
import { shortenPaths } from '../reconfig/revision/shorten-paths.ts';
import { optimizingFor, placeOptionsFor } from './efforts.ts';
import { type Source, sizeOf } from './prepare.ts';
import { Workbench } from './workbench.ts';

/** Designs that share a smaller part of their connections are unrelated: chance alone gives some. */
const RELATED = 0.15;
/** Designs that share more are close: nothing that compiles them afresh can do better than keeping it all. */
const CLOSE = 0.8;
/** An edit has few routes, so each can afford long detours to spare a flip. */
const WIRES_PER_FLIP_OF_EDIT = 1.5;
const ROUNDS_OF_EDIT = 3;
/**
 * A search that hopes for wires without a price looks at the whole chip for each sink. The larger the chip, the more
 * of a flip it expects every wire to cost: one flip on this grid, and at most so many.
 */
const GRID_OF_FULL_PRICE = 30;
const MOST_FLIPS_EXPECTED = 1.5;
/** New blocks are drawn to where the chip's routes already run, since those are kept. */
const ATTRACTION = { tilesPerFlip: 1, flipsPerConnection: 1.5 };
/** New routes stay near their ends, and late ones have the right of way: all others can still give way. */
const ROUTING_OF_EDIT = { detour: 3.5, maxCriticality: 0.999 };
/** New blocks get more of the placer's weight on timing than usual, since the rest cannot make up for them. */
const TRADE_OFF = 0.5;
/** How far under the limit the late paths are brought, at each try. Routing them adds a little again. */
const MARGINS = [0.005, 0.01, 0.015, 0.02, 0.03, 0.04];
/** The router's own choice of slots, pins and wires can mend a path that is late by this factor, but no more. */
const NEARLY_IN_TIME = 1.02;

export interface Revision {
  readonly design: number;
  /** The earlier design that it is closest to. */
  readonly parent: number;
  readonly source: Source;
  readonly netlist: Netlist;
  readonly correspondence: Correspondence;
}

export function findRevisions({ waterfall, device }: Workbench): Revision[] {
  const { conventional } = waterfall;
  const revisions: Revision[] = [];
  conventional.forEach(({ source, implementation }, design) => {
    let best: Revision | undefined;
    for (let parent = 0; parent < design; parent++) {
      const earlier =
        revisions.find((revision) => revision.design === parent)?.netlist ??
        conventional[parent].implementation.netlist;
      const network = source.isRemappable
        ? mapLike(source.aig, earlier.network, device.floorplan.technology.lutSize)
        : undefined;
      const netlist = network ? buildNetlist(formElements(network)) : implementation.netlist;
      const correspondence = findCorrespondence(earlier, netlist);
      if (correspondence.sharedConnections <= (best?.correspondence.sharedConnections ?? RELATED)) continue;
      best = { design, parent, source: network ? { ...source, ...sizeOf(network) } : source, netlist, correspondence };
    }
    if (best !== undefined) revisions.push(best);
  });
  return revisions;
}

/** Whether every design but the first is a close revision. */
export function areAllClose(revisions: readonly Revision[], designCount: number): boolean {
  return revisions.filter(({ correspondence }) => correspondence.sharedConnections >= CLOSE).length === designCount - 1;
}

/** Offers the result to the waterfall. Returns false, with a note, if there was none to offer. */
export async function revise(bench: Workbench, revisions: readonly Revision[]): Promise<boolean> {
  const { waterfall } = bench;
  const states = [...bench.conventional];
  const sources = waterfall.conventional.map(({ source }) => source);
  for (const revision of revisions) {
    const state = compileAround(bench, states[revision.parent], revision);
    if (typeof state === 'string') {
      waterfall.notes.push(`${revision.source.fileName} was not compiled around the part that it shares: ${state}.`);
      return false;
    }
    states[revision.design] = state;
    sources[revision.design] = revision.source;
  }
  if ((await bench.offer(bench.setOf(states), sources)) !== 'too-slow') return true;
  waterfall.notes.push('Keeping the shared part in place would exceed the speed budget.');
  return false;
}

/** Returns the reason if it cannot be done. */
function compileAround(bench: Workbench, parent: DesignState, revision: Revision): DesignState | string {
  const { device } = bench;
  const { family, options, conventional, limitsNs } = bench.waterfall;
  const { netlist, correspondence, design } = revision;
  // Only the parent and the revision are on this bench, and the parent holds still.
  const pair = new Workbench(bench.waterfall, [revision.parent, design]);
  const values = parent.frozen ?? completeFields(pair.setOf([parent]))[0];
  const onChip = placesOnChip(device, values, parent.implementation.placement, netlist, correspondence);
  let places = inheritPlaces(device.floorplan, netlist, onChip);
  if (places === undefined) return 'the rest finds no room on this grid';

  const wire = (placement: Placement, from = values): DesignState =>
    bench.withDontCares(inheritWiring(device, family, from, netlist, placement, bench.uses('keep-unused')));
  let state = wire(places.placement);
  const set = pair.setOf([{ ...parent, isHeld: true }, state]);
  const placeOptions = { ...placeOptionsFor(options, device), tradeOff: TRADE_OFF };
  if (places.fixed.includes(0)) {
    const plan = { start: places.placement, fixed: places.fixed, options: { ...placeOptions, isScattered: true } };
    const placed = new JointAnneal(set, new Map([[1, plan]]), {
      ...ATTRACTION,
      tilesPerFlip: bench.uses('placement') ? ATTRACTION.tilesPerFlip : 0,
    }).run();
    state = wire(placed.get(1) ?? places.placement);
  }

  const prices = set.pricesFor(1);
  const { flipFlops } = conventional[revision.parent].configuration.labels;
  const invertedSites = new Set(flipFlops.filter(({ inverted }) => inverted).map(({ site }) => site));
  let leastNs = Number.POSITIVE_INFINITY;
  for (let attempt = 0; ; attempt++) {
    if (bench.uses('polarity')) state = inheritPolarity(device, state, invertedSites, prices);
    set.replace(1, settleUnchanged(device, state, places.fixed, prices));
    if (!routeAround(pair, set, revision)) return 'the rest does not route at this channel width';
    const { implementation } = set.states[1];
    if (bench.waterfall.isFastEnough(design, implementation)) return set.states[1];

    const routed = analyzeRouted(device.graph, implementation);
    leastNs = Math.min(leastNs, routed.criticalPathNs);
    if (attempt === MARGINS.length) break;
    const start = { placement: implementation.placement, fixed: places.fixed };
    const shorter = shortenPaths(
      device.floorplan,
      routed,
      start,
      (1 - MARGINS[attempt]) * limitsNs[design],
      placeOptions,
    );
    if (shorter === undefined) break;
    places = shorter;
    state = wire(shorter.placement, completeFields(set)[1]);
  }
  const percent = Math.ceil(100 * (leastNs / conventional[design].report.criticalPathNs - 1));
  return `that would exceed the speed budget, and take one of about ${percent}%`;
}

/** Routes what the chip lacks, and then spares flips if the result is fast enough to be worth it. */
function routeAround(pair: Workbench, set: DesignSet, { correspondence, design }: Revision): boolean {
  const { device } = pair;
  const { options, limitsNs } = pair.waterfall;
  const isClose = correspondence.sharedConnections >= CLOSE;
  const wiresPerFlip = pair.wiresPerFlip.map(
    (usual) => (isClose ? WIRES_PER_FLIP_OF_EDIT : usual) * +pair.uses('routing'),
  );
  const expectedPrice = wiresPerFlip[1] * Math.min(MOST_FLIPS_EXPECTED, device.floorplan.extent / GRID_OF_FULL_PRICE);
  const manner = { ...ROUTING_OF_EDIT, expectedPrice };
  if (!pair.negotiate(set, 0, wiresPerFlip, manner)) return false;
  const repaired = set.states[1];
  if (analyzeRouted(device.graph, repaired.implementation).criticalPathNs > NEARLY_IN_TIME * limitsNs[design])
    return true;
  if (pair.uses('routing') && !repaired.settled?.every((isSettled) => isSettled)) {
    const rounds = isClose ? ROUNDS_OF_EDIT : optimizingFor(options).rounds;
    const isFast = ({ implementation }: DesignState): boolean => pair.waterfall.isFastEnough(design, implementation);
    if (!pair.negotiate(set, rounds, wiresPerFlip, manner) || (isFast(repaired) && !isFast(set.states[1])))
      set.replace(1, repaired);
  }
  pair.tuneInPlace(set, pair.freedoms, 0.5, false);
  return true;
}
