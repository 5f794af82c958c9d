import fc from 'fast-check';
import { expect, test } from 'vitest';
import { careSets } from '../../../../src/core/logic/dont-cares/care-sets.ts';
import type { LutNetwork } from '../../../../src/core/logic/network.ts';
import { bitAt, countMinterms, tabulate } from '../../../../src/core/logic/truth-table.ts';
import { Random } from '../../../../src/core/support/random.ts';
import { behaviour, everySignal, networkOf, smallNetwork } from '../../../support/small-networks.ts';

const [AND, OR] = [0b1000, 0b1110];

const networks = fc
  .record({ seed: fc.nat(), inputs: fc.integer({ min: 3, max: 9 }), lutSize: fc.integer({ min: 2, max: 8 }) })
  .map(({ seed, ...shape }) => smallNetwork(seed, shape));

/** The network with all don't-cares inverted, and with a few random fillings. */
function fillings(network: LutNetwork, observability: boolean) {
  const cares = careSets(network, { observability });
  const random = new Random(1);
  return [() => 1, () => random.below(2), () => random.below(2)].map((invert) => ({
    ...network,
    luts: network.luts.map((lut, i) => ({
      ...lut,
      table: tabulate(lut.inputs.length, (at) => bitAt(lut.table, at) ^ (bitAt(cares[i], at) ? 0 : invert())),
    })),
  }));
}

test('a·b is never 1 while a+b is 0', () => {
  const network = networkOf(2, [AND, 0, 1], [OR, 0, 1], [0b0110, 2, 3]);
  expect(careSets(network, { observability: false }).map(([word]) => word)).toEqual([0b1111, 0b1111, 0b1101]);
});

test('in (a+b)·a, the OR matters only while a is 1', () => {
  const network = networkOf(2, [OR, 0, 1], [AND, 2, 0]);
  expect(careSets(network, { observability: true })[0][0]).toBe(0b1010);
});

test('of two copies of a signal into an OR, one keeps the address at which both are 1', () => {
  const cares = careSets(networkOf(2, [AND, 0, 1], [AND, 0, 1], [OR, 2, 3]), { observability: true });
  expect(bitAt(cares[0], 3) + bitAt(cares[1], 3)).toBeGreaterThan(0);
});

test('a LUT that nothing reads cares for no address', () => {
  expect(countMinterms(careSets(networkOf(2, [AND, 0, 1], [OR, 0, 1]), { observability: true })[0])).toBe(0);
});

test("any filling of the controllability don't-cares leaves every signal as it was", () => {
  fc.assert(
    fc.property(networks, (network) => {
      const expected = everySignal(network).join();
      for (const filled of fillings(network, false)) expect(everySignal(filled).join()).toBe(expected);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("any filling of all don't-cares at once leaves outputs, next states and clocks as they were", () => {
  fc.assert(
    fc.property(networks, (network) => {
      const expected = behaviour(network);
      for (const filled of fillings(network, true)) expect(behaviour(filled)).toBe(expected);
    }),
    { seed: 2, numRuns: 600 },
  );
});
