import fc from 'fast-check';
import munkres from 'munkres';
import { expect, test } from 'vitest';
import { tabulate } from '../../../../src/core/logic/truth-table.ts';
import { formElements } from '../../../../src/core/netlist/elements.ts';
import { buildNetlist } from '../../../../src/core/netlist/netlist.ts';
import { pack } from '../../../../src/core/pack/pack.ts';
import { Random } from '../../../../src/core/support/random.ts';
import { Floorplan } from '../../../../src/devices/fabric/floorplan.ts';
import { PRESETS } from '../../../../src/devices/fabric/presets.ts';
import { technologyOf } from '../../../../src/devices/fabric/technology.ts';
import { Assignment } from '../../../../src/labs/xue/engine/assignment.ts';
import { contentSimilarity, lutSimilarity } from '../../../../src/labs/xue/engine/content-similarity.ts';
import { measureSimilarities, placeBySimilarity } from '../../../../src/labs/xue/engine/place-by-similarity.ts';
import { topologicalSimilarity } from '../../../../src/labs/xue/engine/topological-similarity.ts';
import { layeredNetwork } from '../../../support/revisions.ts';

const bits = (text: string) => tabulate(2, (address) => text[address] === '1');
const lut = (text: string) => ({ table: bits(text), inputCount: 2 });

function topology(count: number, edges: number[][]) {
  const ends = (side: number) =>
    Array.from({ length: count }, (_, node) =>
      Int32Array.from(
        edges.filter((edge) => edge[side] === node + 1),
        (edge) => edge[1 - side] - 1,
      ),
    );
  return { incoming: ends(1), outgoing: ends(0) };
}

/** A design whose clusters lie on the given blocks of the chip. */
function placed(luts: number, grid: number, blockOf: (cluster: number) => number) {
  const floorplan = new Floorplan(PRESETS.k4n4, grid);
  const netlist = buildNetlist(formElements(layeredNetwork(new Random(luts), luts)));
  const packing = pack(netlist, technologyOf(PRESETS.k4n4));
  const placement = { tile: new Int32Array(netlist.blockCount), slot: new Int32Array(netlist.blockCount) };
  const tables = new Map();
  packing.clusterOf.forEach((cluster, element) => {
    const slot = 3 - packing.clusterOf.slice(0, element).filter((other) => other === cluster).length;
    placement.tile[element] = floorplan.tileOfCluster[blockOf(cluster)];
    placement.slot[element] = slot;
    tables.set(blockOf(cluster) * 4 + slot, netlist.network.luts[element].table);
  });
  return { floorplan, netlist, packing, placement, tableAt: (site: number) => tables.get(site) ?? Uint32Array.of(0) };
}

test('the assignment is as good as that of the munkres package', () => {
  const assignment = new Assignment(9, 18);
  const check = fc.property(fc.nat(), (seed) => {
    const random = new Random(seed);
    const rows = 1 + random.below(9);
    const columns = rows + random.below(2) * random.below(9);
    const levels = 2 + random.below(40);
    const matrix = Array.from({ length: rows }, () => Array.from({ length: columns }, () => random.below(levels)));
    assignment.weights.set(matrix.flat());
    const best = munkres(matrix.map((row) => row.map((weight) => levels - weight)));
    expect(assignment.maximize(rows, columns)).toBe(best.reduce((sum, [row, column]) => sum + matrix[row][column], 0));
    expect(new Set(assignment.columnOf.slice(0, rows)).size).toBe(rows);
  });
  fc.assert(check, { seed: 1, numRuns: 500 });
});

test('0011 and 1110 have a similarity of 0.25, as in figure 2', () => {
  expect(lutSimilarity(lut('0011'), bits('1110'), 2)).toBe(0.25);
});

test("the paper's W = {0.75, 0.75, 0.25, 0.75} keeps the LUTs in order and gives C = 0.75", () => {
  const [cluster, block] = [
    [lut('0011'), lut('0110')],
    [bits('1011'), bits('0111')],
  ];
  expect(cluster.flatMap((x) => block.map((y) => lutSimilarity(x, y, 2)))).toEqual([0.75, 0.75, 0.25, 0.75]);
  const assignment = new Assignment(2, 2);
  expect(contentSimilarity(cluster, block, 2, assignment)).toBe(0.75);
  expect([...assignment.columnOf]).toEqual([0, 1]);
});

test('unused addresses and empty slots cost nothing', () => {
  const inverter = { table: Uint32Array.of(0b01), inputCount: 1 };
  expect(contentSimilarity([inverter], [bits('0100'), bits('1011')], 2, new Assignment(2, 2))).toBe(1);
});

test('U3 and V4 of figure 3 start at 0.5, and follow equation 1 from there', () => {
  const next = topology(5, [
    [1, 3],
    [2, 3],
    [3, 4],
    [3, 5],
  ]);
  const old = topology(6, [
    [1, 3],
    [2, 3],
    [3, 4],
    [3, 5],
    [4, 6],
  ]);
  const after = (maxIterations: number) =>
    topologicalSimilarity(next, old, { alpha: 0.75, maxIterations, threshold: 0 }).matrix[2 * 6 + 3];
  expect(after(0)).toBe(0.5);
  // U1 against V3 starts at (0 + 1/2) / 2, and U4 against V6 at 1.
  expect(after(1)).toBe(0.75 * 0.5 + (0.25 * (0.25 + 1)) / 4);
});

test('the iteration ends once nothing changes', () => {
  const ring = topology(3, [
    [1, 2],
    [2, 3],
    [3, 1],
  ]);
  expect(topologicalSimilarity(ring, ring, { alpha: 0.75, maxIterations: 9, threshold: 0.01 }).iterations).toBe(1);
});

test('a design that replaces itself goes back to the same blocks, with the same tables', () => {
  const design = placed(130, 6, (cluster) => (cluster * 7) % 36);
  const { floorplan, netlist } = design;
  const { tile, slot } = placeBySimilarity(design, design, floorplan);
  netlist.network.luts.forEach(({ table }, element) => {
    expect(tile[element]).toBe(design.placement.tile[element]);
    expect(
      lutSimilarity(
        { table, inputCount: netlist.network.luts[element].inputs.length },
        design.tableAt(floorplan.clusterAt[tile[element]] * 4 + slot[element]),
        4,
      ),
    ).toBe(1);
  });
});

test('a small design stays in its own area, on places of its own', () => {
  const [old, next] = [placed(200, 9, (cluster) => 80 - cluster), placed(50, 9, (cluster) => cluster)];
  const { floorplan } = old;
  const { tile, slot } = placeBySimilarity(old, next, floorplan);
  const side = Math.ceil(Math.sqrt(next.packing.clusterCount));
  expect(new Set(tile.map((at, block) => 8 * at + slot[block])).size).toBe(next.netlist.blockCount);
  tile.forEach((at, block) => {
    expect(slot[block]).toBeLessThan(floorplan.capacityAt(at));
    if (block >= next.netlist.elementCount) expect(floorplan.clusterAt[at]).toBe(-1);
    else expect(Math.max(floorplan.tileX[at], floorplan.tileY[at])).toBeLessThanOrEqual(side);
  });
});

test('β blends content and topology as in equation 3', () => {
  const [old, next] = [placed(60, 5, (cluster) => cluster), placed(50, 5, (cluster) => cluster)];
  const { content, topology, index } = measureSimilarities(old, next, old.floorplan, { beta: 0.25 });
  expect(index).toEqual(content.map((value, at) => 0.25 * value + 0.75 * topology[at]));
});

test('bad weights, a small grid and huge designs are refused', () => {
  const small = placed(50, 5, (cluster) => cluster);
  const huge = placed(9000, 60, (cluster) => cluster);
  expect(() => placeBySimilarity(small, small, small.floorplan, { alpha: 2 })).toThrow('alpha must be from 0 to 1');
  expect(() => placeBySimilarity(small, huge, small.floorplan)).toThrow('need a grid of');
  expect(() => placeBySimilarity(huge, huge, huge.floorplan)).toThrow('is too many');
});
