/** The parameters of cells, as numbers. One that a cell reads is a number or is refused: it never passes for left out. */
import type { Place } from '../places.ts';
import type { SourceNetlist } from '../source-netlist.ts';
import { quote } from '../text.ts';

export interface Literal {
  /** Unknown bits are 0. */
  readonly value: bigint;
  /** A mask of the bits that are x or z. */
  readonly unknown: bigint;
}

export interface Parameter {
  readonly text: string;
  /** Undefined if the text is no number. */
  readonly literal: Literal | undefined;
  readonly place: Place;
}

/** By their names in upper case. */
export type Parameters = ReadonlyMap<string, Parameter>;

/** The longest parameter that is read as a number: a `$sop` table's, with room to spare. */
const MAX_BITS = 1 << 16;
const BASES: Readonly<Record<string, readonly [prefix: string, bits: number, digits: RegExp]>> = {
  b: ['0b', 1, /^[01x]+$/],
  o: ['0o', 3, /^[0-7x]+$/],
  d: ['', 4, /^\d+$/],
  h: ['0x', 4, /^[\da-fx]+$/],
};
/** ISE gives a flip-flop's start as `R` or `S`. */
const WORDS = new Map(Object.entries({ r: 0n, s: 1n, false: 0n, true: 1n }));

export const UNKNOWN_NOTE = 'Values that are left open (x) became 0.';
/** The one parameter that is a word. As in Verilog, its value is the number that its characters spell. */
export const CARRY_TYPE = 'CARRY_TYPE';
export const INVERSION = /^IS_(\w+)_INVERTED$/;

/** Whether a cell of a library may act on a parameter of this name. */
export function isBehavioural(name: string): boolean {
  return name === 'INIT' || name === 'LUT' || name === CARRY_TYPE || INVERSION.test(name);
}

export function wordValue(word: string): bigint {
  return Array.from(word.slice(0, 16)).reduce((value, letter) => (value << 8n) | BigInt(letter.charCodeAt(0)), 0n);
}

/** A Verilog literal such as `16'h8000`, C's `0x8000`, or bare digits in the base that the format gives them. */
export function parseLiteral(text: string, bareBase: 'b' | 'd' | 'h'): Literal | undefined {
  const word = text.toLowerCase().replace(/[\s_]/g, '');
  const named = WORDS.get(word);
  if (named !== undefined) return { value: named, unknown: 0n };
  // Yosys writes the bits 0, x and 1 as `0x1`.
  const isC = word.startsWith('0x') && word.length > 2 && (bareBase !== 'b' || /[^01xz]/.test(word));
  const [, size, base = bareBase, written] = /^(?:(\d{0,9})'s?([bodh]))?(.*)$/.exec(
    isC ? `'h${word.slice(2)}` : word,
  ) as RegExpExecArray;
  const digits = written.replace(/[z?]/g, 'x');
  const [prefix, bits, pattern] = BASES[base === 'd' && digits === 'x' ? 'b' : base];
  const width = size ? Number(size) : digits.length * bits;
  if (digits.length * bits > MAX_BITS || width > MAX_BITS || !pattern.test(digits)) return undefined;
  const value = BigInt(prefix + digits.replaceAll('x', '0'));
  if (value >> BigInt(width) !== 0n) return undefined;
  if (!digits.includes('x')) return { value, unknown: 0n };
  const mask = Array.from(digits, (digit) => (digit === 'x' ? '1' : '0').repeat(bits)).join('');
  // A leading x fills the width.
  return { value, unknown: BigInt.asUintN(width, BigInt(`0b${mask.padStart(width, mask[0])}`)) };
}

/** As Yosys writes them in JSON and BLIF: bare digits are binary. */
export function binaryParameter(name: string, text: string, place: Place): Parameter {
  const word = text.replaceAll('"', '');
  const isWord = name === CARRY_TYPE && !/^[01]+$/.test(word);
  // In quotes, as Yosys marks a string, the digits of `"1000"` may as well be ISE's hexadecimal.
  const isAmbiguous = /^"[01]{2,}"$|^[01]{2,} $/.test(text) && /1./.test(word.trim());
  const literal = isWord ? { value: wordValue(word), unknown: 0n } : isAmbiguous ? undefined : parseLiteral(word, 'b');
  return { text: word, literal, place };
}

export function literalOf(netlist: SourceNetlist, name: string, { text, literal, place }: Parameter): Literal {
  if (literal !== undefined) return literal;
  throw netlist.places.error(place, `the ${name} ${quote(text)} is not a number; write it as in 4'b1000 or 16'h8000`);
}

/** Undefined if the parameter is left out. */
export function numberOf(netlist: SourceNetlist, parameters: Parameters, name: string): bigint | undefined {
  const parameter = parameters.get(name);
  if (parameter === undefined) return undefined;
  const { value, unknown } = literalOf(netlist, name, parameter);
  if (unknown !== 0n) netlist.assume(UNKNOWN_NOTE);
  return value;
}

/** Undefined where the bit is x. */
export function bitOf({ value, unknown }: Literal, bit: number): 0 | 1 | undefined {
  return (unknown >> BigInt(bit)) & 1n ? undefined : (value >> BigInt(bit)) & 1n ? 1 : 0;
}

/** The start values that an INIT gives to `count` flip-flops, lowest bit first. */
export function startsOf(netlist: SourceNetlist, init: Parameter, count: number): (0 | 1 | undefined)[] {
  const literal = literalOf(netlist, 'INIT', init);
  if (literal.value >> BigInt(count) !== 0n)
    throw netlist.places.error(init.place, `the INIT ${quote(init.text)} does not fit in ${count} bit(s)`);
  return Array.from({ length: count }, (_, bit) => bitOf(literal, bit));
}

/** The start value that a flip-flop's own parameters give it. */
export function startOf(netlist: SourceNetlist, parameters: Parameters): 0 | 1 | undefined {
  const init = parameters.get('INIT');
  return init && startsOf(netlist, init, 1)[0];
}

export function unappliedParameterCause(name: string, module: string): string {
  return `the parameter ${quote(name)} cannot change ${quote(module)}, which the file defines as a fixed netlist; elaborate it first (in Yosys: hierarchy -top)`;
}
