/** Reads the ISCAS netlist format (Brglez, Bryan and Kozminski, 1989), with the LUTs and constants that ABC adds. */
import { MAX_LUT_SIZE } from '../core/logic/truth-table.ts';
import { inputError } from '../core/support/errors.ts';
import { cover, type GateFunction, lutOfBits, WIDE_GATES } from './gate-function.ts';
import { latchCause } from './refusals.ts';
import { type FileDesign, type SourceNetId, SourceNetlist } from './source-netlist.ts';
import { baseName, type Line, quote, splitWords, trimBlanks, uncommentedLines } from './text.ts';

interface GateType {
  /** Undefined where any number of inputs but none will do. */
  readonly inputCount?: number;
  computes(inputCount: number): GateFunction;
}

const GATE_TYPES = new Map<string, GateType>([
  ...[...WIDE_GATES].map(([name, computes]): [string, GateType] => [name, { computes }]),
  ['NOT', { inputCount: 1, computes: () => cover(['0']) }],
  ['INV', { inputCount: 1, computes: () => cover(['0']) }],
  ['BUF', { inputCount: 1, computes: () => cover(['1']) }],
  ['BUFF', { inputCount: 1, computes: () => cover(['1']) }],
  ['MUX', { inputCount: 3, computes: () => cover(['01-', '1-1']) }],
  ['GND', { inputCount: 0, computes: () => cover([]) }],
  ['VDD', { inputCount: 0, computes: () => cover(['']) }],
]);

/** `OUTPUT = HEAD(OPERANDS)`, where the output or the parentheses may be missing. */
interface Statement {
  readonly output: string | undefined;
  readonly head: string[];
  readonly operands: string[];
  readonly line: number;
}

export function readBench(fileName: string, text: string): FileDesign {
  const netlist = new SourceNetlist(fileName);
  const netOf = netlist.scope();
  let isEmpty = true;
  for (const source of joinOpenLines(fileName, text)) {
    isEmpty = false;
    const { output, head, operands, line } = parseStatement(fileName, source);
    const type = head[0].toUpperCase();
    const refuse = (cause: string): Error => inputError(fileName, line, cause);
    if (output === undefined) {
      if ((type !== 'INPUT' && type !== 'OUTPUT') || head.length > 1 || operands.length === 0) {
        throw refuse(`expected INPUT(name), OUTPUT(name) or name = GATE(inputs), not ${quote(source.text)}`);
      }
      for (const net of operands.map(netOf)) {
        if (type === 'INPUT') netlist.addInput(net, line);
        else netlist.addOutput(net, line);
      }
    } else if (/^DFF([01]|RSE)?$/.test(type) && head.length === 1) {
      // ABC writes DFFRSE(data, gnd, gnd, gnd, gnd) for a plain flip-flop.
      const isPlain = type === 'DFFRSE' ? operands.slice(1).join() === 'gnd,gnd,gnd,gnd' : operands.length === 1;
      if (!isPlain) throw refuse(`the flip-flop ${quote(output)} must have a data input and no other`);
      const data: SourceNetId = netOf(operands[0]);
      const start = type === 'DFF1' ? 1 : type === 'DFF0' ? 0 : undefined;
      netlist.addFlipFlop(netOf(output), { data, clock: undefined, edge: 'rising', start }, line);
    } else if (/^D?LATCH$/.test(type)) {
      throw refuse(latchCause(output));
    } else {
      netlist.addGate(netOf(output), operands.map(netOf), gateFunction(head, operands.length, refuse), line);
    }
  }
  if (isEmpty) throw inputError(fileName, undefined, 'there is no netlist in this file');
  return netlist.toDesign(baseName(fileName), { gatesAreLuts: false });
}

/** Lines, joined while a parenthesis is open. */
function* joinOpenLines(fileName: string, text: string): Generator<Line> {
  let open: Line | undefined;
  for (const next of uncommentedLines(text)) {
    if (open !== undefined && next.text.includes('(')) throw inputError(fileName, open.line, 'a ")" is missing');
    const isOpen = (open !== undefined || next.text.includes('(')) && !next.text.includes(')');
    open = open === undefined ? next : { text: `${open.text} ${next.text}`, line: open.line };
    if (isOpen) continue;
    yield open;
    open = undefined;
  }
  if (open !== undefined) throw inputError(fileName, open.line, 'the file is cut short: a ")" is missing');
}

function parseStatement(fileName: string, { text, line }: Line): Statement {
  const opening = text.indexOf('(');
  const before = opening < 0 ? text : text.slice(0, opening);
  const equals = before.lastIndexOf('=');
  const outputs = equals < 0 ? [] : splitWords(before.slice(0, equals));
  const head = splitWords(before.slice(equals + 1));
  const list = opening < 0 ? '' : trimBlanks(text.slice(opening + 1, -1));
  const operands = list === '' ? [] : list.split(',').map(splitWords);
  const isClosed = opening < 0 || (text.endsWith(')') && !/[()]/.test(list));
  const isNamed = equals < 0 || outputs.length === 1;
  if (!isClosed || !isNamed || head.length === 0 || operands.some((words) => words.length !== 1)) {
    throw inputError(fileName, line, `expected INPUT(name), OUTPUT(name) or name = GATE(inputs), not ${quote(text)}`);
  }
  return { output: outputs[0], head, operands: operands.flat(), line };
}

function gateFunction(head: readonly string[], inputCount: number, refuse: (cause: string) => Error): GateFunction {
  const name = head[0].toUpperCase();
  if (name === 'LUT') return lutFunction(head.slice(1).join(' '), inputCount, refuse);
  const type = GATE_TYPES.get(head.join(' ').toUpperCase());
  if (type === undefined) throw refuse(`unknown gate ${quote(head.join(' '))}`);
  if (type.inputCount === undefined ? inputCount === 0 : inputCount !== type.inputCount) {
    throw refuse(`${name} takes ${type.inputCount ?? 'at least 1'} input(s), and this one has ${inputCount}`);
  }
  return type.computes(inputCount);
}

function lutFunction(hex: string, inputCount: number, refuse: (cause: string) => Error): GateFunction {
  if (inputCount > MAX_LUT_SIZE) throw refuse(`a LUT can have ${MAX_LUT_SIZE} inputs, and this one has ${inputCount}`);
  const lut = /^0x[0-9a-f]{1,64}$/i.test(hex) ? lutOfBits(BigInt(hex), inputCount) : undefined;
  if (lut === undefined)
    throw refuse(`${quote(hex)} is not the hexadecimal table of a LUT with ${inputCount} input(s)`);
  return lut;
}
