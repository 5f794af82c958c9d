import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack } from '../../../src/core/pack/pack.ts';
import { clusterGraph } from '../../../src/core/place/block-graph.ts';
import { checkPlacement } from '../../../src/core/place/check.ts';
import { crossingFactor } from '../../../src/core/place/net-model.ts';
import { blocksOf, clusterAnnealer, elementAnnealer, finish, place } from '../../../src/core/place/place.ts';
import { adaptiveCooling, nextRangeLimit } from '../../../src/core/place/schedule.ts';
import { WireCost } from '../../../src/core/place/wire-cost.ts';
import { Floorplan } from '../../../src/devices/fabric/floorplan.ts';
import { PRESETS } from '../../../src/devices/fabric/presets.ts';
import { technologyOf } from '../../../src/devices/fabric/technology.ts';
import { placeOptionsFor } from '../../../src/flow/efforts.ts';
import { FAST, randomNetlist } from '../../support/flows.ts';

function setUp(seed, architecture = PRESETS.k4n4) {
  const netlist = randomNetlist(seed);
  const packing = pack(netlist, technologyOf(architecture));
  const floorplan = new Floorplan(architecture, Math.max(4, Math.ceil(Math.sqrt(packing.clusterCount))));
  const options = placeOptionsFor({ ...FAST, seed }, floorplan);
  const graph = clusterGraph(netlist, packing);
  const annealers = {
    cluster: () => clusterAnnealer(graph, floorplan, options),
    element: () => elementAnnealer(netlist, floorplan, blocksOf(graph, annealers.cluster().board.save()), options),
  };
  return { netlist, packing, floorplan, options, annealers };
}

test('the crossing factor is the paper’s: 1 up to three terminals, 2.79 at fifty, then 0.02616 for each', () => {
  expect([2, 3].map(crossingFactor)).toEqual([1, 1]);
  expect(crossingFactor(50)).toBeCloseTo(2.79, 2);
  expect(crossingFactor(150)).toBeCloseTo(2.79 + 100 * 0.02616, 2);
});

test('the schedule is VPR’s', () => {
  expect([0.97, 0.9, 0.5, 0.1].map((acceptance) => adaptiveCooling(acceptance, 1))).toEqual([0.5, 0.9, 0.95, 0.8]);
  expect(nextRangeLimit(10, 0.44, 20)).toBeCloseTo(10);
  expect([nextRangeLimit(1, 0, 20), nextRangeLimit(20, 1, 20)]).toEqual([1, 20]);
});

test('every placement is legal', () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(...Object.values(PRESETS)), (seed, architecture) => {
      const { netlist, packing, floorplan, options } = setUp(seed, architecture);
      expect(checkPlacement(netlist, floorplan, place(netlist, packing, floorplan, options))).toEqual([]);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test.each(['cluster', 'element'])('after many moves of %ss, the running costs equal those counted afresh', (grain) => {
  for (let seed = 0; seed < 12; seed++) {
    const annealer = setUp(seed).annealers[grain]();
    annealer.step(1500);
    const fresh = new WireCost(annealer.board);
    expect(annealer.wiring.total()).toBe(fresh.total());
    expect(annealer.wiring.inputsAt).toEqual(fresh.inputsAt);
  }
});

test.each(['cluster', 'element'])(
  'an anneal of %ss ends the same when it is stepped, rewound or restored elsewhere',
  (grain) => {
    const start = setUp(5).annealers[grain];
    const unwatched = finish(start());
    const watched = start();
    for (let move = 0; move < 333; move++) watched.step(1);
    const snapshot = structuredClone(watched.snapshot());
    watched.step(700);
    expect(watched.snapshot()).not.toEqual(snapshot);
    watched.restore(snapshot);
    expect(watched.snapshot()).toEqual(snapshot);
    expect(finish(watched)).toEqual(unwatched);
    const other = start();
    other.restore(snapshot);
    expect(finish(other)).toEqual(unwatched);
  },
);

test('the checker finds a block off its kind of tile, and two on one place', () => {
  const { netlist, packing, floorplan, options } = setUp(5);
  const { tile, slot } = place(netlist, packing, floorplan, options);
  const check = (placement) => checkPlacement(netlist, floorplan, placement).join('\n');
  expect(check({ tile: tile.with(0, floorplan.ring[0]), slot })).toMatch(/is not on an element/);
  expect(check({ tile: tile.with(netlist.elementCount, 0), slot })).toMatch(/is not on a pad/);
  expect(check({ tile: tile.with(0, tile[1]), slot: slot.with(0, slot[1]) })).toMatch(/shares its place/);
});
