import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FramewiseError } from '../../../../src/core/support/errors.ts';
import { readCoefficients } from '../../../../src/labs/fir/engine/read-coefficients.ts';

const read = (text: string, scale?: number) => readCoefficients('taps.csv', new TextEncoder().encode(text), scale);

test.each([
  ['commas', '1,-2,3\n4,0,6'],
  ['spaces and comments', '# bank\n 1  -2 3 # low\n\n4 0 +6\n'],
  ['a byte-order mark, semicolons and empty rows', '\ufeffsep=;\r\n1;-2;3;\r\n;;;\r\n4;0;6;\r\n'],
  ['a title and a header', 'Filter bank 2, rev. 3\n\nh0,h1,h2\n1,-2,3\n4,0,6'],
  ['a title above spaces', 'Table 1\n1 -2 3\n4 0 6'],
  ['named rows', 'low pass\t1\t−2\t3\nhigh pass\t4\t0\t6'],
  ['numbered rows', 'mode;c0;c1;c2\n0;1;-2;3\n1;4;0;6'],
  ['numbered taps', 'tap,0,1,2\nlow,1,-2,3\nhigh,4,0,6'],
  ['taps named in the header', 'tap,tap 1,tap 2\n1,-2,3\n4,0,6'],
  ['quotes, a margin and zero decimals', ',"1.0","-2.00","3"\n,"4","0.0","6e0"'],
  ['decimal commas', '1,00;-2,00;3,00\n4,00;0,00;6,00'],
  ['a total, remarks and a broken name', 'mode,h0,h1,h2,remark\n"low\npass",1,-2,3,ok\nhigh,4,0,6,\nTotal,5,-2,9,'],
  ['columns out of order', 'h2,h1,h0\n3,-2,1\n6,0,4'],
  ['brackets', '[[1, -2, 3],\n [4, 0, 6]]'],
])('a file with %s is read', (_, text) => {
  expect(read(text).modes).toEqual([
    [1, -2, 3],
    [4, 0, 6],
  ]);
});

test('UTF-16 is read', () => {
  expect(readCoefficients('taps.txt', Buffer.from('\ufeff1\t2\r\n', 'utf16le')).modes).toEqual([[1, 2]]);
});

test('a shorter row is filled with zeros, with a note', () => {
  expect(read('1,2,3\n4')).toEqual({
    modes: [
      [1, 2, 3],
      [4, 0, 0],
    ],
    notes: ['Shorter rows were filled with zeros to 3 taps.'],
  });
});

test('a scale multiplies, and halves round away from zero', () => {
  expect(read('0,25;-0,625;0,625;1/8', 4).modes).toEqual([[1, -3, 3, 1]]);
});

test.each([
  ['1,0.5,3', 'taps.csv:1: coefficient 2, "0.5", is not a whole number; state a scale'],
  ['1;2\n1.234;5', 'taps.csv:2: coefficient 1, "1.234", could be a fraction or have its thousands grouped'],
  ['#DIV/0!,2\n3,4', 'taps.csv:1: coefficient 1, "#DIV/0!", is not a number'],
  ['1,,3', 'taps.csv:1: coefficient 2 is empty'],
  ['1,2,x\n4,5,6', 'taps.csv:1: coefficient 3, "x", is not a number'],
  ['l,2,3\n4,5,6', 'taps.csv:1: coefficient 1, "l", is not a number'],
  ['1,2\n3,4\nTotal,6', 'taps.csv:3: coefficient 1, "Total", is not a number'],
  ['1,4294967296', 'does not fit 32 bits'],
  ['a,b\n', 'taps.csv: there are no coefficients'],
  ['1\n'.repeat(65), "a mode's coefficients go in one row"],
])('%j is refused with its place and cause', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('any rows of whole numbers survive any separator', () => {
  const rows = fc.array(fc.array(fc.integer({ min: -1e6, max: 1e6 }), { minLength: 4, maxLength: 4 }), {
    minLength: 1,
  });
  fc.assert(
    fc.property(rows, fc.constantFrom(',', ', ', ';', '\t', ' ', '|'), (modes, separator) => {
      expect(read(modes.map((mode) => mode.join(separator)).join('\n')).modes).toEqual(modes);
    }),
    { seed: 1 },
  );
});

test('any text gives whole coefficients or a message for the user', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'0123-.,;\t "e\nx#[/') }), (text) => {
      try {
        expect(read(text).modes.flat().every(Number.isInteger)).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(FramewiseError);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
