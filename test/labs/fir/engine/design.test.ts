import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutAt, matArea, treeArea } from '../../../../src/labs/fir/engine/area.ts';
import { buildCircuits } from '../../../../src/labs/fir/engine/circuits.ts';
import { planRuns } from '../../../../src/labs/fir/engine/common-clusters.ts';
import { shapeTemplates, thirtySevenTaps } from '../../../../src/labs/fir/engine/examples.ts';
import { FilterBank } from '../../../../src/labs/fir/engine/filter-bank.ts';
import { FACTORS } from '../../../../src/labs/fir/engine/options.ts';
import { areaOfParts } from '../../../../src/labs/fir/engine/parts.ts';

/** Adders in each coefficient's multiplier, and the bits that it adds, worked out from its signed digits. */
const MULTIPLIERS = new Map([
  [1, [0, 0]],
  [4, [0, 2]],
  [-1, [1, 1]],
  [-3, [1, 2]],
  [5, [1, 3]],
  [11, [2, 4]],
  [-13, [2, 4]],
  [43, [3, 6]],
]);

const leastAreas = new Map<string, number>();

/** Tries every order of adding values of these widths until there are at most `ports`, none wider than `portBits`. */
function leastTree(widths: number[], ports: number, portBits: number): number {
  if (widths.some((width) => width > portBits)) return Infinity;
  if (widths.length <= ports) return 0;
  const key = `${widths.sort((a, b) => a - b)} ${ports} ${portBits}`;
  if (!leastAreas.has(key)) {
    const sums = widths.flatMap((wider, j) =>
      widths.slice(0, j).map((_, i) => wider + leastTree(widths.with(j, wider + 1).toSpliced(i, 1), ports, portBits)),
    );
    leastAreas.set(key, Math.min(...sums));
  }
  return leastAreas.get(key) as number;
}

function partitions(count: number, most = count): number[][] {
  if (count === 0) return [[]];
  return Array.from({ length: Math.min(count, most) }, (_, i) => i + 1).flatMap((first) =>
    partitions(count - first, first).map((rest) => [first, ...rest]),
  );
}

/** The least area over every way to divide each coefficient's taps, and every tree. */
function bruteForce(bank: FilterBank, level: number): number {
  const { inputBits, multiplierCost } = bank.model;
  const { ports, portBits } = cutAt(bank.model, bank.taps, bank.coefficientBits, level);
  const search = ([value, ...others]: number[], widths: number[]): number => {
    if (value === undefined) return leastTree(widths, ports, portBits);
    const [adders, growth] = MULTIPLIERS.get(value) as number[];
    const areas = partitions(bank.modes[0].filter((tap) => tap === value).length).map((sizes) => {
      const sums = sizes.map((size) => inputBits + Math.ceil(Math.log2(size)));
      const own = sizes.map(
        (size, i) => leastTree(Array(size).fill(inputBits), 1, 99) + multiplierCost * adders * sums[i],
      );
      return own.reduce((a, b) => a + b) + search(others, [...widths, ...sums.map((bits) => bits + growth)]);
    });
    return Math.min(...areas);
  };
  return search([...new Set(bank.modes[0])], []);
}

test('the MAT and the CAT are the least trees that brute force finds', () => {
  const widths = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 8 });
  fc.assert(
    fc.property(widths, fc.integer({ min: 1, max: 4 }), fc.integer({ min: 7, max: 10 }), (list, ports, portBits) => {
      const histogram = Array.from({ length: 11 }, (_, width) => list.filter((each) => each === width).length);
      expect(matArea(histogram, { ports, portBits })).toBe(leastTree(list, ports, portBits));
    }),
    { seed: 1, numRuns: 300 },
  );
  for (let leaves = 1; leaves <= 22; leaves++)
    expect(treeArea(leaves, 4)).toBe(leastTree(Array(leaves).fill(4), 1, 99));
});

test('the dynamic program equals brute force at every level, and is never worse than clustering', () => {
  const runs = fc.array(fc.tuple(fc.constantFrom(...MULTIPLIERS.keys()), fc.integer({ min: 1, max: 7 })), {
    minLength: 1,
    maxLength: 4,
  });
  let wins = 0;
  fc.assert(
    fc.property(
      runs,
      fc.integer({ min: 1, max: 8 }),
      fc.constantFrom(1, 1, 0.25),
      (list, inputBits, multiplierCost) => {
        const row = list.flatMap(([value, count]) => Array(count).fill(value)).slice(0, 10);
        const bank = new FilterBank([row], { inputBits, multiplierCost });
        for (let level = 0; level <= bank.topLevel; level++) {
          const [{ area, clusteringArea, isOptimal }] = bank.alone(level);
          expect([area, isOptimal]).toEqual([bruteForce(bank, level), true]);
          expect(areaOfParts(bank.design(level, 0).clusters[0])).toBe(area);
          expect(area).toBeLessThanOrEqual(clusteringArea);
          if (area < clusteringArea) wins++;
        }
      },
    ),
    { seed: 1, numRuns: 60 },
  );
  expect(wins).toBeGreaterThan(0);
});

test('the 37-tap filter has 36 adders, and trades multipliers for smaller adders where they are cheap', () => {
  const designed = (multiplierCost: number) => {
    const bank = new FilterBank([thirtySevenTaps()], { inputBits: 4, multiplierCost });
    const [{ reconfigurable }] = buildCircuits(bank, bank.design(bank.topLevel, 0));
    const [alone] = bank.alone(bank.topLevel);
    expect(reconfigurable.filter(({ kind }) => kind === 'add')).toHaveLength(36);
    return { ...alone, trees: alone.cats.map(({ coefficient, taps }) => `${taps}×${coefficient}`).sort() };
  };
  // Figure 4.a. CATs: 79 + 79 + 9. Multipliers: 9 + 9 + 0. MAT: 8 + 11 bits, then 12 + 12.
  expect(designed(1)).toMatchObject({ area: 208, clusteringArea: 208, trees: ['17×-3', '17×5', '3×4'] });
  // Figure 4.b: a tap that would widen a perfect tree of 16 gets a multiplier of its own.
  const cheap = designed(0.25);
  expect(cheap.area).toBeLessThan(cheap.clusteringArea);
  expect(cheap.trees.some((tree) => tree.startsWith('16×'))).toBe(true);
});

test('the partition of the modes has the greatest profit that brute force finds', () => {
  const areaOf = Array.from({ length: 10 }, (_, taps) => (taps === 0 ? 0 : treeArea(taps, 4) + 15));
  fc.assert(
    fc.property(fc.array(fc.nat(9), { minLength: 1, maxLength: 6 }), fc.constantFrom(...FACTORS), (counts, factor) => {
      const profit = (run: number[], common: number): number =>
        run.reduce((sum, count, i) => {
          const own = (taps: number) => areaOf[Math.max(0, taps - common)];
          const saving = i === 0 ? 0 : areaOf[Math.max(count, run[i - 1])] - own(Math.max(count, run[i - 1]));
          return sum + factor * saving - (1 - factor) * (areaOf[common] + own(count) - areaOf[count]);
        }, 0);
      const best = (rest: number[]): number =>
        Math.max(
          0,
          ...rest.map(
            (_, i) =>
              Math.max(...areaOf.map((_, size) => profit(rest.slice(0, i + 1), size))) + best(rest.slice(i + 1)),
          ),
        );
      const runs = planRuns(counts, areaOf)(factor);
      expect(runs.flatMap(({ first, last }) => counts.slice(first, last + 1))).toEqual(counts);
      const total = runs.reduce(
        (sum, { first, last, common }) => sum + profit(counts.slice(first, last + 1), common),
        0,
      );
      expect(total).toBeCloseTo(best(counts));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('as the factor rises, reconfiguration falls to nothing and area grows', () => {
  const bank = new FilterBank(shapeTemplates(5, 8, 5), { inputBits: 8, multiplierCost: 1 });
  for (let level = 0; level <= bank.topLevel; level++) {
    const designs = FACTORS.map((factor) => bank.design(level, factor));
    const reconfigured = designs.map((design) => design.meanReconfiguredArea);
    const areas = designs.map((design) => design.staticArea + design.meanReconfigurableArea);
    expect(reconfigured).toEqual(reconfigured.toSorted((a, b) => b - a));
    expect(areas).toEqual(areas.toSorted((a, b) => a - b));
    expect(reconfigured[0]).toBeGreaterThan(0);
    expect(reconfigured[10]).toBe(0);
  }
});
