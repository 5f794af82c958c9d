/** The one-bit gates, LUTs and flip-flops of Yosys's internal library, which it leaves in netlists as cells. */
import { MAX_LUT_SIZE } from '../../core/logic/truth-table.ts';
import { cover, type GateFunction, INVERTER, lutOfBits, MULTIPLEXER, WIRE } from '../gate-function.ts';
import { latchCause, triStateCause } from '../refusals.ts';
import type { SourceNetlist } from '../source-netlist.ts';
import { addSelector, bus, type Cell, cellError, nameOn, netsOn } from './cell.ts';
import { numberOf, startOf } from './parameters.ts';
import { addRegister, enableOverride, type Override } from './register.ts';

/** Each gate's input pins, a letter each, and its function. The output is `Y`. */
const GATES = new Map<string, readonly [pins: string, computes: GateFunction]>([
  ['$_BUF_', ['A', WIRE]],
  ['$_NOT_', ['A', INVERTER]],
  ['$_AND_', ['AB', cover(['11'])]],
  ['$_NAND_', ['AB', cover(['11'], true)]],
  ['$_OR_', ['AB', cover(['00'], true)]],
  ['$_NOR_', ['AB', cover(['00'])]],
  ['$_XOR_', ['AB', { kind: 'parity', inverted: false }]],
  ['$_XNOR_', ['AB', { kind: 'parity', inverted: true }]],
  ['$_ANDNOT_', ['AB', cover(['10'])]],
  ['$_ORNOT_', ['AB', cover(['01'], true)]],
  ['$_MUX_', ['ABS', MULTIPLEXER]],
  ['$_NMUX_', ['ABS', cover(['1-0', '-11'], true)]],
  ['$_AOI3_', ['ABC', cover(['11-', '--1'], true)]],
  ['$_OAI3_', ['ABC', cover(['00-', '--0'])]],
  ['$_AOI4_', ['ABCD', cover(['11--', '--11'], true)]],
  ['$_OAI4_', ['ABCD', cover(['00--', '--00'])]],
]);

/**
 * The families of flip-flops. A name such as `$_SDFFE_PN0P_` spells the clock's edge and then the active level of each
 * of `pins`; a digit is the value that `R` resets to.
 */
const FLIP_FLOPS: readonly (readonly [type: RegExp, pins: string])[] = [
  [/^\$_DFF_[NP]_$/, ''],
  [/^\$_DFFE_[NP]{2}_$/, 'E'],
  [/^\$_S?DFF_[NP]{2}[01]_$/, 'R'],
  [/^\$_(S?DFFE|SDFFCE)_[NP]{2}[01][NP]_$/, 'RE'],
  [/^\$_DFFSR_[NP]{3}_$/, 'SR'],
  [/^\$_DFFSRE_[NP]{4}_$/, 'SRE'],
  [/^\$_ALDFF_[NP]{2}_$/, 'L'],
  [/^\$_ALDFFE_[NP]{3}_$/, 'LE'],
];

export function addYosysCell(netlist: SourceNetlist, cell: Cell): boolean {
  const { type, place } = cell;
  const gate = GATES.get(type);
  if (gate !== undefined) {
    const [output, ...inputs] = netsOn(netlist, cell, ['Y'], [...gate[0]]);
    netlist.addGate(output, inputs, gate[1], place);
  } else if (/^\$_MUX(4|8|16)_$/.test(type)) {
    const width = Number(type.slice(5, -1));
    const pins = 'ABCDEFGHIJKLMNOP'.slice(0, width) + 'STUV'.slice(0, 31 - Math.clz32(width));
    const [output, ...inputs] = netsOn(netlist, cell, ['Y'], [...pins]);
    addSelector(netlist, output, inputs.slice(0, width), inputs.slice(width), place);
  } else if (type === '$lut') {
    addLut(netlist, cell);
  } else if (type === '$_FF_') {
    const [output, data] = netsOn(netlist, cell, ['Q'], ['D']);
    addRegister(
      netlist,
      {
        output,
        data,
        clock: undefined,
        edge: 'rising',
        start: startOf(netlist, cell.parameters),
        synchronous: [],
        asynchronous: [],
      },
      place,
    );
  } else if (/^\$_?(a?dlatch|sr(_|$))/i.test(type)) {
    throw netlist.places.error(place, latchCause(nameOn(netlist, cell, 'Q', 'Q[0]')));
  } else if (type === '$_TBUF_' || type === '$tribuf') {
    throw netlist.places.error(place, triStateCause(nameOn(netlist, cell, 'Y', 'Y[0]')));
  } else {
    return addFlipFlop(netlist, cell);
  }
  return true;
}

function addLut(netlist: SourceNetlist, cell: Cell): void {
  const width = cell.pins.size - (cell.pins.has('Y') ? 1 : 0);
  if (width > MAX_LUT_SIZE)
    throw cellError(netlist, cell, `can have ${MAX_LUT_SIZE} inputs, and this one has ${width}`);
  const [output, ...inputs] = netsOn(netlist, cell, ['Y'], bus('A', width));
  const bits = numberOf(netlist, cell.parameters, 'LUT');
  const isWidthRight = (cell.parameters.get('WIDTH')?.literal?.value ?? BigInt(width)) === BigInt(width);
  const computes = bits !== undefined && isWidthRight ? lutOfBits(bits, width) : undefined;
  if (computes === undefined)
    throw cellError(
      netlist,
      cell,
      `with ${width} input(s) needs that WIDTH, and a LUT parameter of ${1 << width} bits`,
    );
  netlist.addGate(output, inputs, computes, cell.place);
}

function addFlipFlop(netlist: SourceNetlist, cell: Cell): boolean {
  const pins = FLIP_FLOPS.find(([type]) => type.test(cell.type))?.[1];
  if (pins === undefined) return false;
  const [, family, spelling] = cell.type.split('_');
  const [clockEdge, ...levels] = spelling.replace(/[01]/, '');
  const [output, data, clock, ...controls] = netsOn(
    netlist,
    cell,
    ['Q'],
    ['D', 'C', ...pins, ...(pins.includes('L') ? ['AD'] : [])],
  );
  const enables: Override[] = [];
  const resets: Override[] = [];
  for (const [i, pin] of [...pins].entries()) {
    const isActiveHigh = levels[i] === 'P';
    const value = pin === 'L' ? controls[pins.length] : pin === 'S' || spelling.includes('1') ? 'one' : 'zero';
    if (pin === 'E') enables.push(enableOverride(controls[i], isActiveHigh, output));
    else resets.push({ control: controls[i], isActiveHigh, value });
  }
  const asynchronous = family.startsWith('S') ? [] : resets;
  const synchronous =
    family === 'SDFFCE' ? [...resets, ...enables] : family.startsWith('S') ? [...enables, ...resets] : enables;
  const edge = clockEdge === 'P' ? 'rising' : 'falling';
  addRegister(
    netlist,
    { output, data, clock, edge, start: startOf(netlist, cell.parameters), synchronous, asynchronous },
    cell.place,
  );
  return true;
}
