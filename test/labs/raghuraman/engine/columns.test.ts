import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FramewiseError } from '../../../../src/core/support/errors.ts';
import { readDesign } from '../../../../src/formats/read-design.ts';
import { writeBlif } from '../../../../src/formats/write-blif.ts';
import { type ColumnsOptions, optimizeColumns } from '../../../../src/labs/raghuraman/engine/columns.ts';
import { testNeeding } from '../../../support/needs.ts';
import { abcFindsEqual, scratchFolder, sharedPath } from '../../../support/outside.ts';
import { blifNodes, recountFrames } from '../../../support/recount-columns.ts';
import { behaviour, smallNetwork } from '../../../support/small-networks.ts';

const read = (text: string, fileName = 'design.blif') => readDesign(fileName, new TextEncoder().encode(text));
const behaviourOf = (text: string) => behaviour(read(text).luts ?? expect.unreachable());
const optimize = (a: string, b: string, options: Partial<ColumnsOptions> = {}) =>
  optimizeColumns(read(a, 'a.blif'), read(b, 'b.blif'), { lutsPerColumn: 2, effort: 'fast', ...options });

/** Four inputs, the output `y`, and statements whose lines are separated by semicolons. */
const blif = (...statements: string[]) =>
  ['.model m', '.inputs p q r s', '.outputs y', ...statements, '.end', ''].join('\n').replaceAll('; ', '\n');

test.each(['anneal', 'raghuraman'] as const)('%s keeps the behaviour, and reports what a recount finds', (method) =>
  fc.assert(
    fc.asyncProperty(fc.nat(), fc.nat(4), fc.integer({ min: 1, max: 25 }), async (seed, more, lutsPerColumn) => {
      const a = writeBlif(smallNetwork(seed, { luts: 16 }));
      const b = writeBlif(smallNetwork(seed + 1, { luts: 14 + more }));
      const { before, after, steps, blifA, blifB } = await optimize(a, b, { lutsPerColumn, method, seed });
      const sites = [...new Set([...blifNodes(a).keys(), ...blifNodes(b).keys()])];
      expect(before).toBe(recountFrames(a, b, sites, lutsPerColumn));
      expect(after).toBe(recountFrames(blifA, blifB, sites, lutsPerColumn));
      expect(after).toBe(Math.min(...steps.map(({ frames }) => frames)));
      expect([blifA, blifB].map(behaviourOf)).toEqual([a, b].map(behaviourOf));
      for (const nodes of [blifA, blifB].map(blifNodes)) {
        expect([...nodes.keys()]).toEqual([...sites, 'pin_off']);
        expect(sites.map((name) => nodes.get(name)?.pins.length)).toEqual(sites.map(() => 4));
      }
    }),
    { seed: 1, numRuns: 40 },
  ),
);

test("sites follow A's file order, not its topological order or B's", async () => {
  const a = blif('.names u v y; 11 1', '.names p q u; 11 1', '.names r s v; 11 1');
  const b = blif('.names p q u; 11 1; 00 1', '.names r s v; 11 1; 00 1', '.names u v y; 11 1');
  // Columns (y, u) and (v) differ in 4 frames each; (u, v) and (y) would differ in 4 and none.
  expect((await optimize(a, b)).before).toBe(8);
});

test("polarity turns an inner XNOR into an XOR, which the paper's procedure cannot", async () => {
  const odd = ['0001', '0010', '0100', '1000', '1110', '1101', '1011', '0111'];
  const parity = (value: number) => odd.map((row) => `${row} ${value}`).join('; ');
  const a = blif(`.names p q r s u; ${parity(1)}`, '.names u y; 1 1');
  const b = blif(`.names p q r s u; ${parity(0)}`, '.names u y; 0 1');
  expect((await optimize(a, b, { method: 'raghuraman' })).after).toBe(16);
  expect((await optimize(a, b)).after).toBe(0);
});

test('an output is never inverted: p and p̄ keep the frame in which all pins are 0', async () => {
  expect((await optimize(blif('.names p y; 1 1'), blif('.names p y; 0 1'))).after).toBe(1);
});

test('a spare pin may repeat an input: p on all four pins fits inside an AND of four', async () => {
  const [buffer, and] = [blif('.names p y; 1 1'), blif('.names p q r s y; 1111 1')];
  expect((await optimize(buffer, and, { method: 'raghuraman' })).after).toBe(1);
  const { after, blifA } = await optimize(buffer, and);
  expect(after).toBe(0);
  expect(blifNodes(blifA).get('y')?.pins).toEqual(['p', 'p', 'p', 'p']);
});

test('a LUT that one design lacks costs frames before, and none after', async () => {
  const a = blif('.names p y; 1 1', '.names p q spare; 11 1');
  const { before, after, blifB } = await optimize(a, blif('.names p y; 1 1'));
  expect([before, after]).toEqual([4, 0]);
  expect(blifNodes(blifB).get('spare')?.pins).toEqual(Array(4).fill('pin_off'));
});

test("names that clash with the constant's or with the other design's inputs do no harm", async () => {
  const a = blif('.names p q pin_off; 11 1', '.names pin_off t; 0 1', '.names t y; 1 1');
  const b = blif('.inputs t', '.names t q y; 10 1');
  const { blifA, blifB } = await optimize(a, b);
  expect([blifA, blifB].map(behaviourOf)).toEqual([a, b].map(behaviourOf));
});

test('designs without LUTs need no frames', async () => {
  const wire = '.model m\n.inputs p\n.outputs p\n.end\n';
  expect(await optimize(wire, wire)).toMatchObject({ before: 0, after: 0 });
});

test('the same seed gives the same files, and progress rises to 1', async () => {
  const [a, b] = [5, 6].map((seed) => writeBlif(smallNetwork(seed, { luts: 40 })));
  const fractions: number[] = [];
  expect(await optimize(a, b, { onProgress: (fraction) => fractions.push(fraction) })).toEqual(await optimize(a, b));
  expect(fractions).toEqual(fractions.toSorted((x, y) => x - y));
  expect(fractions.at(-1)).toBe(1);
});

test('a result that differs from its source is an error', async () => {
  const [and, or] = [read(blif('.names p q y; 11 1'), 'a.blif'), read(blif('.names p q y; 00 0'))];
  await expect(optimizeColumns({ ...and, aig: or.aig }, or, { lutsPerColumn: 1 })).rejects.toThrow(
    /^a\.blif: .*not proved.*output "y" differs/,
  );
});

test('other formats, wide LUTs and impossible column heights are refused with the cause', async () => {
  const fine = blif('.names p y; 1 1');
  const gates = read('INPUT(p)\nOUTPUT(y)\ny = NOT(p)\n', 'gates.bench');
  await expect(optimizeColumns(gates, read(fine), { lutsPerColumn: 2 })).rejects.toThrow(/^gates\.bench: .*not BLIF/);
  await expect(optimize(fine, blif('.inputs t', '.names p q r s t y; 11111 1'))).rejects.toThrow(
    /^b\.blif: the LUT "y" has 5 inputs/,
  );
  for (const lutsPerColumn of [0, -1, 1.5, Number.NaN]) {
    await expect(optimize(fine, fine, { lutsPerColumn })).rejects.toThrow(FramewiseError);
  }
});

async function optimizeAndAskAbc(paths: string[], lutsPerColumn: number) {
  const [a, b] = paths.map((path) => readFileSync(sharedPath('benchmarks', path), 'utf8'));
  const result = await optimize(a, b, { lutsPerColumn });
  [result.blifA, result.blifB].forEach((text, design) => {
    const written = join(scratchFolder(), 'written.blif');
    writeFileSync(written, text);
    expect(abcFindsEqual(sharedPath('benchmarks', paths[design]), written)).toBe(true);
  });
  return result;
}

testNeeding('shared', 'abc')('c1908 in columns of 6 falls from 164 frames by 70%, and ABC agrees', async () => {
  const { before, after } = await optimizeAndAskAbc(['columns/c1908.a.blif', 'columns/c1908.b.blif'], 6);
  expect(before).toBe(164);
  expect(after).toBeLessThan(0.3 * before);
});

testNeeding('shared', 'abc')('ABC confirms two rewritten designs with flip-flops', async () => {
  await optimizeAndAskAbc(['mcnc/diffeq.blif', 'mcnc/tseng.blif'], 20);
});
