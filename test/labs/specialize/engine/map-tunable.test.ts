import { expect, test } from 'vitest';
import { type Aig, firstAndNode } from '../../../../src/core/logic/aig.ts';
import { lutDepth } from '../../../../src/core/logic/network.ts';
import { proveEqual } from '../../../../src/core/logic/prove.ts';
import { simulateAig } from '../../../../src/core/logic/simulate.ts';
import { mapToLuts } from '../../../../src/core/map/map-to-luts.ts';
import { Random } from '../../../../src/core/support/random.ts';
import { costOf, functionalDensity } from '../../../../src/labs/specialize/engine/cost-model.ts';
import {
  adaptiveFilter,
  multiplexer,
  multiplier,
  ternaryMemory,
} from '../../../../src/labs/specialize/engine/generators/circuits.ts';
import { closNetwork, closSettings } from '../../../../src/labs/specialize/engine/generators/clos.ts';
import { genericNetwork } from '../../../../src/labs/specialize/engine/generic-network.ts';
import { mapTunable } from '../../../../src/labs/specialize/engine/map-tunable.ts';
import { parameterNames, randomValues, valuesOfPorts } from '../../../../src/labs/specialize/engine/parameters.ts';
import { fixParameters } from '../../../../src/labs/specialize/engine/rebuild.ts';
import { ReducedCuts } from '../../../../src/labs/specialize/engine/reduced-cuts.ts';
import { sizeOfTunable, specializeNetwork } from '../../../../src/labs/specialize/engine/tunable-network.ts';
import { loadCircuit, permutationOf } from '../../../support/parameterized.ts';
import { randomDesign } from '../../../support/random-circuits.ts';

/** Runs a circuit for some cycles, with a number for each bus in each, and gives the outputs of the last as one number. */
function run(aig: Aig, cycles: readonly Record<string, number>[]): number {
  let state = aig.flipFlops.map(() => 0);
  let outputs: readonly { driver: number }[] = [];
  for (const buses of cycles) {
    const bits = aig.inputs.map((name) => {
      const [, bus, bit = '0'] = /^(\w+)(?:\[(\d+)\])?$/.exec(name) ?? [];
      return ((buses[bus] ?? 0) >> Number(bit)) & 1;
    });
    const result = simulateAig(aig, [...bits, ...state]);
    state = result.flipFlops.map(({ data }) => data & 1);
    outputs = result.outputs;
  }
  return outputs.reduce((sum, { driver }, i) => sum + (driver & 1) * 2 ** i, 0);
}

test('the paper’s multiplexer takes 6 3-LUTs at depth 3 conventionally, and 2 tunable ones at depth 2', async () => {
  const { aig, parameters } = await loadCircuit(multiplexer());
  const conventional = mapToLuts(aig, { lutSize: 3 });
  expect([conventional.luts.length, lutDepth(conventional)]).toEqual([6, 3]);
  expect(sizeOfTunable(mapTunable(aig, parameters, { lutSize: 3 }))).toMatchObject({
    luts: 2,
    depth: 2,
    tunableLuts: 2,
  });
});

test('the multiplexer’s reduced cuts are those of the paper’s table III, without the trivial ones', async () => {
  const { aig, parameters } = await loadCircuit(multiplexer());
  const steps = new ReducedCuts(aig, parameters, 3);
  const rows = Array.from({ length: steps.at(0).gateCount }, (_, step) => steps.at(step).visit?.cuts ?? []);
  expect(rows.map((cuts) => cuts.length)).toEqual([1, 1, 1, 1, 4, 4, 9]);
  expect(rows.map((cuts) => cuts.find((cut) => cut.isChosen)?.depth)).toEqual([1, 1, 1, 1, 1, 1, 2]);
});

test.each([
  [4, 8, 1],
  [8, 52, 10],
  [16, 271, 23],
])('the %i-bit multiplier takes no more than the paper’s %i LUTs at depth %i', async (width, luts, depth) => {
  const { aig, parameters } = await loadCircuit(multiplier(width));
  const mapped = mapTunable(aig, parameters, { lutSize: 4 });
  expect(sizeOfTunable(mapped).luts).toBeLessThanOrEqual(luts);
  expect(sizeOfTunable(mapped).depth).toBeLessThanOrEqual(depth);
});

test('the generators multiply, filter and match', async () => {
  const product = (await loadCircuit(multiplier(5))).aig;
  for (let x = 0; x < 32; x++) for (let c = 0; c < 32; c++) expect(run(product, [{ x, c }])).toBe(x * c);

  const filter = (await loadCircuit(adaptiveFilter(4, 3))).aig;
  const samples = [15, 9, 14, 0, 0, 0, 0].map((x) => ({ x, c0: 15, c1: 2, c2: 13 }));
  expect(run(filter, samples)).toBe(15 * 14 + 2 * 9 + 13 * 15);

  const memory = (await loadCircuit(ternaryMemory(3, 4))).aig;
  const entries = {
    data0: 5,
    data1: 4,
    mask1: 1,
    entry1_used: 1,
    data2: 1,
    entry2_used: 1,
    data3: 1,
    mask3: 6,
    entry3_used: 1,
  };
  const MATCH = 4;
  const found = Array.from({ length: 8 }, (_, key) => run(memory, [{ ...entries, key }, {}]));
  expect(found).toEqual([0, MATCH + 2, 0, MATCH + 3, MATCH + 1, MATCH + 1, 0, MATCH + 3]);
});

test.each([
  [16, 48, 16],
  [64, 320, 128],
])(
  'a Clos network of %i ports takes the paper’s %i TLUTs, or %i with TCONs, and makes any permutation',
  async (size, tluts, withTcons) => {
    const design = await loadCircuit(closNetwork(size));
    const random = new Random(size);
    for (const tcons of [false, true]) {
      const mapped = mapTunable(design.aig, design.parameters, { lutSize: 4, tcons });
      expect(sizeOfTunable(mapped).luts).toBe(tcons ? withTcons : tluts);
      for (let trial = 0; trial < 10; trial++) {
        const permutation = random.shuffle(Array.from({ length: size }, (_, port) => port));
        const settings = Object.fromEntries(
          Array.from(closSettings(permutation), ([name, value]) => [name, `${value}`]),
        );
        expect(permutationOf(specializeNetwork(mapped, valuesOfPorts(parameterNames(design), settings)))).toEqual(
          permutation,
        );
      }
    }
    expect(() => closSettings([0, 1, 1, 3])).toThrow('1 comes twice');
  },
);

test('a random design with random parameters maps to an equal circuit for all values, within K inputs', async () => {
  for (let seed = 0; seed < 150; seed++) {
    const { aig } = randomDesign(seed, { inputs: 8, luts: 40 });
    const random = new Random(seed);
    const parameters = [...aig.inputs.keys()].filter(() => random.below(2) === 0);
    const lutSize = 2 + (seed % 6);
    const mapped = mapTunable(aig, parameters, { lutSize, tcons: seed % 2 === 0 });
    expect(await proveEqual(aig, genericNetwork(mapped)), `seed ${seed}`).toEqual({ verdict: 'proved' });
    const values = randomValues(parameters.length, random);
    const [fixed, network] = [fixParameters(aig, parameters, values), specializeNetwork(mapped, values)];
    expect(firstAndNode(fixed)).toBe(firstAndNode(aig) - parameters.length);
    expect(await proveEqual(fixed, network), `seed ${seed}`).toEqual({ verdict: 'proved' });
    expect(network.luts.every(({ inputs }) => inputs.length <= lutSize)).toBe(true);
  }
});

test('the cost model gives the paper’s evaluation time, and the two densities cross at the break-even point', () => {
  // The 32-tap filter of tables VII to IX.
  const conventional = { luts: 2641, criticalPathNs: 1000 / 80.84 };
  const tunable = {
    luts: 1520,
    criticalPathNs: 1000 / 123.82,
    tuningGates: 28672,
    tunedFrames: 52,
    tunedBytes: 66573,
    tunedBits: 0,
  };
  const port = { title: '', bytesPerSecond: 66e6, overheadBytesPerFrame: 0 };
  const { evaluateSeconds, writeSeconds, breakEvenCycles } = costOf(conventional, tunable, port);
  expect([evaluateSeconds, writeSeconds].map((seconds) => Math.round(seconds * 1e6))).toEqual([317, 1009]);
  const density = (cycles: number) => functionalDensity(tunable, evaluateSeconds + writeSeconds, cycles);
  expect(density(breakEvenCycles ?? 0)).toBeGreaterThanOrEqual(functionalDensity(conventional));
  expect(density((breakEvenCycles ?? 0) - 1)).toBeLessThan(functionalDensity(conventional));
  expect(costOf(tunable, { ...tunable, ...conventional }, port).breakEvenCycles).toBeNull();
});
