/**
 * Reads a Boolean expression. From the tightest operator to the loosest:
 *
 *     not   !a  ~a  ¬a  a'  ā        and   a b  a*b  a&b  a·b  a.b        xor   a^b  a⊕b        or   a+b  a|b
 *
 * A name is a letter or `_`, then letters, digits and `_`, so `ab` is one variable. `0` and `1` are the constants.
 */
import { FramewiseError } from '../../../../core/support/errors.ts';

export interface Expression {
  /** Each once, in the order met. */
  readonly variables: readonly string[];
  evaluate(isHigh: (variable: string) => boolean): boolean;
}

type Evaluate = Expression['evaluate'];
type TokenKind = 'name' | 'constant' | 'not' | 'prime' | 'and' | 'xor' | 'or' | 'open' | 'close' | 'end';

interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  /** In characters, from 1. */
  readonly column: number;
}

/** Keeps the depth of the recursion far from the stack's. */
const MAX_LENGTH = 1000;

const PATTERNS: readonly (readonly [TokenKind, RegExp])[] = [
  ['name', /^[\p{L}_][\p{L}\d_]*/u],
  ['constant', /^\d+/],
  ['not', /^[!~¬]/],
  ['prime', /^(?:['’′]|\u0304|\u0305)/],
  ['and', /^(?:&&|[*&·.∧])/],
  ['xor', /^[\^⊕]/],
  ['or', /^(?:\|\||[+|∨])/],
  ['open', /^\(/],
  ['close', /^\)/],
];

const OPERAND_STARTS: readonly TokenKind[] = ['name', 'constant', 'not', 'open'];

function fail(column: number, cause: string): never {
  throw new FramewiseError(`Column ${column}: ${cause}.`);
}

function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  // A letter with a bar on it is the letter and a mark.
  let rest = source.replace(/\P{ASCII}/gu, (letter) =>
    /^\p{L}\u0304$/u.test(letter.normalize('NFD')) ? letter.normalize('NFD') : letter,
  );
  let column = 1;
  while (rest !== '') {
    let text = /^\s+/.exec(rest)?.[0];
    if (text === undefined) {
      const match = PATTERNS.find(([, pattern]) => pattern.test(rest));
      if (match === undefined) fail(column, `“${[...rest][0]}” is no name, constant or operator`);
      text = (match[1].exec(rest) as RegExpExecArray)[0];
      tokens.push({ kind: match[0], text, column });
    }
    column += [...text.replace(/\p{M}/gu, '')].length;
    rest = rest.slice(text.length);
  }
  return [...tokens, { kind: 'end', text: '', column }];
}

export function parseExpression(source: string): Expression {
  if (source.length > MAX_LENGTH) fail(MAX_LENGTH + 1, `an expression has at most ${MAX_LENGTH} characters`);
  const tokens = tokenize(source);
  const variables = new Set<string>();
  let at = 0;
  const take = (kind: TokenKind): boolean => tokens[at].kind === kind && ++at > 0;

  const sum = (): Evaluate => {
    const terms = [parity()];
    while (take('or')) terms.push(parity());
    return (isHigh) => terms.some((term) => term(isHigh));
  };
  const parity = (): Evaluate => {
    const terms = [product()];
    while (take('xor')) terms.push(product());
    return (isHigh) => terms.reduce((odd, term) => odd !== term(isHigh), false);
  };
  const product = (): Evaluate => {
    const factors = [factor()];
    while (take('and') || OPERAND_STARTS.includes(tokens[at].kind)) factors.push(factor());
    return (isHigh) => factors.every((each) => each(isHigh));
  };
  const factor = (): Evaluate => {
    let isInverted = false;
    while (take('not')) isInverted = !isInverted;
    const inner = operand();
    while (take('prime')) isInverted = !isInverted;
    return (isHigh) => inner(isHigh) !== isInverted;
  };
  const operand = (): Evaluate => {
    const { kind, text, column } = tokens[at++];
    if (kind === 'name') {
      variables.add(text);
      return (isHigh) => isHigh(text);
    }
    if (kind === 'constant') {
      if (text !== '0' && text !== '1') fail(column, `a constant is 0 or 1, not ${text}`);
      return () => text === '1';
    }
    if (kind !== 'open') {
      const found = kind === 'end' ? 'the expression ends' : `“${text}” stands`;
      fail(column, `${found} where a variable, a constant or “(” should be`);
    }
    const inner = sum();
    if (!take('close')) fail(column, 'this “(” is never closed');
    return inner;
  };

  const evaluate = sum();
  if (tokens[at].kind !== 'end') fail(tokens[at].column, 'this “)” closes nothing');
  return { variables: [...variables], evaluate };
}
