import type { DesignSet } from '../reconfig/cost/design-set.ts';
import type { DesignState } from '../reconfig/cost/design-state.ts';
import { divideColumns } from '../reconfig/place/areas.ts';
import { JointAnneal, type Plan, placeInArea } from '../reconfig/place/place-together.ts';
import type { Compiled } from './compile.ts';
import { optimizingFor, placeOptionsFor } from './efforts.ts';
import type { CompareOptions, Objective } from './options.ts';
import { Waterfall } from './waterfall.ts';
import { Workbench } from './workbench.ts';

interface Attempt {
  /** An area's tiles against the clusters that its design needs. */
  readonly room: number;
  /** The share of the wiring's weight that goes to timing, beyond a conventional placement's. */
  readonly haste: number;
  /** The share of the other designs' pull that is left. */
  readonly pull: number;
}

/** A design that does not route or is too slow goes on to the next, while the others stay. */
const ATTEMPTS: readonly Attempt[] = [
  { room: 1, haste: 0, pull: 1 },
  { room: 1, haste: 0.35, pull: 1 },
  { room: 1.15, haste: 0.5, pull: 0.4 },
  { room: 1.4, haste: 0.5, pull: 0.1 },
];

/** Like tables on one site spare flips, but seldom empty a frame. The stronger pull needs a warmer anneal. */
const PULLS: Record<Objective, { tilesPerFlip: number; heat: number }> = {
  flips: { tilesPerFlip: 0.85, heat: 1.4 },
  frames: { tilesPerFlip: 0.2, heat: 1 },
};

/** What a connection is refunded for following another design's. More makes more routes equal, and more tables clash. */
const FLIPS_PER_CONNECTION = 1;

/** The anneal of a comparison's first attempt, before its first move. */
export function firstAwareAnneal(conventional: readonly Compiled[], options: CompareOptions): JointAnneal {
  const bench = new Workbench(new Waterfall(conventional, options, {}));
  const set = bench.setOf(bench.conventional.map((each) => bench.withDontCares(each)));
  return awareAnneal(set, set.movable, options, ATTEMPTS[0]);
}

/** Returns the designs in their new places. One that no attempt suits stays where it was, with a note. */
export function placeAgain(bench: Workbench, start: DesignSet, onProgress: (fraction: number) => void): DesignState[] {
  const { options, notes, conventional } = bench.waterfall;
  const states = [...start.states];
  let waiting = start.movable;
  for (const [i, attempt] of ATTEMPTS.entries()) {
    if (waiting.length === 0) break;
    const anneal = awareAnneal(bench.setOf(states), waiting, options, attempt);
    const placements = anneal.run(i === 0 ? onProgress : undefined);
    waiting = [...placements].flatMap(([design, placement]) => {
      // The anneal's slots hold like tables, and the router's are faster.
      for (const keepsSlots of options.objective === 'flips' ? [true, false] : [false]) {
        const state = bench.routed(states[design], placement, keepsSlots);
        if (state === undefined || !bench.waterfall.isFastEnough(design, state.implementation)) continue;
        states[design] = state;
        return [];
      }
      return [design];
    });
  }
  for (const design of waiting) {
    const { fileName } = conventional[design].source;
    notes.push(`${fileName} keeps its conventional placement: no other both routed and kept the speed budget.`);
  }
  return states;
}

function awareAnneal(
  set: DesignSet,
  moving: readonly number[],
  options: CompareOptions,
  { room, haste, pull }: Attempt,
): JointAnneal {
  const { device, family, movable, states } = set;
  const { floorplan } = device;
  const usual = placeOptionsFor(options, device);
  const placeOptions = { ...usual, tradeOff: usual.tradeOff + haste * (1 - usual.tradeOff) };
  // Against a design that is on the chip and counted in flips, no column is cheaper than another.
  const hasAreas = options.objective === 'frames' || movable.length > 1;
  const packings = hasAreas
    ? movable.map((design) => family.pack(states[design].implementation.netlist, floorplan.technology))
    : [];
  const areas = divideColumns(
    floorplan,
    packings.map(({ clusterCount }) => clusterCount),
    room,
  );
  const { tilesPerFlip, heat } = PULLS[options.objective];
  const elementMoves = optimizingFor(options).moves * placeOptions.elementMoves;
  const plans = new Map(
    moving.map((design): [number, Plan] => {
      const { netlist, placement } = states[design].implementation;
      const i = movable.indexOf(design);
      const area = areas.at(i);
      const start = area ? placeInArea(netlist, packings[i], floorplan, area, placeOptions) : placement;
      return [design, { start, area, options: { ...placeOptions, elementMoves, heat } }];
    }),
  );
  // Designs that both move can line their connections up cheaply. Chasing one that stays costs more wire than it saves.
  const flipsPerConnection = options.objective === 'flips' && movable.length > 1 ? FLIPS_PER_CONNECTION : 0;
  return new JointAnneal(set, plans, { tilesPerFlip: pull * tilesPerFlip, flipsPerConnection });
}
