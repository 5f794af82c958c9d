import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { geometricMean, readReference } from '../../../bench/report.ts';
import { type Aig, firstAndNode, nodeCount } from '../../../src/core/logic/aig.ts';
import { AigBuilder } from '../../../src/core/logic/aig-builder.ts';
import { boundarySources, type LutNetwork, lutDepth, signalName } from '../../../src/core/logic/network.ts';
import { cutFunction } from '../../../src/core/map/cut-function.ts';
import { mapToLuts } from '../../../src/core/map/map-to-luts.ts';
import { Random } from '../../../src/core/support/random.ts';
import { readDesign } from '../../../src/formats/read-design.ts';
import { testNeeding } from '../../support/needs.ts';
import { networkColumns, portsOf, readText } from '../../support/netlist-text.ts';
import { sharedPath } from '../../support/outside.ts';
import { randomDesign } from '../../support/random-circuits.ts';

const readShared = (circuit: string) => readDesign(circuit, readFileSync(sharedPath('benchmarks', circuit))).aig;

/** The AND nodes that the LUTs stand for, each with its leaves. */
function cutsOf(aig: Aig, network: LutNetwork): Map<number, number[]> {
  const nodeOf = (signal: number) =>
    signal + 1 < firstAndNode(aig) ? signal + 1 : Number.parseInt(signalName(network, signal).slice(1), 10);
  const cuts = network.luts.map(
    ({ name, inputs }) => [Number.parseInt(name.slice(1), 10), inputs.map(nodeOf)] as const,
  );
  return new Map(cuts.filter(([node]) => node >= firstAndNode(aig)));
}

test('a mapping computes what its source does, in LUTs that fit and are all used', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 8 }), (seed, lutSize) => {
      const { aig, luts } = randomDesign(seed, { inputs: 7, flipFlops: 2, luts: 30 });
      const network = mapToLuts(aig, { lutSize });
      expect(portsOf(network)).toEqual(portsOf(aig));
      expect(networkColumns(network)).toEqual(networkColumns(luts));
      expect(network.luts.every(({ inputs }) => inputs.length <= lutSize)).toBe(true);
      const read = new Set([...network.luts.flatMap(({ inputs }) => inputs), ...boundarySources(network)]);
      expect(network.luts.every((_, i) => read.has(firstAndNode(aig) - 1 + i))).toBe(true);
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('pinned cuts, valid or not, never change a function', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { aig, luts } = randomDesign(seed, { inputs: 6, flipFlops: 1 });
      const random = new Random(seed);
      const pinnedCuts = new Map([...cutsOf(aig, mapToLuts(aig, { lutSize: 3 }))].filter(() => random.below(4) > 0));
      for (const leaves of pinnedCuts.values()) random.shuffle(leaves);
      const stray = random.below(nodeCount(aig));
      pinnedCuts.set(stray, [1 + random.below(nodeCount(aig) - 1), 1]);
      const network = mapToLuts(aig, { lutSize: 5, pinnedCuts });
      expect(networkColumns(network)).toEqual(networkColumns(luts));
    }),
    { seed: 2, numRuns: 400 },
  );
});

testNeeding('shared')('a mapping pinned to smaller cuts in another order repeats them exactly', () => {
  const aig = readShared('iscas85/c880.bench');
  const pinnedCuts = cutsOf(aig, mapToLuts(aig, { lutSize: 4 }));
  for (const leaves of pinnedCuts.values()) leaves.reverse();
  expect(cutsOf(aig, mapToLuts(aig, { lutSize: 6, pinnedCuts }))).toEqual(pinnedCuts);
});

test('a cut may leave out a redundant path, and nothing else', () => {
  const builder = new AigBuilder(3);
  const [a, b, c] = [2, 4, 6];
  const root = builder.and(builder.or(builder.and(a, c), builder.and(a, c ^ 1)), b) >> 1;
  const aig = builder.finish({ name: 't', inputs: ['a', 'b', 'c'], flipFlops: [], outputs: [] });
  expect(cutFunction(aig, root, [2, 1])).toEqual(Uint32Array.of(0b1000));
  expect(cutFunction(aig, root, [1, 3])).toBeUndefined();
});

test('wires need no LUT, and constants and inverted inputs one each', () => {
  const outputs = ['a', 'q', 'one', 'not', 'same'].map((name) => `OUTPUT(${name})`);
  const { aig } = readText(
    't.bench',
    'INPUT(a)',
    ...outputs,
    'q = DFF(a)',
    'one = vdd',
    'not = NOT(a)',
    'same = BUFF(not)',
  );
  expect(mapToLuts(aig, { lutSize: 4 }).luts.map(({ inputs }) => inputs.length)).toEqual([0, 1]);
});

test('a chain of 40,000 gates takes the fewest LUTs possible', () => {
  const inputs = Array.from({ length: 40_000 }, (_, i) => `in${i}`);
  const builder = new AigBuilder(inputs.length);
  const driver = inputs.map((_, i) => builder.variable(i)).reduce((a, b) => builder.and(a ^ 1, b));
  const aig = builder.finish({ name: 't', inputs, flipFlops: [], outputs: [{ name: 'y', driver }] });
  expect(mapToLuts(aig, { lutSize: 4 }).luts).toHaveLength(13_333);
});

test.each([1, 9, 4.5])('a LUT of %d inputs is refused', (lutSize) => {
  expect(() => mapToLuts(randomDesign(1).aig, { lutSize })).toThrow('from 2 to 8');
});

testNeeding('shared')("the ISCAS circuits map no deeper than ABC's, and to fewer LUTs", () => {
  const rows = readReference('reference/abc.tsv').filter(({ circuit }) => circuit.startsWith('iscas85'));
  const ratios = rows.map(({ circuit, k, luts, depth }) => {
    const network = mapToLuts(readShared(circuit), { lutSize: Number(k) });
    expect(lutDepth(network), circuit).toBeLessThanOrEqual(Number(depth));
    return network.luts.length / Number(luts);
  });
  expect(geometricMean(ratios)).toBeLessThan(0.97);
});
