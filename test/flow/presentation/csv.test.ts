import { expect, test } from 'vitest';
import { csvText } from '../../../src/flow/presentation/csv.ts';

test('cells are quoted as RFC 4180 asks', () => {
  expect(
    csvText([
      ['a,b', 'say "hi"', 'two\nlines', 'plain'],
      [1.5, -2, undefined, true],
    ]),
  ).toBe('"a,b","say ""hi""","two\nlines",plain\r\n1.5,-2,,true\r\n');
});

test.each(['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '\t=1', '\r=1'])('the text %j cannot run as a formula', (text) => {
  expect(csvText([[text]])).toMatch(/^"?'/);
});
