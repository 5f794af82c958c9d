import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MinHeap } from '../../../src/core/support/heap.ts';
import { exp, log, power } from '../../../src/core/support/portable-math.ts';
import { Random } from '../../../src/core/support/random.ts';

test('the portable functions agree with the built-in ones to twelve digits', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-6, max: 500, noNaN: true }), (x) => {
      expect(log(x)).toBeCloseTo(Math.log(x), 12);
      expect(exp(-x) / Math.exp(-x)).toBeCloseTo(1, 12);
      expect(power(x, 4 / 3) / x ** (4 / 3)).toBeCloseTo(1, 12);
    }),
    { seed: 1 },
  );
});

test('an uphill move of Δ is tolerated with probability e^-Δ', () => {
  const random = new Random(7);
  const draws = Array.from({ length: 200_000 }, () => random.tolerance());
  for (const delta of [0.1, 1, 3]) {
    expect(draws.filter((draw) => draw >= delta).length / draws.length).toBeCloseTo(Math.exp(-delta), 2);
  }
});

test('a heap gives its items back in the order of their keys', () => {
  fc.assert(
    fc.property(fc.array(fc.integer(), { maxLength: 3000, size: 'max' }), (keys) => {
      const heap = new MinHeap();
      for (const [item, key] of keys.entries()) heap.push(item, key);
      expect(keys.map(() => keys[heap.pop()])).toEqual(keys.toSorted((a, b) => a - b));
    }),
    { seed: 1, numRuns: 20 },
  );
});
