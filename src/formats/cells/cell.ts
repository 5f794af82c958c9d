/** An instance of a library's cell, and the ways in which the libraries read its pins and parameters. */
import { MULTIPLEXER } from '../gate-function.ts';
import type { Place } from '../places.ts';
import type { SourceNetId, SourceNetlist } from '../source-netlist.ts';
import { quote } from '../text.ts';
import type { Parameters } from './parameters.ts';

export interface Cell {
  readonly type: string;
  /** Bit `i` of a bus is `NAME[i]`. */
  readonly pins: ReadonlyMap<string, SourceNetId>;
  readonly parameters: Parameters;
  readonly place: Place;
  /** The pins of its type, in a format that declares them. */
  readonly declared?: { readonly inputs: readonly string[]; readonly outputs: readonly string[] };
}

export function cellError(netlist: SourceNetlist, { type, place }: Cell, cause: string): Error {
  return netlist.places.error(place, `${quote(type)} ${cause}`);
}

/** The name of the net on the first of `pins` that is connected, or else the cell's type. */
export function nameOn(netlist: SourceNetlist, cell: Cell, ...pins: string[]): string {
  const [net] = pins.flatMap((pin) => cell.pins.get(pin) ?? []);
  return net === undefined ? cell.type : netlist.netName(net);
}

/** Puts on `output` the one of `inputs` that `selects` number, lowest bit first. */
export function addSelector(
  netlist: SourceNetlist,
  output: SourceNetId,
  inputs: readonly SourceNetId[],
  selects: readonly SourceNetId[],
  place: Place,
): void {
  let level = inputs;
  for (const select of selects) {
    const next = Array.from({ length: level.length / 2 }, () =>
      level.length > 2 ? netlist.addNet('$choice') : output,
    );
    for (const [i, net] of next.entries())
      netlist.addGate(net, [level[2 * i], level[2 * i + 1], select], MULTIPLEXER, place);
    level = next;
  }
}

export function bus(name: string, width: number): string[] {
  return width === 1 ? [name] : Array.from({ length: width }, (_, bit) => `${name}[${bit}]`);
}

/** The nets on `outputs` and then on `inputs`, which together must be all of the cell's pins. Outputs may be open. */
export function netsOn(
  netlist: SourceNetlist,
  cell: Cell,
  outputs: readonly string[],
  inputs: readonly string[],
): SourceNetId[] {
  const known = new Set([...outputs, ...inputs]);
  for (const pin of cell.pins.keys()) if (!known.has(pin)) throw cellError(netlist, cell, `has no pin ${quote(pin)}`);
  const inputNets = inputs.map((pin) => {
    const net = cell.pins.get(pin);
    if (net === undefined) throw cellError(netlist, cell, `has nothing on its pin ${quote(pin)}`);
    return net;
  });
  return [...outputs.map((pin) => cell.pins.get(pin) ?? netlist.addNet(`$open${pin}`)), ...inputNets];
}
