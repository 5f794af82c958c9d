import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { FramewiseError } from '../../../src/core/support/errors.ts';
import { Random } from '../../../src/core/support/random.ts';
import { PRESETS } from '../../../src/devices/fabric/presets.ts';
import { methods } from '../../../src/flow/labs.ts';
import { DEFAULT_COMPARE_OPTIONS, EFFORTS, TECHNIQUES } from '../../../src/flow/options.ts';
import { readLink, writeLink } from '../../../src/flow/project/link.ts';
import { projectName, readProject, writeProject } from '../../../src/flow/project/project-file.ts';
import { settingsOf, storedSettings } from '../../../src/flow/project/settings.ts';
import { parseSnapshot, type Snapshot } from '../../../src/flow/project/snapshot.ts';
import { EXAMPLE_PAIRS } from '../../../src/formats/examples/examples.ts';
import { encodeText } from '../../../src/formats/text.ts';

const RUNS = { seed: 9, numRuns: 100 };
const FIXTURE = 'test/fixtures/project-v1';
const LINK = readFileSync(`${FIXTURE}/link.txt`, 'utf8').trim();
const PROJECT = readFileSync(`${FIXTURE}/work.framewise`, 'utf8');
const open = (text: string) => readProject({ name: 'x.framewise', bytes: encodeText(text) });

const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined });
const name = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('<img src=x>', '=1+1', 'a&share=2.b#?', '%'));
const texts = fc.dictionary(name, name, { maxKeys: 3, noNullPrototype: true });
const bytes = fc.oneof(
  fc.uint8Array(),
  name.map(encodeText),
  name.map((text) => encodeText(`\ufeff${text}\r\n`)),
);
const plain = <Shape extends object>(shape: { [Key in keyof Shape]: fc.Arbitrary<Shape[Key]> }) =>
  fc.record(shape, { noNullPrototype: true }) as fc.Arbitrary<Shape>;
const file = {
  name,
  bytes,
  sources: maybe(fc.array(plain({ name, bytes }), { maxLength: 2 })),
  top: maybe(name),
  parameters: maybe(texts),
};
const share = fc.double({ min: 0, max: 1, noNaN: true }).map(Math.abs);
const options = plain({
  architecture: plain({
    preset: fc.constantFrom(...Object.values(PRESETS)),
    frameRows: fc.nat(9),
    padsPerTile: fc.constantFrom(2, 8),
  }).map(({ preset, ...change }) => ({ ...preset, ...change })),
  grid: maybe(fc.integer({ min: 1, max: 400 })),
  seed: fc.nat(),
  effort: fc.constantFrom(...EFFORTS),
  method: fc.constantFrom(...methods()),
  without: fc.subarray([...TECHNIQUES]),
  speedBudgetPercent: share,
  placer: maybe(plain({ tradeOff: share })),
  methodWeights: maybe(plain({ alpha: share, beta: share })),
  weights: fc.array(plain({ from: fc.constant(0), to: fc.constantFrom(1, 2), weight: share }), { maxLength: 2 }),
}).map((chosen) => ({ ...DEFAULT_COMPARE_OPTIONS, ...chosen }));
const settings = options.map((each) => storedSettings({ ...settingsOf(), options: each }));
const snapshots: fc.Arbitrary<Snapshot> = plain({
  designs: fc.array(fc.option(plain({ ...file, draft: maybe(plain(file)) })), { maxLength: 3 }),
  settings,
  view: fc.constantFrom('compare', 'annealing'),
  parameters: texts,
  selected: maybe(plain({ kind: fc.constant('lut' as const), site: fc.nat(), name: maybe(name) })),
  pieces: plain({ unknown: texts }),
});

test('a link and a project file each give back what went in', () => {
  fc.assert(
    fc.property(snapshots, (snapshot) => {
      const { hash } = new URL(`https://example.org/${writeLink(snapshot)}`);
      expect(readLink(hash)).toEqual(snapshot);
      expect(readProject({ name: 'x', bytes: writeProject(snapshot) })).toEqual(snapshot);
    }),
    RUNS,
  );
});

test('stored settings give the engine the options that they came from', () => {
  fc.assert(
    fc.property(options, (chosen) => {
      const stored = JSON.stringify({ settings: storedSettings({ ...settingsOf(), options: chosen }) });
      expect(settingsOf(parseSnapshot(JSON.parse(stored), 'x').settings).options).toEqual(chosen);
    }),
    RUNS,
  );
});

test('the link, the project file and the stored record of version 1 hold the same work', () => {
  const snapshot = open(PROJECT);
  expect(snapshot.designs?.map((design) => design?.name)).toEqual(['parity.bench', 'full-adder.blif']);
  expect(settingsOf(snapshot.settings).options).toMatchObject({
    architecture: { name: 'mine', padsPerTile: 2 },
    seed: 7,
    speedBudgetPercent: 10,
  });
  expect(readLink(LINK)).toEqual(snapshot);
  expect(readLink(`${LINK})`)).toEqual(snapshot);
  const { work, designs } = JSON.parse(readFileSync(`${FIXTURE}/stored-record.txt`, 'utf8'), (key, value) =>
    key === 'bytes' ? Uint8Array.from(value) : value,
  );
  expect(parseSnapshot({ ...work.choices, designs }, 'x')).toEqual(snapshot);
});

test('work that names no rounding of Fc keeps the one for each pin, and new work has VPR’s', () => {
  const { fcRounding, ...earlier } = PRESETS.k6n10;
  const stored = open('{"format": "framewise-project", "version": 1, "settings": {"fabric": "k6n10"}}').settings;
  expect(settingsOf(stored).options.architecture).toStrictEqual(earlier);
  expect(storedSettings(settingsOf(stored))).toMatchObject({ fabric: 'k6n10', fabricFile: undefined });
  expect(storedSettings(settingsOf())).toMatchObject({ fabric: 'k4n10', fcRounding: 'port' });
});

test('an example goes by its name, until one byte of it changes', () => {
  for (const { id } of EXAMPLE_PAIRS) {
    const snapshot = parseSnapshot({ designs: id, view: 'compare', parameters: {} }, 'x');
    expect(writeLink(snapshot)?.length).toBeLessThan(140);
    const designs = snapshot.designs?.map((design) => design && { ...design, bytes: design.bytes.with(0, 32) });
    expect(readLink(writeLink({ ...snapshot, designs }) as string).designs).toEqual(designs);
  }
});

test('a link that is cut or changed anywhere is refused, or still says the same', () => {
  const start = LINK.indexOf('share=') + 'share='.length;
  const place = fc.integer({ min: start, max: LINK.length - 1 });
  fc.assert(
    fc.property(place, fc.constantFrom('', 'A', '7', '_', '%', ' '), (at, character) => {
      expect(() => readLink(LINK.slice(0, at))).toThrow('The link is damaged or cut short');
      let read: Snapshot;
      try {
        read = readLink(LINK.slice(0, at) + character + LINK.slice(at + 1));
      } catch (error) {
        return void expect(error).toBeInstanceOf(FramewiseError);
      }
      expect(read).toEqual(open(PROJECT));
    }),
    RUNS,
  );
});

test('any value in any field of a project is taken, or refused with a message that names the file', () => {
  const lines = PROJECT.split('\n');
  const fields = [...lines.keys()].filter((line) => /^ *"\w+": [^{[]/.test(lines[line]));
  fc.assert(
    fc.property(fc.constantFrom(...fields), fc.json({ maxDepth: 2 }), (line, json) => {
      try {
        settingsOf(
          open(
            lines
              .with(
                line,
                lines[line].replace(/: .*?(,?)$/, (_, comma) => `: ${json}${comma}`),
              )
              .join('\n'),
          ).settings,
        );
      } catch (error) {
        expect(error).toBeInstanceOf(FramewiseError);
        expect((error as Error).message).toMatch(/^x\.framewise/);
      }
    }),
    { ...RUNS, numRuns: 300 },
  );
});

test('a link unpacks to at most 1 MiB, and none is made that would be longer or unpack to more', () => {
  const linkOf = (size: number) =>
    `#/compare?share=1.${Buffer.from(gzipSync(encodeText(`{${' '.repeat(size - 2)}}`))).toString('base64url')}`;
  expect(readLink(linkOf(1 << 20)).view).toBe('compare');
  expect(() => readLink(linkOf((1 << 20) + 1))).toThrow('damaged');
  const random = new Random(1);
  for (const bytes of [new Uint8Array(1 << 18), Uint8Array.from({ length: 7000 }, () => random.below(256))]) {
    expect(writeLink({ designs: [{ name: 'a', bytes }] })).toBeUndefined();
  }
});

test.each([
  ['', 'x.framewise: the project file is damaged or cut short'],
  ['.model m', 'x.framewise: not a project file'],
  ['{"format": "framewise-project"}', 'x.framewise is damaged: it has no valid version'],
  ['{"format": "framewise-project", "version": 2, "more": 1}', 'x.framewise is from a newer Framewise'],
  [PROJECT.replace('"seed"', '"sede"'), 'at "settings", there is no field "sede"'],
  [PROJECT.replace('"lutSize": 4', '"lutSize": 40'), "the fabric's lutSize must be a whole number from 2 to 8"],
])('project %# is refused with its cause', (text, message) => {
  expect(() => open(text)).toThrow(message);
});

test('a project is named after its designs, with nothing of their paths or markup', () => {
  const designs = ['../rtl/top.v', '<img src=x>.blif'].map((each) => ({ name: each, bytes: new Uint8Array() }));
  expect(projectName({ designs })).toBe('top-imgsrcx.framewise');
});
