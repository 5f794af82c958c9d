/** Places the designs of a comparison against each other, and routes them plainly to see that they will do. */
import { pack } from '../devices/fabric/pack/pack.ts';
import type { Ensemble } from '../reconfig/cost/ensemble.ts';
import type { Member } from '../reconfig/cost/member.ts';
import { JointAnneal, type Plan, placeInTerritory } from '../reconfig/place/place-together.ts';
import { divideColumns } from '../reconfig/place/territories.ts';
import type { Compiled } from './compile.ts';
import { optimizingFor, placeOptionsFor } from './efforts.ts';
import type { CompareOptions, Objective } from './options.ts';
import { Waterfall } from './waterfall.ts';
import { Workbench } from './workbench.ts';

interface Attempt {
  /** A territory's tiles against the clusters that its design needs. */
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
  const ensemble = bench.ensembleOf(bench.conventional.map((each) => bench.withDontCares(each)));
  return awareAnneal(ensemble, ensemble.movable, options, ATTEMPTS[0]);
}

/** Returns the members in their new places. One that no attempt suits stays where it was, with a note. */
export function placeAgain(bench: Workbench, start: Ensemble, onProgress: (fraction: number) => void): Member[] {
  const { options, notes, conventional } = bench.waterfall;
  const members = [...start.members];
  let waiting = start.movable;
  for (const [i, attempt] of ATTEMPTS.entries()) {
    if (waiting.length === 0) break;
    const anneal = awareAnneal(bench.ensembleOf(members), waiting, options, attempt);
    const placements = anneal.run(i === 0 ? onProgress : undefined);
    waiting = [...placements].flatMap(([design, placement]) => {
      // The anneal's slots hold like tables, and the router's are faster.
      for (const keepsSlots of options.objective === 'flips' ? [true, false] : [false]) {
        const member = bench.routed(members[design], placement, keepsSlots);
        if (member === undefined || !bench.waterfall.isFastEnough(design, member.implementation)) continue;
        members[design] = member;
        return [];
      }
      return [design];
    });
  }
  for (const design of waiting) {
    const { fileName } = conventional[design].source;
    notes.push(`${fileName} keeps its conventional placement: no other both routed and kept the speed budget.`);
  }
  return members;
}

function awareAnneal(
  ensemble: Ensemble,
  moving: readonly number[],
  options: CompareOptions,
  { room, haste, pull }: Attempt,
): JointAnneal {
  const { floorplan, architecture } = ensemble.fabric;
  const { movable, members } = ensemble;
  const usual = placeOptionsFor(options, floorplan);
  const placeOptions = { ...usual, tradeOff: usual.tradeOff + haste * (1 - usual.tradeOff) };
  // Against a design that is on the chip and counted in flips, no column is cheaper than another.
  const hasTerritories = options.objective === 'frames' || movable.length > 1;
  const packings = hasTerritories
    ? movable.map((design) => pack(members[design].implementation.netlist, architecture))
    : [];
  const territories = divideColumns(
    floorplan.grid,
    packings.map(({ clusterCount }) => clusterCount),
    room,
  );
  const { tilesPerFlip, heat } = PULLS[options.objective];
  const elementMoves = optimizingFor(options).moves * placeOptions.elementMoves;
  const plans = new Map(
    moving.map((design): [number, Plan] => {
      const { netlist, placement } = members[design].implementation;
      const i = movable.indexOf(design);
      const territory = territories.at(i);
      const start = territory ? placeInTerritory(netlist, packings[i], floorplan, territory, placeOptions) : placement;
      return [design, { start, territory, options: { ...placeOptions, elementMoves, heat } }];
    }),
  );
  // Designs that both move can line their connections up cheaply. Chasing one that stays costs more wire than it saves.
  const flipsPerConnection = options.objective === 'flips' && movable.length > 1 ? FLIPS_PER_CONNECTION : 0;
  return new JointAnneal(ensemble, plans, { tilesPerFlip: pull * tilesPerFlip, flipsPerConnection });
}
