import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TableEditor } from '../../../../src/core/logic/dont-cares/table-editor.ts';
import { WindowCares } from '../../../../src/core/logic/dont-cares/window-cares.ts';
import { bitAt, tabulate } from '../../../../src/core/logic/truth-table.ts';
import { Random } from '../../../../src/core/support/random.ts';
import { behaviour, networkOf, smallNetwork } from '../../../support/small-networks.ts';

const [AND, XOR] = [0b1000, 0b0110];

/** The LUTs of a chain that combines the first `count` of `inputCount` inputs, the first of them at `signal`. */
const chain = (count: number, signal: number, table: number) =>
  Array.from({ length: count - 1 }, (_, i): [number, number, number] => [table, i === 0 ? 0 : signal + i - 1, i + 1]);

test('a change is made exactly when trying every input finds it harmless', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.integer({ min: 2, max: 6 }), async (seed, lutSize) => {
      const network = smallNetwork(seed, { lutSize });
      const random = new Random(seed);
      const editor = await TableEditor.create(network, random);
      const expected = behaviour(network);
      for (let trial = 0; trial < 30; trial++) {
        const lut = random.below(network.luts.length);
        const present = editor.network.luts[lut];
        const flipped = random.below(1 << present.inputs.length);
        const table = tabulate(present.inputs.length, (at) => bitAt(present.table, at) ^ Number(at === flipped));
        const luts = editor.network.luts.with(lut, { ...present, table });
        const isHarmless = behaviour({ ...network, luts }) === expected;
        expect(editor.tryTable(lut, table)).toBe(isHarmless);
        if (!isHarmless) expect(bitAt(editor.likelyCares(lut), flipped)).toBe(1);
      }
      expect(behaviour(editor.network)).toBe(expected);
      expect(behaviour(network)).toBe(expected);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("the solver proves a don't-care that is too wide for a window", async () => {
  // Two parities of 20 inputs never differ.
  const network = networkOf(20, ...chain(20, 20, XOR), ...chain(20, 39, XOR), [AND, 38, 57]);
  expect(new WindowCares(network).careSet(38)[0]).toBe(0b1111);
  const editor = await TableEditor.create(network, new Random(1));
  expect(editor.tryTable(38, Uint32Array.of(0b1110))).toBe(true);
});

test('the solver finds the one pattern in 2^120 that simulation misses', async () => {
  const network = networkOf(120, ...chain(120, 120, AND));
  const editor = await TableEditor.create(network, new Random(1));
  expect(bitAt(editor.likelyCares(118), 3)).toBe(0);
  expect(editor.tryTable(118, Uint32Array.of(0))).toBe(false);
  expect(bitAt(editor.likelyCares(118), 3)).toBe(1);
});

test('a refused change marks its address even if the logic is too deep for the miter', async () => {
  const network = networkOf(600, ...chain(600, 600, AND));
  const editor = await TableEditor.create(network, new Random(1));
  expect(editor.tryTable(598, Uint32Array.of(0))).toBe(false);
  expect(bitAt(editor.likelyCares(598), 3)).toBe(1);
});

test('where windows are partial, accepted changes still leave the behaviour alone', async () => {
  for (let seed = 0; seed < 3; seed++) {
    const small = smallNetwork(seed, { inputs: 10, luts: 150 });
    const outputs = [90, 110, 130, 145, 160].map((driver) => ({ name: `o${driver}`, driver }));
    const network = { ...small, outputs };
    const editor = await TableEditor.create(network, new Random(seed));
    const accepted = network.luts.filter(({ inputs }, lut) => {
      const [{ table }, care] = [editor.network.luts[lut], editor.likelyCares(lut)];
      // Every third LUT also changes address 0, which may well matter.
      const changes = (at: number) => !bitAt(care, at) || (lut % 3 === 0 && at === 0);
      return editor.tryTable(
        lut,
        tabulate(inputs.length, (at) => bitAt(table, at) ^ Number(changes(at))),
      );
    });
    expect(accepted.length).toBeGreaterThan(75);
    expect(behaviour(editor.network)).toBe(behaviour(network));
  }
});
