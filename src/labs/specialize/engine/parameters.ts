/** Which inputs are parameters, and their values: the two small text formats of docs/papers.md. */

import { group } from 'd3-array';
import type { Aig } from '../../../core/logic/aig.ts';
import { FramewiseError, inputError } from '../../../core/support/errors.ts';
import type { Random } from '../../../core/support/random.ts';
import { quote, splitWords, uncommentedLines } from '../../../formats/text.ts';

export interface ParameterizedDesign {
  readonly fileName: string;
  readonly aig: Aig;
  /** Indices into the design's inputs, in rising order. */
  readonly parameters: readonly number[];
  /** Listed bits that synthesis took from their buses. They keep their place in a bus's value, and change nothing. */
  readonly removed?: readonly string[];
}

/** A bus, or one input alone. */
export interface Port {
  readonly name: string;
  /** Indices into the list of names, lowest bit first. */
  readonly bits: readonly number[];
}

/** A user's text and the name that messages give it. */
export interface NamedText {
  readonly name: string;
  readonly text: string;
}

/** One bit, 0 or 1, for each parameter. */
export type ParameterValues = Uint8Array;

/** `x[3]`, `x<3>`, `x(3)`, `x_3_`, `x_3` or `x3`. */
const BUS_BIT = /^(.+)\[(-?\d+)\]$|^(.+)<(\d+)>$|^(.+)\((\d+)\)$|^(.+)_(\d+)_?$|^(.*\D)(\d+)$/;
const WHOLE_NUMBER = /^(\d+|0x[\da-f]+|0b[01]+)$/i;

/** Groups names into buses, in the order of their first bits. A bus whose name is taken, or that repeats a bit, is none. */
export function portsOf(names: readonly string[]): Port[] {
  const taken = new Set(names);
  const parts = names.map(
    (name) =>
      BUS_BIT.exec(name)
        ?.slice(1)
        .filter((part) => part !== undefined) ?? [name, '0'],
  );
  const buses = group(names.keys(), (bit) => (taken.has(parts[bit][0]) ? names[bit] : parts[bit][0]));
  const index = (bit: number): number => Number(parts[bit][1]);
  return [...buses].flatMap(([name, bits]): Port[] =>
    new Set(bits.map(index)).size === bits.length
      ? [{ name, bits: bits.sort((a, b) => index(a) - index(b)) }]
      : bits.map((bit) => ({ name: names[bit], bits: [bit] })),
  );
}

/** From the name of each bus, and of each single bit, to its bits. */
function bitsByName(names: readonly string[]): Map<string, readonly number[]> {
  return new Map([
    ...portsOf(names).map(({ name, bits }) => [name, bits] as const),
    ...names.map((name, bit) => [name, [bit]] as const),
  ]);
}

/** The indices of the inputs that have these names or are bits of these buses, in rising order. */
export function inputsNamed(names: readonly string[], inputs: readonly string[]): number[] {
  const named = bitsByName(inputs);
  return [...new Set(names.flatMap((name) => named.get(name) ?? []))].sort((a, b) => a - b);
}

/** The names in a list that are no inputs, but are spelled as another bit of a bus of inputs. */
export function removedBits(list: NamedText, inputs: readonly string[]): string[] {
  const named = bitsByName(inputs);
  const spelling = (name: string): string | undefined =>
    BUS_BIT.test(name) ? name.replace(/(?:(?<=\[)-)?\d+(?=\D?$)/, '\n') : undefined;
  const buses = new Set(inputs.flatMap((name) => spelling(name) ?? []));
  const names = new Set(Array.from(uncommentedLines(list.text), ({ text }) => text));
  return [...names].filter((name) => !named.has(name) && buses.has(spelling(name) ?? ''));
}

/** As `inputsNamed`, for a list with a name on each line, all of which must exist or be among `removed`. */
export function readParameters(list: NamedText, inputs: readonly string[], removed: readonly string[] = []): number[] {
  const named = bitsByName(inputs);
  const excused = new Set(removed);
  const lines = [...uncommentedLines(list.text)];
  for (const { text, line } of lines) {
    if (!named.has(text) && !excused.has(text))
      throw inputError(list.name, line, `the design has no input or bus named ${quote(text)}`);
  }
  return inputsNamed(
    lines.map(({ text }) => text),
    inputs,
  );
}

export function parameterNames({ aig, parameters }: ParameterizedDesign): string[] {
  return parameters.map((input) => aig.inputs[input]);
}

export function randomValues(count: number, random: Random): ParameterValues {
  return new Uint8Array(count).map(() => random.below(2));
}

/** Reads `NAME VALUE` lines. Every parameter must get exactly one value; a removed bit may. */
export function readValues(file: NamedText, kept: readonly string[], removed: readonly string[] = []): ParameterValues {
  const parameters = [...kept, ...removed];
  const named = bitsByName(parameters);
  const values = new Uint8Array(parameters.length);
  const givenOn = new Int32Array(parameters.length);
  for (const { text, line } of uncommentedLines(file.text)) {
    const refuse = (cause: string): Error => inputError(file.name, line, cause);
    const value = splitWords(text).at(-1) as string;
    const name = named.has(text) ? text : text.slice(0, -value.length).trimEnd() || text;
    const bits = named.get(name);
    if (bits === undefined) throw refuse(`there is no parameter named ${quote(name)}`);
    if (name === text) throw refuse(`the parameter ${quote(name)} has no value`);
    const number = parseValue(value, bits.length);
    if (number === undefined) throw refuse(`the value of ${quote(name)} ${rangeOf(bits.length)}, not ${quote(value)}`);
    for (const [place, bit] of bits.entries()) {
      if (givenOn[bit] > 0) throw refuse(`${quote(parameters[bit])} already got a value on line ${givenOn[bit]}`);
      givenOn[bit] = line;
      values[bit] = Number((number >> BigInt(place)) & 1n);
    }
  }
  for (const { name, bits } of portsOf(parameters)) {
    const missing = bits.filter((bit) => bit < kept.length && givenOn[bit] === 0);
    if (missing.length === 0) continue;
    const shown = missing.length === bits.length && bits.length > 1 ? name : parameters[missing[0]];
    throw inputError(file.name, undefined, `the parameter ${quote(shown)} has no value`);
  }
  return values.slice(0, kept.length);
}

/** Undefined unless the text is a whole number that fits. */
export function parseValue(text: string, width: number): bigint | undefined {
  return WHOLE_NUMBER.test(text) && BigInt(text) >> BigInt(width) === 0n ? BigInt(text) : undefined;
}

export function rangeOf(width: number): string {
  return `must be a whole number from 0 to ${width > 64 ? `2^${width} - 1` : (1n << BigInt(width)) - 1n}`;
}

export function valueOfPort({ bits }: Port, values: ParameterValues): bigint {
  return bits.reduceRight((value, bit) => (value << 1n) | BigInt(values[bit]), 0n);
}

export function writeValues(parameters: readonly string[], values: ParameterValues): string {
  return portsOf(parameters)
    .map((port) => `${port.name} ${valueOfPort(port, values)}\n`)
    .join('');
}

/** From a whole number, as text, for the name of each bus or single parameter. */
export function valuesOfPorts(parameters: readonly string[], texts: Readonly<Record<string, string>>): ParameterValues {
  const values = new Uint8Array(parameters.length);
  for (const port of portsOf(parameters)) {
    const number = parseValue(texts[port.name], port.bits.length);
    if (number === undefined)
      throw new FramewiseError(`The value of ${quote(port.name)} ${rangeOf(port.bits.length)}.`);
    for (const [place, bit] of port.bits.entries()) values[bit] = Number((number >> BigInt(place)) & 1n);
  }
  return values;
}
