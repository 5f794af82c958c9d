/** Writes a LUT network as BLIF that ABC, Yosys and VPR read: a `.names` for each LUT, with its pins in order. */
import {
  type FlipFlop,
  firstLutSignal,
  type Lut,
  type LutNetwork,
  type SignalId,
  signalCount,
  signalName,
} from '../core/logic/network.ts';
import { bitAt, countMinterms, dependsOn, rewire } from '../core/logic/truth-table.ts';
import { UniqueNames } from './unique-names.ts';

/** Lists of ports are broken before this column. */
const LINE_LENGTH = 100;

/** With `asGates`, a NAND or an OR is written as the one row where it is 0, which reads back as that gate. */
export function writeBlif(network: LutNetwork, { asGates = false } = {}): string {
  const { model, signals, outputs, copies, taken } = blifNames(network);
  const lines = [
    `.model ${model}`,
    ...listLines('.inputs', signals.slice(0, network.inputs.length)),
    // Without the line, a reader would infer outputs.
    ...(outputs.length > 0 ? listLines('.outputs', outputs) : ['.outputs']),
  ];
  // As a clock, NIL means none.
  const nilAlias = taken.claim('NIL_clock');
  const clockName = (clock: SignalId): string => {
    if (signals[clock] !== 'NIL') return signals[clock];
    copies.set(nilAlias, clock);
    return nilAlias;
  };
  for (const [i, flipFlop] of network.flipFlops.entries()) {
    const { data, clock } = flipFlop;
    const name = signals[network.inputs.length + i];
    lines.push(
      latchLine({ ...flipFlop, name, data: signals[data], clock: clock === undefined ? clock : clockName(clock) }),
    );
  }
  for (const [i, lut] of network.luts.entries()) {
    const { inputs, table } = withDistinctInputs(lut);
    lines.push(['.names', ...inputs.map((input) => signals[input]), signals[firstLutSignal(network) + i]].join(' '));
    for (const row of coverRows(table, inputs.length, asGates)) lines.push(row);
  }
  for (const [name, driver] of copies) lines.push(`.names ${signals[driver]} ${name}`, '1 1');
  return `${lines.join('\n')}\n.end\n`;
}

interface Names {
  readonly model: string;
  readonly signals: string[];
  readonly outputs: string[];
  /** The names that need a buffer, and the signal that each repeats. */
  readonly copies: Map<string, SignalId>;
  readonly taken: UniqueNames;
}

/**
 * BLIF has one name space. Where names clash, inputs keep theirs first, then outputs, flip-flops and LUTs. A LUT takes
 * the name of the first output that it drives, since other tools would count a buffer as one more LUT and level.
 */
export function blifNames(network: LutNetwork): Names {
  const firstLut = firstLutSignal(network);
  const origins = plainOrigins(network);
  const taken = new UniqueNames();
  const signals = new Array<string>(signalCount(network));
  const outputs = new Array<string>(network.outputs.length);
  const copies = new Map<string, SignalId>();
  const listed = new Set<string>();

  // Whatever can keep its name goes first, so that no replacement takes that name from it.
  const nameAll = (first: number, end: number, mayChange: boolean): void => {
    for (let signal = first; signal < end; signal++) {
      const name = signalName(network, signal);
      if (mayChange || (name === legalName(name) && !taken.has(name))) signals[signal] ??= taken.claim(legalName(name));
    }
  };
  const nameOutputs = (mayChange: boolean): void => {
    for (const [i, { name, driver }] of network.outputs.entries()) {
      if (outputs[i] !== undefined || (!mayChange && name !== legalName(name))) continue;
      const namesake = [origins[driver], driver].find((signal) => signalName(network, signal) === name);
      const shared = namesake === undefined ? undefined : signals[namesake];
      if (shared !== undefined && !listed.has(shared)) outputs[i] = shared;
      else if (mayChange || !taken.has(name)) {
        outputs[i] = taken.claim(legalName(name));
        if (namesake !== undefined && shared === undefined) signals[namesake] = outputs[i];
        else if (driver >= firstLut && signals[driver] === undefined) signals[driver] = outputs[i];
        else copies.set(outputs[i], driver);
      } else continue;
      listed.add(outputs[i]);
    }
  };
  for (const mayChange of [false, true]) {
    nameAll(0, network.inputs.length, mayChange);
    nameOutputs(mayChange);
    nameAll(network.inputs.length, firstLut, mayChange);
  }
  for (const mayChange of [false, true]) nameAll(firstLut, signals.length, mayChange);
  return { model: legalName(network.name), signals, outputs, copies, taken };
}

/**
 * For each signal, the input or flip-flop that it repeats through buffers and pairs of inverters, or else itself.
 * An output may share its name with that one alone.
 */
function plainOrigins(network: LutNetwork): Int32Array {
  const firstLut = firstLutSignal(network);
  const literals = Int32Array.from({ length: signalCount(network) }, (_, signal) => 2 * signal);
  for (const [i, lut] of network.luts.entries()) {
    const { inputs, table } = withDistinctInputs(lut);
    const read = inputs.filter((_, pin) => dependsOn(table, inputs.length, pin));
    if (read.length === 1) literals[firstLut + i] = literals[read[0]] ^ bitAt(table, 0);
  }
  return literals.map((literal, signal) => (literal & 1 || literal >> 1 >= firstLut ? signal : literal >> 1));
}

export function legalName(name: string): string {
  return name.replace(/[^!-\uffff]|#|\\$/g, '_') || '_';
}

/** ABC refuses a node that lists one signal twice. */
function withDistinctInputs(lut: Lut): Lut {
  const inputs = lut.inputs.filter((input, pin) => lut.inputs.indexOf(input) === pin);
  if (inputs.length === lut.inputs.length) return lut;
  const pins = lut.inputs.map((input) => inputs.indexOf(input));
  return { ...lut, inputs, table: rewire(lut.table, pins, inputs.length) };
}

export function latchLine({ name, data, clock, edge, start }: FlipFlop<string>): string {
  const control =
    clock === undefined && edge === 'rising' ? '' : ` ${edge === 'rising' ? 're' : 'fe'} ${clock ?? 'NIL'}`;
  return `.latch ${data} ${name}${control} ${start}`;
}

/** The minterms, one a row. A constant takes one row, since ABC refuses an empty cover that has inputs. */
export function coverRows(table: Lut['table'], inputCount: number, asGates = false): string[] {
  const ones = countMinterms(table);
  if (inputCount === 0) return ones > 0 ? ['1'] : [];
  if (ones === 0 || ones === 1 << inputCount) return [`${'-'.repeat(inputCount)} ${ones > 0 ? 1 : 0}`];
  const value = asGates && ones > 1 && ones === (1 << inputCount) - 1 ? 0 : 1;
  const rows: string[] = [];
  for (let address = 0; address < 1 << inputCount; address++) {
    if (bitAt(table, address) !== value) continue;
    let cube = '';
    for (let input = 0; input < inputCount; input++) cube += (address >> input) & 1;
    rows.push(`${cube} ${value}`);
  }
  return rows;
}

export function listLines(keyword: string, names: readonly string[]): string[] {
  if (names.length === 0) return [];
  const lines = [`${keyword} ${names[0]}`];
  for (const name of names.slice(1)) {
    const fits = lines[lines.length - 1].length + name.length < LINE_LENGTH;
    lines[lines.length - 1] += fits ? ` ${name}` : ' \\';
    if (!fits) lines.push(` ${name}`);
  }
  return lines;
}
