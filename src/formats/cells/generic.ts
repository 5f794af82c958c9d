/** Gates and flip-flops whose name says all that they do, such as `NAND3_GATE`, in a format that declares their pins. */
import { constant, type GateFunction, INVERTER, WIDE_GATES, WIRE } from '../gate-function.ts';
import type { SourceNetlist } from '../source-netlist.ts';
import { type Cell, netsOn } from './cell.ts';
import { startOf } from './parameters.ts';
import { addRegister } from './register.ts';

const NARROW_GATES = new Map<string, readonly [inputCount: number, computes: GateFunction]>([
  ['INV', [1, INVERTER]],
  ['NOT', [1, INVERTER]],
  ['BUF', [1, WIRE]],
  ['BUFF', [1, WIRE]],
  ['GND', [0, constant(0)]],
  ['LOGIC_0', [0, constant(0)]],
  ['VCC', [0, constant(1)]],
  ['VDD', [0, constant(1)]],
  ['LOGIC_1', [0, constant(1)]],
]);

export function addGenericCell(netlist: SourceNetlist, cell: Cell): boolean {
  if (cell.declared?.outputs.length !== 1) return false;
  const { inputs, outputs } = cell.declared;
  const type = cell.type.toUpperCase().replace(/_GATE$/, '');
  const computes = gateFunction(type, inputs.length);
  if (computes === undefined) return addFlipFlop(netlist, cell, type, inputs, outputs);
  const [output, ...nets] = netsOn(netlist, cell, outputs, inputs);
  netlist.addGate(output, nets, computes, cell.place);
  return true;
}

function gateFunction(type: string, inputCount: number): GateFunction | undefined {
  const narrow = NARROW_GATES.get(type);
  if (narrow !== undefined) return narrow[0] === inputCount ? narrow[1] : undefined;
  const [, name, width] = /^([A-Z]+)(\d*)$/.exec(type) ?? [];
  return inputCount > 0 && Number(width || inputCount) === inputCount ? WIDE_GATES.get(name)?.(inputCount) : undefined;
}

function addFlipFlop(
  netlist: SourceNetlist,
  cell: Cell,
  type: string,
  inputs: readonly string[],
  outputs: readonly string[],
): boolean {
  if (!/^(DFF|FLIP_FLOP_D(_RESET)?)$/.test(type) || outputs[0].toUpperCase() !== 'Q') return false;
  const roles = [/^D$/i, /^(C|CK|CLK|CLOCK)$/i, ...(type.endsWith('RESET') ? [/^RESET$/i] : [])];
  const pins = roles.flatMap((role) => inputs.find((pin) => role.test(pin)) ?? []);
  if (pins.length !== roles.length || inputs.length !== roles.length) return false;
  const [output, data, clock, ...resets] = netsOn(netlist, cell, outputs, pins);
  const asynchronous = resets.map((control) => ({ control, isActiveHigh: true, value: 'zero' as const }));
  addRegister(
    netlist,
    { output, data, clock, edge: 'rising', start: startOf(netlist, cell.parameters), synchronous: [], asynchronous },
    cell.place,
  );
  return true;
}
