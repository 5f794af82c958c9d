import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/outside.ts';
import { framewise, framewiseJson, readText, scratchFile } from './framewise.ts';

/** In BLIF a start value of 3 is unknown, and a chip has to start somewhere. */
const register = (name: string, row: string, start: number) =>
  scratchFile(name, `.model m\n.inputs a b\n.outputs q\n.latch d q ${start}\n.names a b d\n${row} 1\n.end\n`);
const [open, known] = [register('open.blif', '11', 3), register('known.blif', '01', 0)];
const ASSUMPTION = /start value is left open/;
const out = (name: string) => join(scratchFolder(), name);
const values = ['--params', scratchFile('p.txt', 'a'), '--values', scratchFile('v.txt', 'a 1')];

test.each([
  ['map', open, '-k', '4'],
  ['compile', open],
  ['compare', known, open, '--effort', 'fast', '--jobs', '1'],
  ['merge', known, open],
  ['specialize', open, ...values, '--out', out('s.blif')],
])('%s prints the assumption under its verdict, and only there', (...args) => {
  const { stdout } = framewise(...args);
  expect(stdout).toMatch(/^Proved.*, under 1 assumption\.\nAssumed: .*start value is left open/m);
  expect(stdout.split(ASSUMPTION)).toHaveLength(2);
});

test.each([
  ['map', open, '-k', '4'],
  ['compile', open],
  ['sweep', known, open, '--budgets', '5', '--effort', 'fast', '--jobs', '1'],
  ['columns', known, open, '--luts-per-column', '2'],
  ['project', known, open],
])('%s has the assumption in its JSON, and among its notes', (...args) => {
  const listed = [expect.stringMatching(ASSUMPTION)];
  expect(framewiseJson(...args)).toMatchObject({ assumptions: listed, notes: expect.arrayContaining(listed) });
});

test('a design that needs no assumption is proved with none', () => {
  expect(framewise('compile', known).stdout).toMatch(/equal to its source\.\n$/);
});

test('each report of a comparison gives the assumption to its design', () => {
  const folder = scratchFolder();
  framewiseJson('compare', known, open, '--effort', 'fast', '--jobs', '1', '--out', folder);
  expect(JSON.parse(readText(folder, 'report.json')).optimized.designs).toMatchObject([
    { assumptions: [] },
    { assumptions: [expect.stringMatching(ASSUMPTION)] },
  ]);
  expect(readText(folder, 'report.csv')).toMatch(/design,B,proved.*\r?\ndesign,B,assumption,.*left open/);
  expect(readText(folder, 'report.html')).toMatch(
    /Proved.*1 assumption\.<\/p>\n<ul><li>[^<]*open\.blif: [^<]*left open/,
  );
});

test('a saved parameterized configuration keeps the assumptions of its source', () => {
  const saved = out('saved.json');
  framewiseJson('specialize', open, ...values, '--out', out('a.config'), '--save', saved);
  const again = framewiseJson('specialize', saved, ...values.slice(2), '--out', out('b.config'));
  expect(again.assumptions).toEqual([expect.stringMatching(ASSUMPTION)]);
});

test('only the function that takes the assumptions spells the word', () => {
  const source = fileURLToPath(new URL('../../src', import.meta.url));
  const spelling = readdirSync(source, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.tsx?$/.test(name))
    .filter((name) => /['`>] ?Proved\b|\bProved(:| [a-z]+ [a-z])/.test(readFileSync(join(source, name), 'utf8')));
  expect(spelling).toEqual(['flow/presentation/verdict.ts']);
});

test('a large grid states its memory before it is spent', () => {
  // So many switches are refused when routing begins.
  const { stderr } = framewise('compile', known, '--grid', '100', '--channel-width', '1000');
  expect(stderr).toMatch(
    /^framewise: A grid of 100 has [\d.]+ million switches, and will take about \d\.\d GB.*\n.*limit/,
  );
  expect(framewise('compile', known, '--grid', '4').stderr).toBe('');
});
