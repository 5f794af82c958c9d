/** The LUTs, flip-flops, shift registers, multiplexers, carry cells and buffers of Xilinx's UNISIM library. */
import { constant, cover, type GateFunction, INVERTER, lutOfBits, MULTIPLEXER, WIRE } from '../gate-function.ts';
import { latchCause, triStateCause } from '../refusals.ts';
import type { SourceNetId, SourceNetlist } from '../source-netlist.ts';
import { addSelector, bus, type Cell, cellError, nameOn, netsOn } from './cell.ts';
import { CARRY_TYPE, numberOf, startOf, startsOf, wordValue } from './parameters.ts';
import { addRegister, enableOverride, type Override } from './register.ts';

const XOR: GateFunction = { kind: 'parity', inverted: false };

const GATES: readonly (readonly [type: RegExp, output: string, inputs: readonly string[], computes: GateFunction])[] = [
  [/^(BUF|BUFG|BUFGP|BUFH|IBUF|IBUFG|OBUF)$/, 'O', ['I'], WIRE],
  [/^INV$/, 'O', ['I'], INVERTER],
  [/^GND$/, 'G', [], constant(0)],
  [/^VCC$/, 'P', [], constant(1)],
  [/^MUXF[5-9]$/, 'O', ['I0', 'I1', 'S'], MULTIPLEXER],
  [/^MUXCY$/, 'O', ['DI', 'CI', 'S'], MULTIPLEXER],
  [/^XORCY$/, 'O', ['LI', 'CI'], XOR],
  [/^MULT_AND$/, 'LO', ['I0', 'I1'], cover(['11'])],
];

/** `R` and `S` wait for the clock, `C` (clear) and `P` (preset) do not; `E` is an enable, `_1` the falling edge. */
const FLIP_FLOP = /^FD(R?S?|C?P?)(E?)(_1)?$/;
/** `C` adds the last stage as an output. */
const SHIFT_REGISTER = /^SRL(C?)(16|(?<=C)32(?=E$))(E?)(_1)?$/;
const CONTROL_PINS: Readonly<Record<string, string>> = { R: 'R', S: 'S', C: 'CLR', P: 'PRE' };

export function addXilinxCell(netlist: SourceNetlist, cell: Cell): boolean {
  const type = cell.type.toUpperCase();
  if (/^LD(C?P?E?)(_1)?$/.test(type)) throw netlist.places.error(cell.place, latchCause(nameOn(netlist, cell, 'Q')));
  if (/^(IOBUF|OBUFT|BUFT|BUFE)(DS)?$/.test(type)) {
    throw netlist.places.error(cell.place, triStateCause(nameOn(netlist, cell, 'IO', 'O')));
  }
  if (type === 'LUT6_2') addDualLut(netlist, cell);
  else if (/^CARRY[48]$/.test(type)) addCarryChain(netlist, cell, Number(type.at(-1)));
  else return addGate(netlist, cell, type) || addFlipFlop(netlist, cell, type) || addShiftRegister(netlist, cell, type);
  return true;
}

/** A type that ends in `_L` has its output on `LO`, and one that ends in `_D` on both. */
function addGate(netlist: SourceNetlist, cell: Cell, fullType: string): boolean {
  const type = fullType.replace(/_[LD]$/, '');
  const width = Number(/^LUT([1-6])$/.exec(type)?.[1] ?? 0);
  const gate = GATES.find(([pattern]) => pattern.test(type));
  if (width === 0 && gate === undefined) return false;
  const [, output, inputs, computes] = gate ?? [type, 'O', lutPins(width), lut(netlist, cell, width)];
  const outputs = fullType === type ? [output] : fullType.endsWith('L') ? ['LO'] : ['O', 'LO'];
  const nets = netsOn(netlist, cell, outputs, inputs);
  netlist.addGate(nets[0], nets.slice(outputs.length), computes, cell.place);
  if (outputs.length > 1) netlist.addGate(nets[1], [nets[0]], WIRE, cell.place);
  return true;
}

/** Whether the library lets `IS_…_INVERTED` turn this pin of this type. */
export function canInvert(type: string, pin: string): boolean {
  return FLIP_FLOP.test(type) ? /^(C|D|R|S|CLR|PRE)$/.test(pin) : SHIFT_REGISTER.test(type) && pin === 'CLK';
}

function isInverted(netlist: SourceNetlist, cell: Cell, pin: string): boolean {
  const value = numberOf(netlist, cell.parameters, `IS_${pin}_INVERTED`) ?? 0n;
  if (value > 1n) throw cellError(netlist, cell, `needs an IS_${pin}_INVERTED of 0 or 1`);
  return value === 1n;
}

function lutPins(width: number): string[] {
  return Array.from({ length: width }, (_, pin) => `I${pin}`);
}

function lut(
  netlist: SourceNetlist,
  cell: Cell,
  width: number,
  bits = numberOf(netlist, cell.parameters, 'INIT'),
): GateFunction {
  const computes = bits === undefined ? undefined : lutOfBits(bits, width);
  if (computes === undefined) throw cellError(netlist, cell, `needs an INIT of ${1 << width} bits`);
  return computes;
}

function addDualLut(netlist: SourceNetlist, cell: Cell): void {
  const [six, five, ...inputs] = netsOn(netlist, cell, ['O6', 'O5'], lutPins(6));
  netlist.addGate(six, inputs, lut(netlist, cell, 6), cell.place);
  const lowHalf = BigInt.asUintN(32, numberOf(netlist, cell.parameters, 'INIT') ?? 0n);
  netlist.addGate(five, inputs.slice(0, 5), lut(netlist, cell, 5, lowHalf), cell.place);
}

function addCarryChain(netlist: SourceNetlist, cell: Cell, width: number): void {
  const kind = numberOf(netlist, cell.parameters, CARRY_TYPE);
  const isDual = width === 8 && kind === wordValue('DUAL_CY4');
  if (!isDual && kind !== undefined && kind !== wordValue('SINGLE_CY8'))
    throw cellError(netlist, cell, `needs a ${CARRY_TYPE} of SINGLE_CY8 or DUAL_CY4`);
  const carriesIn = (width === 4 ? ['CI', 'CYINIT'] : ['CI']).filter((pin) => cell.pins.has(pin));
  const pins = new Map(cell.pins);
  // Unless the chain is cut in two, nothing reads this pin, and tools leave it undriven.
  if (width === 8 && !isDual) pins.delete('CI_TOP');
  const nets = netsOn(
    netlist,
    { ...cell, pins },
    [...bus('O', width), ...bus('CO', width)],
    [...bus('DI', width), ...bus('S', width), ...(isDual ? ['CI_TOP'] : []), ...carriesIn],
  );
  const [sums, carries, generates, selects, [upperCarry]] = [width, width, width, width, isDual ? 1 : 0].map((count) =>
    nets.splice(0, count),
  );
  let carry = netlist.addNet('$carry');
  netlist.addGate(carry, nets, cover(['0'.repeat(carriesIn.length)], true), cell.place);
  for (let bit = 0; bit < width; bit++) {
    if (isDual && bit === 4) carry = upperCarry;
    netlist.addGate(sums[bit], [selects[bit], carry], XOR, cell.place);
    netlist.addGate(carries[bit], [generates[bit], carry, selects[bit]], MULTIPLEXER, cell.place);
    carry = carries[bit];
  }
}

/** Stage `i` is a flip-flop named after the output, `NAME$stage[i]`. */
function addShiftRegister(netlist: SourceNetlist, cell: Cell, type: string): boolean {
  const [, cascade, digits, enable, falling] = SHIFT_REGISTER.exec(type) ?? [];
  if (digits === undefined) return false;
  const length = Number(digits);
  const address = length === 16 ? ['A0', 'A1', 'A2', 'A3'] : bus('A', 5);
  const outputs = cascade ? ['Q', `Q${length - 1}`] : ['Q'];
  const nets = netsOn(netlist, cell, outputs, ['D', 'CLK', ...(enable ? ['CE'] : []), ...address]);
  const [[output, last], [input, clock], enables] = [outputs.length, 2, enable ? 1 : 0].map((n) => nets.splice(0, n));
  const init = cell.parameters.get('INIT');
  const starts = init && startsOf(netlist, init, length);
  const edge = (falling !== undefined) !== isInverted(netlist, cell, 'CLK') ? 'falling' : 'rising';
  const stages = bus(`${nameOn(netlist, cell, ...outputs)}$stage`, length).map((name) => netlist.addNet(name));
  for (const [i, stage] of stages.entries()) {
    const synchronous = enables.map((control) => enableOverride(control, true, stage));
    const [data, start] = [i === 0 ? input : stages[i - 1], starts === undefined ? 0 : starts[i]] as const;
    addRegister(netlist, { output: stage, data, clock, edge, start, synchronous, asynchronous: [] }, cell.place);
  }
  addSelector(netlist, output, stages, nets, cell.place);
  if (cascade) netlist.addGate(last, [stages[length - 1]], WIRE, cell.place);
  return true;
}

function addFlipFlop(netlist: SourceNetlist, cell: Cell, type: string): boolean {
  const [, letters, enable, falling] = FLIP_FLOP.exec(type) ?? [];
  if (letters === undefined) return false;
  // Reset wins over set, and so comes last.
  const controlPins = [...letters].reverse().map((letter) => CONTROL_PINS[letter]);
  const [output, input, clock, ...controls] = netsOn(
    netlist,
    cell,
    ['Q'],
    ['D', 'C', ...controlPins, ...(enable ? ['CE'] : [])],
  );
  const resets = controlPins.map(
    (pin, i): Override => ({
      control: controls[i],
      isActiveHigh: !isInverted(netlist, cell, pin),
      value: pin === 'S' || pin === 'PRE' ? 'one' : 'zero',
    }),
  );
  const enables = enable ? [enableOverride(controls[controlPins.length], true, output)] : [];
  const [synchronous, asynchronous] = /[CP]/.test(letters) ? [enables, resets] : [[...enables, ...resets], []];
  const data: SourceNetId = isInverted(netlist, cell, 'D') ? netlist.addNet(`${netlist.netName(output)}$data`) : input;
  if (data !== input) netlist.addGate(data, [input], INVERTER, cell.place);
  const start = startOf(netlist, cell.parameters);
  const usual = letters === 'S' || letters === 'P' ? 1 : 0;
  if (!cell.parameters.has('INIT'))
    netlist.addStart({ net: output, value: usual, place: cell.place, weakness: 'default' });
  const edge = (falling !== undefined) !== isInverted(netlist, cell, 'C') ? 'falling' : 'rising';
  addRegister(netlist, { output, data, clock, edge, start, synchronous, asynchronous }, cell.place);
  return true;
}
