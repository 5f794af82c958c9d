import { expect, test } from 'vitest';
import { writeArchitecture } from '../../src/devices/fabric/formats/architecture-json.ts';
import { PRESETS } from '../../src/devices/fabric/presets.ts';
import {
  applyPatch,
  compare,
  compile,
  exportConfiguration,
  FramewiseError,
  makePatch,
} from '../../src/library/index.ts';

const gate = (kind: string) => ({
  name: `${kind}.bench`,
  contents: `INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = ${kind}(a, b)\n`,
});

test('a design compiles on a fabric file, with progress, to a configuration that can be exported', async () => {
  const stages = new Set<string>();
  const fabric = { name: 'mine.json', contents: new TextEncoder().encode(writeArchitecture(PRESETS.classic)) };
  const { report, configuration } = await compile(gate('AND'), {
    fabric,
    grid: 2,
    seed: undefined,
    onProgress: ({ stage }) => stages.add(stage),
  });
  expect(report).toMatchObject({ luts: 1, grid: 2, proved: true });
  expect(stages).toContain('prove');
  expect(configuration).toContain('"name":"classic"');
  expect(exportConfiguration(configuration, 'blif')['design.blif']).toContain('11 1');
});

test('an update keeps a saved configuration, and its patch gives the second design', async () => {
  const { configuration } = await compile(gate('AND'));
  const { optimized } = await compare([{ name: 'a', contents: configuration }, gate('OR')], { scenario: 'update' });
  expect(optimized[0]).toBe(configuration);
  const patch = makePatch(configuration, optimized[1]);
  expect(applyPatch(configuration, patch)).toBe(optimized[1]);
  expect(() => applyPatch(optimized[1], patch)).toThrow(/applies to another configuration/);
  const larger = await compile(gate('AND'), { grid: 2 });
  expect(() => makePatch(configuration, larger.configuration)).toThrow(/differ in their fabric/);
});

test.each([
  [{ name: 'a.bench' }, {}, 'design.contents must be a string or a Uint8Array'],
  [gate('AND'), { effort: 'great' }, 'options.effort must be one of fast, normal, best'],
  [gate('AND'), { fabric: 'k9' }, 'options.fabric must be one of k4n10'],
  [gate('AND'), { grid: 1.5 }, 'options.grid must be a whole number'],
  [gate('AND'), { width: 20 }, 'options has no field width'],
  [gate('FOO'), {}, 'FOO.bench:4:'],
])('a caller without types is told what is wrong: %#', async (design, options, message) => {
  const error = await compile(design as never, options as never).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(FramewiseError);
  expect(error.message).toContain(message);
});
