import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FramewiseError } from '../../../../src/core/support/errors.ts';
import { parseExpression } from '../../../../src/labs/raghuraman/engine/worksheet/parse-expression.ts';

const NAMES = ['a', 'b', 'x_1', 'Größe'];
const PATTERNS = [...Array(16).keys()];

function valuesOf(text: string) {
  const expression = parseExpression(text);
  return PATTERNS.map((pattern) => Number(expression.evaluate((name) => ((pattern >> NAMES.indexOf(name)) & 1) > 0)));
}

/** A text with as few parentheses as its operators allow, how tightly its outermost one binds, and its values. */
type Sample = { text: string; binds: number; values: number[] };
const within = ({ text, binds }: Sample, least: number) => (binds < least ? `(${text})` : text);
const OPERATORS = [
  { spellings: ['+', ' | ', '||', '∨'], apply: (x: number, y: number) => x | y },
  { spellings: ['^', ' ⊕ '], apply: (x: number, y: number) => x ^ y },
  { spellings: [' ', '*', ' & ', '&&', '·', '.', '∧'], apply: (x: number, y: number) => x & y },
];

const { sample } = fc.letrec<{ sample: Sample }>((tie) => ({
  sample: fc.oneof(
    { maxDepth: 5 },
    fc.nat(3).map((i) => ({ text: NAMES[i], binds: 4, values: PATTERNS.map((pattern) => (pattern >> i) & 1) })),
    fc.nat(1).map((value) => ({ text: `${value}`, binds: 4, values: PATTERNS.map(() => value) })),
    fc.tuple(tie('sample'), fc.constantFrom('!', '~', '¬', "'", '’')).map(([inner, sign]) => ({
      text: "'’".includes(sign) ? within(inner, 3) + sign : sign + within(inner, 3),
      binds: 3,
      values: inner.values.map((value) => 1 - value),
    })),
    {
      weight: 4,
      arbitrary: fc.tuple(tie('sample'), tie('sample'), fc.nat(2), fc.nat()).map(([left, right, binds, choice]) => {
        const { spellings, apply } = OPERATORS[binds];
        const text = within(left, binds) + spellings[choice % spellings.length] + within(right, binds);
        return { text, binds, values: left.values.map((value, i) => apply(value, right.values[i])) };
      }),
    },
  ),
}));

test('an expression in any spelling has the values of the tree it was written from', () => {
  fc.assert(
    fc.property(sample, ({ text, values }) => void expect(valuesOf(text)).toEqual(values)),
    { seed: 1, numRuns: 400 },
  );
});

test('a bar inverts, and a parenthesis needs no sign before it', () => {
  expect(valuesOf('ā(b\u0305+a)')).toEqual(valuesOf('!a & !b'));
  expect(parseExpression('ab + b ab').variables).toEqual(['ab', 'b']);
});

test.each([
  ['', 'Column 1: the expression ends where a variable, a constant or “(” should be.'],
  ['a + ', 'Column 5: the expression ends where a variable, a constant or “(” should be.'],
  ['a + * b', 'Column 5: “*” stands where a variable, a constant or “(” should be.'],
  ['a (b + c', 'Column 3: this “(” is never closed.'],
  ['a + b) c', 'Column 6: this “)” closes nothing.'],
  ['ā = b', 'Column 3: “=” is no name, constant or operator.'],
  ['a 10', 'Column 3: a constant is 0 or 1, not 10.'],
  ['('.repeat(1001), 'Column 1001: an expression has at most 1000 characters.'],
])('bad expression %# is refused with its column and cause', (text, message) => {
  expect(() => parseExpression(text)).toThrow(new FramewiseError(message));
});

test('any text is read, or refused with a column inside it', () => {
  const soup = fc.string({ unit: fc.constantFrom(..."ab01 2+*^!'()(=😀") });
  fc.assert(
    fc.property(fc.oneof(soup, fc.string({ unit: 'binary' }), fc.constant('('.repeat(1000))), (text) => {
      try {
        parseExpression(text).evaluate(() => true);
      } catch (error) {
        expect(error).toBeInstanceOf(FramewiseError);
        expect(Number(/^Column (\d+): /.exec(error.message)[1])).toBeLessThanOrEqual(text.length + 1);
      }
    }),
    { seed: 2, numRuns: 500 },
  );
});
