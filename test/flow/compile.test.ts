import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PRESETS } from '../../src/devices/fabric/presets.ts';
import { compile } from '../../src/flow/compile.ts';
import { syntheticDesign } from '../../src/formats/examples/synthetic.ts';
import { framewiseJson } from '../cli/framewise.ts';
import { anyArchitecture, blifFile, FAST, textFile } from '../support/flows.ts';
import { testNeeding } from '../support/needs.ts';
import { abcFindsEqual, scratchFolder, sharedPath } from '../support/outside.ts';
import { randomNetwork } from '../support/random-circuits.ts';

test('any small circuit compiles and proves on any fabric', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), anyArchitecture, fc.boolean(), async (seed, architecture, remap) => {
      const { report } = await compile(blifFile(randomNetwork(seed, { luts: 40, lutSize: 5 })), {
        ...FAST,
        architecture,
        seed,
        remap,
      });
      expect(report.proved).toBe(true);
    }),
    { seed: 1, numRuns: 120 },
  );
});

test.each([
  ['an empty design', '.model m\n.end'],
  ['an input wired to two outputs', '.model m\n.inputs a\n.outputs a b\n.names a b\n1 1\n.end'],
  ['constant outputs and an unused input', '.model m\n.inputs a\n.outputs one zero\n.names one\n1\n.names zero\n.end'],
  ['a flip-flop that feeds itself', '.model m\n.outputs q\n.latch q q 1\n.end'],
])('%s compiles and proves', async (_, text) => {
  for (const architecture of Object.values(PRESETS)) {
    expect((await compile(textFile('m.blif', text), { ...FAST, architecture })).report.proved).toBe(true);
  }
});

test('a ninth clock is refused by name', async () => {
  const lines = [...Array(9).keys()].map((i) => `.inputs c${i}\n.outputs q${i}\n.latch d q${i} re c${i} 0`);
  const file = textFile('m.blif', `.model m\n.inputs d\n${lines.join('\n')}\n.end`);
  await expect(compile(file, FAST)).rejects.toThrow(
    /m.blif: the design needs 9 clocks \(c0, .*c8\), and the fabric has 8/,
  );
});

test('the same seed gives the same bits, and another seed others', async () => {
  const file = textFile('d.blif', syntheticDesign(200, 1).text);
  const [first, again, other] = await Promise.all([1, 1, 2].map((seed) => compile(file, { ...FAST, seed })));
  expect(again.configuration).toEqual(first.configuration);
  expect(other.configuration).not.toEqual(first.configuration);
});

for (const suite of ['mcnc', 'iscas85', 'itc99']) {
  testNeeding('shared', 'abc')(`ABC finds the read-back of every ${suite} circuit equal to its source`, () => {
    const names = readdirSync(sharedPath('benchmarks', suite)).filter((name) => /\.(blif|bench)$/.test(name));
    const [configuration, readBack] = ['c.config', 'c.blif'].map((name) => join(scratchFolder(), name));
    const unequal = names.filter((name) => {
      const source = sharedPath('benchmarks', suite, name);
      writeFileSync(readBack, '');
      framewiseJson('compile', source, '--effort', 'fast', '--out', configuration);
      framewiseJson('readback', configuration, '--out', readBack);
      return !abcFindsEqual(source, readBack);
    });
    expect(names.length).toBeGreaterThan(10);
    expect(unequal).toEqual([]);
  });
}
