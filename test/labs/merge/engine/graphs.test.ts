import fc from 'fast-check';
import { expect, test } from 'vitest';
import { depthFinder } from '../../../../src/labs/merge/engine/depths.ts';
import { heaviestMatching } from '../../../../src/labs/merge/engine/heaviest-matching.ts';
import { FlowNetwork, SINK, SOURCE } from '../../../../src/labs/merge/engine/minimum-cut.ts';

const RUNS = { seed: 1, numRuns: 300 };
const matrices = (size: number) => {
  const length = { minLength: size, maxLength: size };
  return fc.array(
    fc.array(
      fc.integer({ min: -4, max: 9 }).map((value) => Math.max(0, value)),
      length,
    ),
    length,
  );
};

test('the matching is as heavy as the heaviest that brute force finds', () => {
  fc.assert(
    fc.property(matrices(5), (weights) => {
      const best = (row: number, used: number): number =>
        row === 5
          ? 0
          : Math.max(
              ...weights[row].map((weight, j) => ((used >> j) & 1 ? 0 : weight + best(row + 1, used | (1 << j)))),
            );
      const rows = weights.map((row) => row.flatMap((weight, column) => (weight > 0 ? { column, weight } : [])));
      const matched = [...heaviestMatching(rows, 5).entries()].filter(([, column]) => column >= 0);
      expect(new Set(matched.map(([, column]) => column)).size).toBe(matched.length);
      expect(matched.reduce((sum, [row, column]) => sum + weights[row][column], 0)).toBe(best(0, 0));
    }),
    RUNS,
  );
});

test('the cut is as small as the smallest that brute force finds', () => {
  fc.assert(
    fc.property(matrices(6), (capacities) => {
      const network = new FlowNetwork();
      for (let node = 2; node < 6; node++) network.addNode();
      for (const [from, row] of capacities.entries())
        for (const [to, room] of row.entries()) network.addArc(from, to, room);
      const size = (side: boolean[]): number =>
        capacities.flatMap((row, from) => row.filter((_, to) => side[from] && !side[to])).reduce((x, y) => x + y, 0);
      const sides = Array.from({ length: 16 }, (_, set) => [
        true,
        false,
        ...[0, 1, 2, 3].map((i) => ((set >> i) & 1) === 1),
      ]);
      const cut = network.cut();
      expect([cut[SOURCE], cut[SINK]]).toEqual([true, false]);
      expect(size(cut)).toBe(Math.min(...sides.map(size)));
    }),
    RUNS,
  );
});

test('depth is the longest path, and goes round a feedback loop once', () => {
  // 0 → 1 → 2 → 3 → 4 → 2, with a short cut from 0 to 2, an exit from 4 to 5, and 6 out of reach.
  const depths = depthFinder([[1, 2], [2], [3], [4], [2, 5], [], [5]])([0]);
  expect([...depths]).toEqual([1, 2, 3, 4, 5, 6, 0]);
});
