/** The syntax of AIGER, ASCII and binary (Biere, Heljanko and Wieringa, "AIGER 1.9 and Beyond", 2011). */
import { inputError } from '../core/support/errors.ts';
import { checkGateCount } from './limits.ts';
import { decodeBytewise, quote, splitWords, trimBlanks } from './text.ts';

/** The numbers of one line, as the ASCII form has them. The binary form's gates have no line. */
export interface Entry {
  readonly numbers: readonly number[];
  readonly line: number | undefined;
}

export interface AigerFile {
  readonly inputs: Entry[];
  /** Each is its literal, its next state, and perhaps its reset value. */
  readonly latches: Entry[];
  /** The outputs, then the bad-state properties. */
  readonly outputs: Entry[];
  readonly badStateCount: number;
  readonly gates: Entry[];
  /** From `i0`, `l3` or `o2` to a name. */
  readonly symbols: Map<string, string>;
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const LARGEST_LITERAL = 0x7fff_ffff;

export function parseAiger(fileName: string, bytes: Uint8Array): AigerFile {
  const cursor = new Cursor(fileName, bytes);
  const [magic, ...counts] = splitWords(cursor.textLine('the header'));
  if ((magic !== 'aig' && magic !== 'aag') || counts.length < 5 || counts.length > 9 || !counts.every(isNumeral)) {
    throw cursor.error('an AIGER file starts with "aig" or "aag" and five counts');
  }
  const [variableCount, inputCount, latchCount, outputCount, gateCount, badStateCount = 0, ...rest] =
    counts.map(Number);
  if (rest.some((count) => count > 0)) {
    throw cursor.error('constraints, justice and fairness properties describe a model-checking problem, not a circuit');
  }
  const isBinary = magic === 'aig';
  const definedCount = inputCount + latchCount + gateCount;
  checkGateCount(definedCount + outputCount + badStateCount, fileName, 1);
  if (isBinary ? variableCount !== definedCount : variableCount < definedCount) {
    throw cursor.error(`the header has ${variableCount} variables, but ${definedCount} inputs, latches and gates`);
  }
  if (isBinary && bytes[cursor.offset - 1] !== LINE_FEED)
    throw cursor.error('the file is cut short, or was saved as text');
  if (isBinary && bytes[cursor.offset - 2] === CARRIAGE_RETURN) {
    throw cursor.error('this binary file was copied as text, which changed its line ends; copy it again as binary');
  }
  cursor.largestLiteral = Math.min(2 * variableCount + 1, LARGEST_LITERAL);

  const list = (length: number, entry: (index: number) => Entry): Entry[] => Array.from({ length }, (_, i) => entry(i));
  const inputs = list(inputCount, (i) =>
    isBinary ? { numbers: [2 * (1 + i)], line: 1 } : cursor.entry('an input', 1, 1),
  );
  const latches = list(latchCount, (i) => {
    if (!isBinary) return cursor.entry('a latch', 2, 3);
    const { numbers, line } = cursor.entry('a latch', 1, 2);
    return { numbers: [2 * (1 + inputCount + i), ...numbers], line };
  });
  const outputs = list(outputCount + badStateCount, () => cursor.entry('an output', 1, 1));
  const gates = list(gateCount, (i) =>
    isBinary ? cursor.binaryGate(2 * (1 + inputCount + latchCount + i)) : cursor.entry('an AND gate', 3, 3),
  );
  const symbols = parseSymbols(cursor, { i: inputCount, l: latchCount, o: outputCount, b: badStateCount });
  return { inputs, latches, outputs, badStateCount, gates, symbols };
}

function parseSymbols(cursor: Cursor, counts: Readonly<Record<string, number>>): Map<string, string> {
  const symbols = new Map<string, string>();
  // ABC follows the `c` that opens the comments with binary data, not with a line end.
  while (!cursor.atEnd() && cursor.peek() !== 'c') {
    const text = cursor.textLine('a symbol');
    if (text.trim() === '') continue;
    const [, kind, digits, name] = /^([ilob])(\d+)[ \t](.+)$/s.exec(trimBlanks(text)) ?? [];
    if (kind === undefined)
      throw cursor.error(`expected a symbol or a comment after the last gate, not ${quote(text)}`);
    const index = Number(digits);
    if (index >= counts[kind]) throw cursor.error(`the symbol ${quote(text)} names something that is not there`);
    const key = kind === 'b' ? `o${counts.o + index}` : `${kind}${index}`;
    if (symbols.has(key)) throw cursor.error(`${kind}${index} has two symbols`);
    symbols.set(key, name);
  }
  return symbols;
}

function isNumeral(word: string): boolean {
  return /^\d{1,15}$/.test(word);
}

class Cursor {
  offset = 0;
  largestLiteral = 0;
  private readonly fileName: string;
  private readonly bytes: Uint8Array;
  /** The line last read; undefined once binary data has made lines meaningless. */
  private line: number | undefined = 0;

  constructor(fileName: string, bytes: Uint8Array) {
    this.fileName = fileName;
    this.bytes = bytes;
  }

  atEnd(): boolean {
    return this.offset >= this.bytes.length;
  }

  peek(): string {
    return String.fromCharCode(this.bytes[this.offset]);
  }

  error(cause: string): Error {
    return inputError(this.fileName, this.line, cause);
  }

  textLine(what: string): string {
    const { bytes, offset: start } = this;
    if (this.line !== undefined) this.line++;
    if (this.atEnd()) throw this.error(`the file is cut short: ${what} should follow`);
    let end = start;
    while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== CARRIAGE_RETURN) end++;
    this.offset = end + (bytes[end] === CARRIAGE_RETURN && bytes[end + 1] === LINE_FEED ? 2 : 1);
    return decodeBytewise(bytes.subarray(start, end));
  }

  entry(what: string, fewest: number, most: number): Entry {
    const text = this.textLine(what);
    const words = splitWords(text);
    if (words.length < fewest || words.length > most || !words.every(isNumeral)) {
      throw this.error(`${this.atEnd() ? 'the file is cut short: ' : ''}expected ${what}, not ${quote(text)}`);
    }
    const numbers = words.map(Number);
    const tooLarge = numbers.find((literal) => literal > this.largestLiteral);
    if (tooLarge !== undefined) throw this.error(`the literal ${tooLarge} is beyond the header's last variable`);
    return { numbers, line: this.line };
  }

  binaryGate(literal: number): Entry {
    this.line = undefined;
    const first = literal - this.delta();
    const second = first - this.delta();
    if (first === literal || !(second >= 0)) throw this.error(`the gate with literal ${literal} is damaged`);
    return { numbers: [literal, first, second], line: undefined };
  }

  /** Seven bits a byte, lowest first. */
  private delta(): number {
    for (let value = 0, weight = 1; ; weight *= 128) {
      if (this.atEnd()) throw this.error('the file is cut short in the middle of its gates');
      const byte = this.bytes[this.offset++];
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
  }
}
