import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPlacement } from '../../../src/core/place/check.ts';
import { WireCost } from '../../../src/core/place/wire-cost.ts';
import { PRESETS } from '../../../src/devices/fabric/presets.ts';
import { firstAwareAnneal } from '../../../src/flow/aware-anneal.ts';
import { compileBaseline } from '../../../src/flow/compare.ts';
import { placeEach, prepareEach } from '../../../src/flow/compile.ts';
import { DEFAULT_COMPARE_OPTIONS } from '../../../src/flow/options.ts';
import { AnnealHistory } from '../../../src/flow/watch/anneal-history.ts';
import { annealMoment, priceDrag } from '../../../src/flow/watch/anneal-moment.ts';
import { AnnealRace } from '../../../src/flow/watch/anneal-race.ts';
import { firstBreak, stepAnneal } from '../../../src/flow/watch/anneal-steps.ts';
import { annealAlone } from '../../../src/flow/watch/watch.ts';
import { annealTogether } from '../../../src/flow/watch/watch-together.ts';
import { blifFile, FAST } from '../../support/flows.ts';
import { randomNetwork } from '../../support/random-circuits.ts';

const OPTIONS = { ...FAST, effort: 'normal', architecture: PRESETS.k4n4 } as const;
const file = (seed: number) => blifFile(randomNetwork(seed, { luts: 120, outputs: 20, flipFlops: 12 }));
const FILES = [file(3), file(4)];
const subject = await annealAlone(FILES, OPTIONS, 1);
const [{ netlist }] = subject.designs;
const history = new AnnealHistory(subject.stages({ pace: 3 }));
const anyMove = fc.integer({ min: 1, max: history.moves });
const placementAt = (at: number, of = history) => annealMoment(of, at).boards[0].placement;
const range = (from: number, count: number) => Array.from({ length: count }, (_, i) => from + i);

test('an anneal that is watched ends in the placement of one that is not', async () => {
  const [, unwatched] = await placeEach(await prepareEach(FILES, OPTIONS, {}), OPTIONS, {});
  const watched = new AnnealHistory(subject.stages({}));
  for (let at = 0; at < watched.moves; at += 37) annealMoment(watched, at);
  expect(placementAt(watched.moves, watched)).toEqual(unwatched.placement);
  expect(watched.placements.get(1)).toEqual(unwatched.placement);
});

test('a move looks the same from wherever it is reached', () => {
  const boundary = history.samples.findLast(({ stage }) => stage === 0)?.at ?? 0;
  const stops = [0, 1, boundary, boundary + 1, history.moves, ...fc.sample(anyMove, { seed: 1, numRuns: 20 })];
  const forwards = new Map(stops.toSorted((a, b) => a - b).map((at) => [at, annealMoment(history, at)]));
  expect(history.checkpointBefore(history.moves)).toBeGreaterThan(0);
  for (const at of [...stops, ...stops.toReversed()]) expect(annealMoment(history, at)).toEqual(forwards.get(at));
});

test('a history over its budget drops checkpoints and loses no move', () => {
  const budgetBytes = 1;
  const thinned = new AnnealHistory(subject.stages({ pace: 3 }), { budgetBytes });
  expect(thinned.bytes).toBeLessThan(history.bytes);
  expect(annealMoment(thinned, history.moves - 5)).toEqual(annealMoment(history, history.moves - 5));
});

test('the terms and the draw that a move shows explain its verdict, and the wiring term is a recount', () => {
  const tally = { accepted: 0, expected: 0, moves: 0 };
  for (const at of [...range(1, 300), ...range(history.moves >> 1, 900)]) {
    const before = new WireCost(history.seek(at - 1).annealer.board).total();
    const { move } = annealMoment(history, at);
    if (move === undefined) continue;
    expect(move.isAccepted).toBe(move.obstacle === undefined && move.wiring + move.timing <= move.tolerance);
    if (!move.isDirected) expect(move.tilesInRange).toContain(move.to.tile);
    const after = new WireCost(history.seek(at).annealer.board).total();
    expect((1 - subject.defaults.tradeOff) * (after - before)).toBeCloseTo(move.isAccepted ? move.wiring : 0, 8);
    tally.moves++;
    tally.accepted += Number(move.isAccepted);
    tally.expected += move.chance;
  }
  expect(tally.moves).toBeGreaterThan(600);
  expect(Math.abs(tally.accepted - tally.expected)).toBeLessThan(2 * Math.sqrt(tally.moves));
});

test('steps by accepted move and by temperature skip none, in either direction', () => {
  const from = history.checkpointBefore(history.moves >> 1) - 60;
  const accepted = range(from + 1, 120).filter((at) => annealMoment(history, at).move?.isAccepted);
  expect(accepted.length).toBeGreaterThan(5);
  expect(accepted.map((_, i) => stepAnneal(history, from, 'accepted', i + 1))).toEqual(accepted);
  expect(accepted.map((_, i) => stepAnneal(history, from + 121, 'accepted', -i - 1))).toEqual(accepted.toReversed());
  const [first, second] = history.samples.map(({ at }) => at);
  expect([0, 1, first].map((at) => stepAnneal(history, at, 'temperature', 1))).toEqual([first, first, second]);
  expect([first, second, second + 1].map((at) => stepAnneal(history, at, 'temperature', -1))).toEqual([
    0,
    first,
    second,
  ]);
});

test('a breakpoint stops at the first move that meets it', () => {
  const run = (breakpoints: object) => firstBreak(history, 10, history.moves, breakpoints);
  expect(run({ move: 500 })).toEqual({ at: 500, breakpoint: 'move' });
  expect(run({ move: 10 })).toEqual({ at: history.moves });
  const cooled = run({ temperature: 1 }).at;
  expect(annealMoment(history, cooled).temperature).toBeLessThanOrEqual(1);
  expect(annealMoment(history, cooled - 1).temperature).toBeGreaterThan(1);
  const moved = run({ block: new Map([[1, 7]]) }).at;
  const tiles = range(10, moved - 9).map((at) => placementAt(at).tile[7]);
  expect(tiles.findIndex((tile) => tile !== tiles[0])).toBe(tiles.length - 1);
});

test('a drag costs what it was priced at if it is kept, and changes nothing if it is not', () => {
  const { floorplan } = subject;
  for (const at of [100, history.moves - 2000]) {
    const before = annealMoment(history, at);
    const drags = [...floorplan.tileOfCluster].map((toTile) => ({ design: 1, block: 5, toTile, toSlot: 1 }));
    const prices = drags.map((drag) => priceDrag(history, at, drag));
    expect(history.seek(history.moves).annealer.board.save()).toEqual(history.placements.get(1));
    const legal = prices.findIndex((price) => typeof price !== 'string' && !price.obstacle && price.wiring > 0);
    const edited = new AnnealHistory(subject.stages({ pace: 3 }), { edits: [{ ...drags[legal], at }] });
    const after = annealMoment(edited, at);
    expect(after.boards[0].placement.tile[5]).toBe(drags[legal].toTile);
    expect(prices[legal]).toMatchObject({
      wiring: expect.closeTo((1 - subject.defaults.tradeOff) * (after.wiring - before.wiring), 8),
    });
    expect(annealMoment(edited, at - 1)).toEqual(annealMoment(history, at - 1));
    expect(checkPlacement(netlist, floorplan, placementAt(edited.moves, edited))).toEqual([]);
    expect(priceDrag(history, at, { ...drags[0], toTile: floorplan.ring[0] })).toBe('wrong-tile');
  }
});

test('two runs race on their own schedules, and the shorter waits at its end', () => {
  const race = new AnnealRace(subject);
  const runs = [{ cooling: 0.5, heat: 2, tradeOff: 0 }, {}].map((choices) => ({ choices, edits: [] }));
  const overview = race.record(runs);
  const [quick, slow] = overview.runs;
  expect(quick.samples[1].temperature).toBe(quick.samples[0].temperature / 2);
  expect(quick.samples.find(({ stage }) => stage === 1)?.temperature).toBe(
    2 * (slow.samples.find(({ stage }) => stage === 1)?.temperature ?? 0),
  );
  expect(race.moments(overview.moves).map(({ at }) => at)).toEqual([quick.moves, slow.moves]);
  expect(race.step(quick.moves, 'temperature', 1).at).toBe(slow.samples.find(({ at }) => at > quick.moves)?.at);
  expect(range(1, 50).every((at) => (race.moments(at)[0].move?.timing ?? 0) === 0)).toBe(true);
});

test.each(['swap', 'update'] as const)(
  'the anneal of designs against each other replays as it runs unwatched: %s',
  async (scenario) => {
    const options = { ...DEFAULT_COMPARE_OPTIONS, ...OPTIONS, effort: 'fast', scenario } as const;
    const together = await annealTogether(FILES, options);
    const watched = new AnnealHistory(together.stages({}));
    expect(watched.placements).toEqual(firstAwareAnneal(await compileBaseline(FILES, options, {}), options).run());
    expect(together.designs.map(({ still }) => still !== undefined)).toEqual([scenario === 'update', false]);

    const long = new AnnealHistory(together.stages({ pace: 3 }));
    const stops = range(long.checkpointBefore(long.moves) + 1, 40);
    expect(stops[0]).toBeGreaterThan(1);
    const moments = stops.map((at) => annealMoment(long, at));
    const pulled = moments.flatMap(({ move }) => (move && move.pull !== 0 ? move : []));
    expect(pulled.length).toBeGreaterThan(0);
    for (const move of pulled) expect(move.isAccepted).toBe(!move.obstacle && move.hurdle <= move.tolerance);
    for (const design of long.placements.keys()) {
      priceDrag(long, stops[0], { design, block: 0, toTile: long.placements.get(design)?.tile[9] ?? 0, toSlot: 0 });
    }
    const end = annealMoment(long, long.moves);
    expect(new Map(end.boards.map(({ design, placement }) => [design, placement]))).toEqual(long.placements);
    expect(annealMoment(long, stops[20])).toEqual(moments[20]);
  },
);

test('a configuration cannot be watched, and the message says why', async () => {
  const files = [{ name: 'a.config', bytes: new Uint8Array() }, FILES[0]];
  await expect(annealAlone(files, OPTIONS, 0)).rejects.toThrow(
    'a.config: a configuration is placed and routed already',
  );
  expect((await annealAlone(files, OPTIONS, 1)).designs[0].design).toBe(1);
});
