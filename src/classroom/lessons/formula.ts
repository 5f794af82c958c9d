/** Arithmetic on facts, and the sentences that have it in braces. Nothing here runs a lesson's text as code. */
import { FramewiseError } from '../../core/support/errors.ts';
import { formatCount, formatNs } from '../../flow/presentation/figures.ts';

export type Value = number | string;
export type Facts = Readonly<Record<string, Value | undefined>>;

const OPERATORS: Record<string, (a: number, b: number) => number> = {
  and: (a, b) => Number(a !== 0 && b !== 0),
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '=': (a, b) => Number(a === b),
  '>=': (a, b) => Number(a >= b),
  '>': (a, b) => Number(a > b),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};
/** Loosest first. */
const LEVELS = [['and'], ['<', '<=', '=', '>=', '>'], ['+', '-'], ['*', '/']];

/** A comparison is 1 or 0. `factOf` is asked for every fact in the formula. */
export function evaluate(formula: string, factOf: (name: string) => Value): Value {
  const tokens = formula.match(/[a-z][\w.]*|\d+(?:\.\d+)?|[<>]=|\S/gi) ?? [];
  let at = 0;
  const fault = (): Error =>
    new FramewiseError(`"${formula}" ${at < tokens.length ? `has "${tokens[at]}" out of place` : 'is cut short'}`);
  const operand = (): Value => {
    const token = tokens[at] ?? '';
    if (!/^[a-z\d(]/i.test(token)) throw fault();
    at++;
    if (token !== '(') return /^\d/.test(token) ? Number(token) : factOf(token);
    const inner = chain(0);
    if (tokens[at] !== ')') throw fault();
    at++;
    return inner;
  };
  const chain = (level: number): Value => {
    if (level === LEVELS.length) return operand();
    let value = chain(level + 1);
    while (LEVELS[level].includes(tokens[at])) value = OPERATORS[tokens[at++]](Number(value), Number(chain(level + 1)));
    return value;
  };
  const value = chain(0);
  if (at < tokens.length) throw fault();
  return value;
}

/** Two decimals at most, and none from 100 up. */
export function formatValue(value: number): string {
  return formatCount(Math.abs(value) < 100 ? Number(value.toFixed(2)) : Math.round(value));
}

const STYLES = new Map<string, (value: number) => string>([
  ['', formatValue],
  ['whole', (value) => formatCount(Math.round(value))],
  ['percent', (value) => `${formatCount(Math.round(100 * value))}%`],
  ['ns', formatNs],
]);

export interface Piece {
  readonly kind: 'plain' | 'strong' | 'code' | 'figure';
  readonly text: string;
}

/** Splits a sentence at `**strong**`, `` `code` `` and `{formula|style}`, and works out the last. */
export function spell(sentence: string, factOf: (name: string) => Value): Piece[] {
  return sentence.split(/(`[^`]+`|\*\*[^*{}]+\*\*|\{[^{}]*\})/).map((part, at): Piece => {
    if (at % 2 === 0) {
      if (/[{}]/.test(part))
        throw new FramewiseError('it has a brace without a partner; write a plain one in `backticks`');
      return { kind: 'plain', text: part };
    }
    if (part[0] === '`') return { kind: 'code', text: part.slice(1, -1) };
    if (part[0] === '*') return { kind: 'strong', text: part.slice(2, -2) };
    const [formula, ...rest] = part.slice(1, -1).split('|');
    const style = STYLES.get(rest.join('|').trim());
    if (style === undefined) throw new FramewiseError(`"${rest.join('|')}" is no style: use whole, percent or ns`);
    const value = evaluate(formula, factOf);
    return { kind: 'figure', text: typeof value === 'string' ? value : Number.isFinite(value) ? style(value) : '–' };
  });
}
