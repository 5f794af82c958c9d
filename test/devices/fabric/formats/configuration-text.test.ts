import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { proveEqual } from '../../../../src/core/logic/prove.ts';
import { readBack } from '../../../../src/devices/fabric/bits/read-back.ts';
import { readBackToBlif } from '../../../../src/devices/fabric/file-tools.ts';
import { writeConfiguration } from '../../../../src/devices/fabric/formats/configuration-text.ts';
import { writePatch } from '../../../../src/devices/fabric/formats/patch-text.ts';
import { readConfiguration } from '../../../../src/devices/fabric/formats/read-configuration.ts';
import { applyPatchFile } from '../../../../src/flow/apply.ts';
import { readDesign } from '../../../../src/formats/read-design.ts';
import { anyArchitecture, blifFile, compiled, textFile } from '../../../support/flows.ts';
import { randomNetwork } from '../../../support/random-circuits.ts';

const size = { grid: 2, channelWidth: 20 };
const [a, b] = await Promise.all(
  [3, 4].map(async (seed) => (await compiled(blifFile(randomNetwork(seed)), size)).configuration),
);
const text = writeConfiguration(a);
const read = (content) => readConfiguration('a.config', textFile('', content).bytes);
const apply = (base, patch) => applyPatchFile(textFile('a.config', base), textFile('p.patch', patch));

function fixture(name) {
  return { name, bytes: readFileSync(new URL(`../../../fixtures/configuration-v1/${name}`, import.meta.url)) };
}

test('a configuration survives writing and reading, on any fabric and with any names', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), anyArchitecture, fc.string({ unit: 'binary' }), async (seed, architecture, name) => {
      const { configuration } = await compiled(blifFile(randomNetwork(seed)), { architecture });
      const inputs = configuration.labels.inputs.map((input, i) => ({ ...input, name: `${name}\n"${i}` }));
      const named = { ...configuration, labels: { ...configuration.labels, design: name, inputs } };
      expect(read(writeConfiguration(named))).toEqual(named);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('a file saved with a byte-order mark, CRLF and capital digits is the same configuration', () => {
  const saved = `\ufeff${text.replace(/ [0-9a-f]+$/gm, (hex) => hex.toUpperCase()).replaceAll('\n', '\r\n')}`;
  expect(apply(saved, writePatch(a, b))).toBe(writeConfiguration(b));
});

test.each([
  ['a newer version', text.replace('config 1', 'config 2'), /a.config:1: the file is of version "2"/],
  ['no header', 'frame 0.0.0 lut 00', /a.config:1: not a configuration/],
  ['a lost frame', text.replace(/frame [^\n]*\n$/, ''), /a.config: frame \S+ is missing/],
  ['a frame cut short', text.slice(0, -3), /a.config:\d+: frame \S+ must be \d+ hexadecimal digits/],
  ['a frame twice', text + text.match(/frame .*/)[0], /is given twice/],
  ['a pad that is not there', text.replace(/input \d+/, 'input 9999'), /a.config:\d+: there is no pad 9999/],
  ['a huge grid', text.replace('grid 2', 'grid 99999'), /a.config:3: The grid must be/],
  ['a patch', writePatch(a, b), /this is a patch/],
])('%s is refused with its place', (_, content, message) => {
  expect(() => read(content)).toThrow(message);
});

test('a patch is refused on another configuration, and when a frame of it is lost', () => {
  expect(() => apply(writeConfiguration(b), writePatch(a, b))).toThrow(
    /p.patch: the patch applies to another configuration/,
  );
  expect(() => apply(text, writePatch(a, b).replace(/frame [^\n]*\n$/, ''))).toThrow(/damaged or cut short/);
});

test('whatever is changed in a file, it reads back as a circuit or gives our own error', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(text.length - 1), fc.constantFrom(...'0137acf \n"x-')), { minLength: 1, maxLength: 6 }),
      (edits) => {
        const characters = [...text];
        for (const [at, character] of edits) characters[at] = character;
        try {
          expect(readBackToBlif(textFile('a.config', characters.join('')))).toMatch(/\.end/);
        } catch (error) {
          expect(error).toMatchObject({ name: 'FramewiseError', message: expect.stringMatching(/^a.config/) });
        }
      },
    ),
    { seed: 1, numRuns: 400 },
  );
});

test.each(['k4n10', 'classic-packed', 'k4n4-port'])(
  'the files of version 1 for %s still mean the same circuits',
  async (fabric) => {
    const patched = textFile('b.config', applyPatchFile(fixture(`${fabric}.config`), fixture(`${fabric}.patch`)));
    for (const [file, source] of [
      [fixture(`${fabric}.config`), fixture('a.blif')],
      [patched, fixture('b.blif')],
    ]) {
      const network = readBack(readConfiguration(file.name, file.bytes));
      expect(await proveEqual(readDesign(source.name, source.bytes).aig, network)).toEqual({ verdict: 'proved' });
    }
  },
);
