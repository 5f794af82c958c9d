import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dependence, invertInput, swapInputs } from '../../../src/core/logic/table-words.ts';
import { bitAt, rewire, tabulate, wordsFor } from '../../../src/core/logic/truth-table.ts';
import { Random } from '../../../src/core/support/random.ts';

test('changes in place agree with rewiring address by address, and touch no other table', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 8 }), fc.nat(), (inputs, seed) => {
      const random = new Random(seed);
      const words = wordsFor(inputs);
      const table = tabulate(inputs, () => random.below(2));
      const high = 1 + random.below(inputs - 1);
      const low = random.below(high);
      const pins = [...Array(inputs).keys()];
      const amongOthers = (middle) => Int32Array.of(7, ...middle, 9);

      const swapped = amongOthers(table);
      swapInputs(swapped, 1, words, low, high);
      expect(swapped).toEqual(amongOthers(rewire(table, pins.with(low, high).with(high, low), inputs)));

      const inverted = amongOthers(table);
      invertInput(inverted, 1, words, high);
      expect(inverted).toEqual(amongOthers(rewire(table, pins, inputs, 1 << high)));

      const changes = (address) => bitAt(table, address) !== bitAt(table, address & ~(1 << high));
      expect(table.map((_, word) => dependence(amongOthers(table), 1, word, high))).toEqual(tabulate(inputs, changes));
    }),
    { seed: 1, numRuns: 300 },
  );
});
