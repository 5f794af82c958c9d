import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { LutNetwork } from '../../../../src/core/logic/network.ts';
import { bitAt, countMinterms, rewire, tabulate } from '../../../../src/core/logic/truth-table.ts';
import { Random } from '../../../../src/core/support/random.ts';
import { fillDontCares } from '../../../../src/labs/raghuraman/engine/fill-dont-cares.ts';
import { permuteColumn } from '../../../../src/labs/raghuraman/engine/permute-column.ts';
import { raghuraman } from '../../../../src/labs/raghuraman/engine/raghuraman.ts';
import { type PinnedLut, pinInOrder } from '../../../../src/labs/raghuraman/engine/sites.ts';
import { mapVariables } from '../../../../src/labs/raghuraman/engine/variable-mapping.ts';
import { columnFrames, lutDifference } from '../../../../src/reconfig/cost/difference.ts';
import { behaviour, networkOf, smallNetwork } from '../../../support/small-networks.ts';

/** As in the paper, the first variable is on A3 and the last on A1. */
const lut3 = (value: (a: boolean, b: boolean, c: boolean) => boolean) =>
  tabulate(3, (address) => value((address & 4) > 0, (address & 2) > 0, (address & 1) > 0));

test('example 1: variable mapping takes a·b+c and x+y·z from 2 frames to 0', () => {
  const f = lut3((a, b, c) => (a && b) || c);
  const h = lut3((x, y, z) => x || (y && z));
  expect(countMinterms(lutDifference(f, h))).toBe(2);
  expect(countMinterms(lutDifference(f, rewire(h, mapVariables(f, h, 3), 3)))).toBe(0);
});

test("example 2: filling don't-cares takes 4 frames to 0", () => {
  const f = { table: lut3((a, b) => a && b), dontCare: lut3((a, b, c) => (!a && !c) || (a && !b)) };
  const h = { table: lut3((a, _, c) => !a && !c), dontCare: lut3((a, b, c) => (a && b) || (!a && c)) };
  const both = lut3((a, b, c) => (a && b) || (!a && !c));
  expect(countMinterms(lutDifference(f.table, h.table))).toBe(4);
  expect([fillDontCares(f, h), fillDontCares(h, f)]).toEqual([both, both]);
});

test('example 3: input permutation takes a column from 5 frames to 3', () => {
  const [f1, h1] = [lut3((a, b, c) => a && (b || c)), lut3((a, b) => a || b)];
  const [f2, h2] = [lut3((a, b, c) => (a && b) || c), lut3((a, b, c) => (a || b) && c)];
  const differences = [lutDifference(f1, h1), lutDifference(f2, h2)];
  const { orders, frames } = permuteColumn(differences, 3);
  expect(columnFrames(differences)).toBe(5);
  expect(frames).toBe(3);
  expect(columnFrames(differences.map((difference, i) => rewire(difference, orders[i], 3)))).toBe(3);
});

test.each([2, 3, 4, 5, 6])('variable mapping undoes any reordering of %i pins', (lutSize) => {
  const random = new Random(lutSize);
  for (let trial = 0; trial < 20; trial++) {
    const f = tabulate(lutSize, () => random.below(2));
    const h = rewire(f, random.shuffle([...Array(lutSize).keys()]), lutSize);
    expect(rewire(h, mapVariables(f, h, lutSize), lutSize)).toEqual(f);
  }
});

test.each([7, 8])('variable mapping moves one variable between any two of %i pins', (lutSize) => {
  const onPin = (pin: number) => tabulate(lutSize, (address) => (address >> pin) & 1);
  for (let from = 0; from < lutSize; from++) {
    for (let to = 0; to < lutSize; to++) expect(mapVariables(onPin(to), onPin(from), lutSize)[from]).toBe(to);
  }
});

test("an observability don't-care removes a frame: (a+b)·a and (a+b̄)·a differ only while a is 0", () => {
  const [a, b] = [0b1110, 0b1011].map((table) => networkOf(2, [table, 0, 1], [0b1000, 2, 0]));
  const steps = raghuraman([a, b], [[{ a: 0, b: 0 }]], { lutSize: 2, fixedA: true });
  expect(steps.map(({ frames }) => frames)).toEqual([2, 0, 0]);
});

/** What the chip computes when its off pins read 0. */
function onChip(network: LutNetwork, pinned: PinnedLut[]): LutNetwork {
  const luts = network.luts.map((lut, i) => {
    const { pinOfInput, table } = pinned[i];
    const onPins = (address: number) => pinOfInput.reduce((sum, pin, k) => sum | (((address >> k) & 1) << pin), 0);
    expect(new Set(pinOfInput).size).toBe(lut.inputs.length);
    return { ...lut, table: tabulate(lut.inputs.length, (address) => bitAt(table, onPins(address))) };
  });
  return { ...network, luts };
}

test('after each step both designs compute what they did, and a fixed A is untouched', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 2, max: 8 }), fc.boolean(), (seed, lutSize, fixedA) => {
      const a = smallNetwork(seed, { lutSize });
      const b = smallNetwork(seed + 1, { lutSize, luts: 18 });
      const sites = new Random(seed).shuffle([...a.luts.keys()]).map((lut, i) => ({ a: lut, b: i < 18 ? i : -1 }));
      const steps = raghuraman([a, b], [sites.slice(0, 3), [], sites.slice(3)], { lutSize, fixedA });
      for (const { luts } of steps) {
        expect(behaviour(onChip(a, luts[0]))).toBe(behaviour(a));
        expect(behaviour(onChip(b, luts[1]))).toBe(behaviour(b));
        if (fixedA) expect(luts[0]).toEqual(pinInOrder(a, lutSize));
      }
      expect(steps[1].frames).toBeLessThanOrEqual(steps[0].frames);
      expect(steps[2].frames).toBeLessThanOrEqual(steps[1].frames);
    }),
    { seed: 3, numRuns: 200 },
  );
});
