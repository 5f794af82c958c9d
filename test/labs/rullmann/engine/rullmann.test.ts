import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { LutNetwork } from '../../../../src/core/logic/network.ts';
import { mapToLuts } from '../../../../src/core/map/map-to-luts.ts';
import { formElements } from '../../../../src/core/netlist/elements.ts';
import { buildNetlist, type Netlist } from '../../../../src/core/netlist/netlist.ts';
import { checkPacking } from '../../../../src/core/pack/check.ts';
import { pack } from '../../../../src/core/pack/pack.ts';
import { Random } from '../../../../src/core/support/random.ts';
import type { Architecture } from '../../../../src/devices/fabric/architecture.ts';
import { PRESETS } from '../../../../src/devices/fabric/presets.ts';
import { technologyOf } from '../../../../src/devices/fabric/technology.ts';
import { readDesign } from '../../../../src/formats/read-design.ts';
import { countEdges } from '../../../../src/labs/rullmann/engine/count-edges.ts';
import { selectByProgram } from '../../../../src/labs/rullmann/engine/integer-program.ts';
import { generateLogicBlocks, logicBlockOf } from '../../../../src/labs/rullmann/engine/logic-blocks.ts';
import { matchCells } from '../../../../src/labs/rullmann/engine/match-cells.ts';
import { selectLogicBlocks } from '../../../../src/labs/rullmann/engine/select-logic-blocks.ts';
import {
  objective,
  pairTasks,
  type SelectionProblem,
  selectGreedily,
} from '../../../../src/labs/rullmann/engine/selection.ts';
import { testNeeding } from '../../../support/needs.ts';
import { sharedPath } from '../../../support/outside.ts';
import { randomNetwork } from '../../../support/random-circuits.ts';
import { layeredNetwork, shuffled } from '../../../support/revisions.ts';
import { networkOf } from '../../../support/small-networks.ts';

const taskOf = (network: LutNetwork) => buildNetlist(formElements(network));
/** Like the paper's slices. */
const TWO_LUTS: Architecture = { ...PRESETS.k4n4, clusterSize: 2, clusterInputs: 4 };

function tinyTask(random: Random) {
  const luts = [0, 1, 2, 3].map((i): [number, ...number[]] => [0b0110, 1 + i, random.below(1 + i)]);
  return taskOf(networkOf(2, ...luts));
}

function problemOf(tasks: Netlist[], architecture: Architecture): SelectionProblem {
  return {
    blocks: tasks.map((task) => generateLogicBlocks(task, architecture)),
    cellCounts: tasks.map(({ blockCount }) => blockCount),
    pairs: pairTasks(tasks, matchCells(tasks)),
  };
}

/** Every way to give each cell exactly one block. */
function* covers(blocks: SelectionProblem['blocks'][0], blockOf: Int32Array): Generator<Int32Array> {
  const cell = blockOf.indexOf(-1);
  if (cell < 0) yield blockOf;
  for (const [block, { cells }] of blocks.entries()) {
    if (!cells.includes(cell) || cells.some((each) => blockOf[each] >= 0)) continue;
    yield* covers(
      blocks,
      blockOf.map((old, each) => (cells.includes(each) ? block : old)),
    );
  }
}

/** Every one-to-one subset of some pairs. */
function* matchings([first, ...rest]: number[][]): Generator<[number, number][]> {
  if (first === undefined) return yield [];
  yield* matchings(rest);
  for (const others of matchings(rest.filter(([one, other]) => one !== first[0] && other !== first[1]))) {
    yield [[first[0], first[1]], ...others];
  }
}

/** Checks what the placer relies on, and returns the result. */
async function selectLegally(tasks: Netlist[], architecture: Architecture, maxClusters: number) {
  const result = await selectLogicBlocks(tasks, architecture, { maxClusters });
  const [clusterGroups, padGroups] = [new Set<number>(), new Set<number>()];
  tasks.forEach((task, t) => {
    const { clusterOf, clusterCount } = result.packings[t];
    expect(checkPacking(task, technologyOf(architecture), result.packings[t])).toEqual([]);
    expect(result.slots[t].every((slot) => slot >= 0 && slot < architecture.clusterSize)).toBe(true);
    expect(new Set(clusterOf.map((cluster, e) => 32 * cluster + result.slots[t][e])).size).toBe(task.elementCount);
    expect(new Set(result.blockGroup[t]).size).toBe(clusterCount + task.blockCount - task.elementCount);
    for (const [block, group] of result.blockGroup[t].entries())
      (block < clusterCount ? clusterGroups : padGroups).add(group);
  });
  expect(clusterGroups.size).toBeLessThanOrEqual(maxClusters);
  expect(padGroups.size).toBe(Math.max(...tasks.map((task) => task.blockCount - task.elementCount)));
  expect([...padGroups].filter((group) => group < clusterGroups.size)).toEqual([]);
  return result;
}

test('packing two cells makes one net local and merges the pins of another, as in figure 1', () => {
  const task = taskOf(networkOf(2, [0b0110, 0, 1], [0b1000, 2, 1]));
  expect(logicBlockOf(task, [0, 1])).toMatchObject({ local: 1, merged: 1 });
});

test('each cell yields itself and its last routable block, as in figure 3', () => {
  const task = taskOf(networkOf(5, [0b0110, 0, 1], [0b1000, 5, 2], [0x96, 6, 3, 4]));
  const packed = (clusterInputs: number) =>
    generateLogicBlocks(task, { ...TWO_LUTS, clusterInputs })
      .slice(task.blockCount)
      .map(({ cells }) => cells);
  expect(packed(4)).toEqual([
    [0, 1],
    [1, 2],
  ]);
  expect(packed(3)).toEqual([[0, 1]]);
});

test('the blocks are matched crosswise for three route edges, as in figure 5', async () => {
  const block = (...cells: number[]) => ({ cells, local: 0, merged: 0 });
  const edge = (drivers: [number, number], readers: [number, number]) => ({ drivers, readers });
  // Block 1 of the first circuit feeds block 0 on two pins and block 2 on one; in the second, block 2 does.
  const blocks = [
    [block(0), block(1, 3), block(2)],
    [block(0), block(1), block(2, 3)],
  ];
  const edges = [edge([1, 2], [0, 0]), edge([3, 3], [0, 0]), edge([1, 2], [2, 1]), edge([2, 0], [0, 1])];
  const problem: SelectionProblem = { blocks, cellCounts: [4, 4], pairs: [{ tasks: [0, 1], edges }] };
  const blockOf = [Int32Array.of(0, 1, 2, 1), Int32Array.of(0, 1, 2, 2)];
  const solved = await selectByProgram(problem, { blockOf, matches: [new Map()] });
  expect([...(solved?.matches[0] ?? [])].sort()).toEqual([
    [0, 0],
    [1, 2],
    [2, 1],
  ]);
  expect(solved && objective(problem, solved)).toBe(2 * 3);
});

test('the integer program finds the optimum that brute force finds', async () => {
  let betterThanGreedy = 0;
  for (let seed = 0; seed < 16; seed++) {
    const random = new Random(seed);
    const problem = problemOf([tinyTask(random), tinyTask(random)], { ...TWO_LUTS, clusterSize: 2 + (seed % 2) });
    const [first, second] = problem.blocks.map((blocks) => [...covers(blocks, new Int32Array(7).fill(-1))]);
    const cellPairs = new Map(problem.pairs[0].edges.flatMap(({ drivers, readers }) => [drivers, readers]));
    let best = 0;
    for (const blockOf of first.flatMap((one) => second.map((other) => [one, other]))) {
      for (const matching of matchings([...cellPairs].map(([u, v]) => [blockOf[0][u], blockOf[1][v]]))) {
        best = Math.max(best, objective(problem, { blockOf, matches: [new Map(matching)] }));
      }
    }
    const alone = [0, 1].map(() => Int32Array.of(0, 1, 2, 3, 4, 5, 6));
    const solved = await selectByProgram(problem, { blockOf: alone, matches: [new Map()] });
    expect(solved && objective(problem, solved)).toBe(best);
    if (best > objective(problem, selectGreedily(problem))) betterThanGreedy++;
  }
  expect(betterThanGreedy).toBeGreaterThan(0);
});

test('a task and its shuffled copy get variants with every route edge equal, as in figure 2', async () => {
  const network = formElements(layeredNetwork(new Random(3), 24));
  const { table } = await selectLegally(
    [network, shuffled(network, new Random(4))].map((task) => buildNetlist(task)),
    TWO_LUTS,
    24,
  );
  expect([table.netEdges.different, table.routeEdges.different, table.pins.different]).toEqual([0, 0, 0]);
  expect(table.routeEdges.total).toBeGreaterThan(0);
});

test('any tasks get legal packings that fit the fullest conventional chip', async () => {
  const architectures = fc.constantFrom(PRESETS.k4n4, PRESETS.classic, PRESETS.k4n10, TWO_LUTS);
  const check = fc.asyncProperty(
    fc.array(fc.nat(), { minLength: 2, maxLength: 4 }),
    architectures,
    async (seeds, fabric) => {
      const tasks = seeds.map((seed) => taskOf(randomNetwork(seed, { luts: 14 })));
      await selectLegally(
        tasks,
        fabric,
        Math.max(...tasks.map((task) => pack(task, technologyOf(fabric)).clusterCount)),
      );
    },
  );
  await fc.assert(check, { seed: 1, numRuns: 20 });
});

test('a route edge is equal only between the same two pins', () => {
  const netlist = taskOf(networkOf(2, [0b0110, 0, 1]));
  const design = (secondPad: number, secondInput: number) => ({
    netlist,
    placement: { tile: Int32Array.of(4, 1, 1, 3), slot: Int32Array.of(0, 0, secondPad, 0) },
    // Each net takes a wire of its own design to its input pin.
    routing: {
      start: Int32Array.of(0, 2, 4, 6),
      node: Int32Array.of(100 + secondInput, 20, 200, 21, 300, secondInput),
      driver: Int32Array.of(10, 100 + secondInput, 11, 200, 11 + secondPad, 300),
    },
  });
  const thirds = { total: 6, equal: 4, different: 2 };
  expect(countEdges([design(1, 22), design(1, 23)])).toEqual({
    netEdges: { total: 6, equal: 6, different: 0 },
    routeEdges: thirds,
    pins: { total: 12, equal: 8, different: 4 },
    logicBlocks: 8,
  });
  expect(countEdges([design(1, 22), design(2, 22)])).toMatchObject({ netEdges: thirds, routeEdges: thirds });
});

testNeeding('shared')(
  "the paper's sets 1 and 2 reach its share of equal route edges on the conventional grid",
  async () => {
    for (const [names, share] of [
      [['b01', 'b02', 'b06'], 47 / 170],
      [['b03', 'b08', 'b10'], 213 / 1173],
    ] as const) {
      const tasks = names.map((name) => {
        const { aig } = readDesign(`${name}.bench`, readFileSync(sharedPath('benchmarks/itc99', `${name}.bench`)));
        return taskOf(mapToLuts(aig, { lutSize: 4 }));
      });
      const grid = Math.ceil(
        Math.sqrt(Math.max(...tasks.map((task) => pack(task, technologyOf(PRESETS.k4n10)).clusterCount))),
      );
      const { table, method } = await selectLegally(tasks, PRESETS.k4n10, grid * grid);
      expect(method).toBe('integer-program');
      expect(table.routeEdges.equal / table.routeEdges.total).toBeGreaterThan(share);
    }
  },
);
