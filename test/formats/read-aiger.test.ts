import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testNeeding } from '../support/needs.ts';
import { aigColumns, portsOf, readText } from '../support/netlist-text.ts';
import { runAbc, scratchFolder } from '../support/outside.ts';

test('ASCII gates may come in any order, with unused variables between them', () => {
  const { aig } = readText(
    't.aag',
    'aag 7 2 0 2 3',
    '2',
    '4',
    '6',
    '12',
    '6 13 15',
    '12 2 4',
    '14 3 5',
    'i0 x',
    'i1 y',
    'o0 sum',
    'o1 carry',
    'c',
    'o0 no',
  );
  expect(portsOf(aig)).toEqual({ inputs: ['x', 'y'], outputs: ['sum', 'carry'], flipFlops: [] });
  expect(aigColumns(aig)).toEqual(['0110', '0001']);
});

test('binary gates are differences from their own literal', () => {
  expect(aigColumns(readText('t.aig', 'aig 3 2 0 1 1', '7', '\x01\x03').aig)).toEqual(['1011']);
});

test('a latch starts at its reset value, and at 0 with a note where that is open', () => {
  const design = readText('t.aag', 'aag 3 0 3 0 0', '2 3', '4 2 1', '6 4 6');
  expect(design.aig.flipFlops.map(({ start }) => start)).toEqual([0, 1, 0]);
  expect(design.assumptions).toEqual([expect.stringMatching(/left open/), expect.stringMatching(/no outputs/)]);
});

testNeeding('abc')('ports and latches without a symbol get the names that ABC gives them', () => {
  const latches = Array.from({ length: 11 }, (_, i) => `${2 * i + 2}\n`).join('');
  const folder = scratchFolder();
  for (const text of [`aig 21 10 11 2 0\n${latches}2\n27\n`, 'aig 4 2 2 2 0\n2 1\n4\n6\n9\ni0 a\nl0 q\no1 y\n']) {
    writeFileSync(join(folder, 't.aig'), text);
    runAbc(`read "${join(folder, 't.aig')}"; write_blif "${join(folder, 't.blif')}"`);
    const printed = readFileSync(join(folder, 't.blif'), 'utf8');
    expect(portsOf(readText('t.aig', text).aig)).toEqual(portsOf(readText('t.blif', printed).aig));
  }
});

test.each([
  ['aag 1 1 0 1 0\n2\n', 't.aag:3: the file is cut short'],
  ['aig 3 2 0 1 1\n6\n\x02', 'cut short'],
  ['aig 3 2 0 1 1\n6\n\x07\x01', 'damaged'],
  ['aig 3 2 0 1 1\r\n6\r\n\x02\x02', 'copied as text'],
  ['aag 2 1 0 1 0\n2\n4\n', 't.aag:3: nothing drives literal 4'],
  ['aag 1 1 0 1 0\n2\n9\n', 't.aag:3: the literal 9'],
  ['aag 2 2 0 0 0\n2\n2\n', 't.aag:3: literal 2 has two drivers'],
  ['aag 2 0 0 0 2\n2 4 1\n4 2 1\n', 't.aag:2: combinational loop: "2" → "4" → "2"'],
  ['aag 2 1 1 0 0\n2\n4 2 2\n', 't.aag:3: a latch resets'],
  ['aag 1 1 0 0 0 0 1\n2\n2\n', 'constraints'],
  ['aag 2 1 0 0 0\n2\n4 2 2\n', 't.aag:3: expected a symbol'],
  ['aig 999999999 999999999 0 0 0\n', 'more than 1,000,000 gates'],
])('%j is refused with its cause', (text, message) => {
  expect(() => readText('t.aag', text)).toThrow(message);
});
