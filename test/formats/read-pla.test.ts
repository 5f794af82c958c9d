import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mapToLuts } from '../../src/core/map/map-to-luts.ts';
import { Random } from '../../src/core/support/random.ts';
import { writeBlif } from '../../src/formats/write-blif.ts';
import { testNeeding } from '../support/needs.ts';
import { aigColumns, readText } from '../support/netlist-text.ts';
import { abcFindsEqual, scratchFolder } from '../support/outside.ts';

const pla = (...lines: string[]) => readText('t.pla', '.i 2', '.o 2', ...lines);

test.each([
  [
    ['1- 10', '01 11', '.e'],
    ['0111', '0010'],
  ],
  [
    ['1 2|1 ~', '0 1', '4 1', '.END'],
    ['0111', '0010'],
  ],
  [
    ['.type fr', '1- 10', '00 01', '.e'],
    ['0101', '1000'],
  ],
  [
    ['.type r', '1- 10', '.e'],
    ['1111', '1010'],
  ],
  [['.p 0'], ['0000', '0000']],
])('the table %j is read as its functions', (lines, columns) => {
  expect(aigColumns(pla(...lines).aig)).toEqual(columns);
});

test("don't-cares become 0, with a note", () => {
  const { aig, notes } = pla('11 1-', '.e');
  expect([aigColumns(aig), notes]).toEqual([['0001', '0000'], ['Outputs are 0 where the table does not care.']]);
});

test.each([
  [['1x 10'], 't.pla:3: the row "1x10" should have 2 of'],
  [['111 10'], 't.pla:3: the row'],
  [['1 10', '1 10', '1 10', '1 10'], 't.pla:3: the row'],
  [['.p 2', '11 10'], 't.pla:3: the file is cut short: it has 1 of its 2 rows'],
  [['.ilb a'], 't.pla:3: .ilb has 1 names, and should have 2'],
  [['.ilb a a'], 't.pla:3: "a" has two drivers'],
  [['.mv 3 2 4'], 't.pla:3: .mv is for symbolic values'],
  [['.e', '11 10'], 't.pla:4: "11 10" comes after the end'],
])('%j is refused with its line and cause', (lines, message) => {
  expect(() => pla(...lines)).toThrow(message);
});

testNeeding('abc')('ABC reads a random table as we do, and gives its ports the same names', () => {
  const random = new Random(1);
  const word = (length: number, signs: string): string =>
    Array.from({ length }, () => signs[random.below(signs.length)]).join('');
  const text = [
    '.i 12',
    '.o 10',
    ...Array.from({ length: 40 }, () => `${word(12, '01--')} ${word(10, '01-~')}`),
    '.e',
    '',
  ].join('\n');
  const [theirs, ours] = ['t.pla', 't.blif'].map((name) => join(scratchFolder(), name));
  writeFileSync(theirs, text);
  writeFileSync(ours, writeBlif(mapToLuts(readText('t.pla', text).aig, { lutSize: 4 })));
  expect(abcFindsEqual(theirs, ours)).toBe(true);
});
