/** A circuit as cells and nets: what a bitstream decodes to, and what a chip with more than LUTs is compiled from. */

import type { ClockEdge } from '../logic/network.ts';
import type { TruthTable } from '../logic/truth-table.ts';
import { tabulate } from '../logic/truth-table.ts';
import type { Id } from '../support/id.ts';

/** An index into a circuit's `netNames`. One output of one cell drives it. */
export type CircuitNetId = Id<'circuit-net'>;

export interface LutCell {
  readonly kind: 'lut';
  /** None for a constant. */
  readonly inputs: readonly CircuitNetId[];
  readonly table: TruthTable;
  readonly output: CircuitNetId;
}

export interface FlipFlopCell {
  readonly kind: 'flipFlop';
  readonly data: CircuitNetId;
  readonly clock: CircuitNetId;
  readonly edge: ClockEdge;
  readonly start: 0 | 1;
  /** While it is 0, the clock's edge changes nothing. */
  readonly enable?: CircuitNetId;
  /** While `net` is 1 the flip-flop takes `value`: at once, or else at the next edge at which it is enabled. */
  readonly reset?: { readonly net: CircuitNetId; readonly value: 0 | 1; readonly isAsynchronous: boolean };
  readonly output: CircuitNetId;
}

/** The majority of its three inputs. */
export interface CarryCell {
  readonly kind: 'carry';
  /** The two operands, and the carry in. */
  readonly inputs: readonly [CircuitNetId, CircuitNetId, CircuitNetId];
  readonly output: CircuitNetId;
}

/** A pad or a hard block. Only its family knows what it does, so a proof cuts the circuit there. */
export interface BlockCell {
  readonly kind: 'pad' | 'hard';
  /** A pad's is that of its port. */
  readonly name: string;
  /** The name of the type of site that it takes. */
  readonly type: string;
  /** By the names of that type's pins. One that is left out is not connected. */
  readonly inputs: Readonly<Record<string, CircuitNetId>>;
  readonly outputs: Readonly<Record<string, CircuitNetId>>;
  /** Its parameters, as Verilog literals. */
  readonly settings: Readonly<Record<string, string>>;
}

export type Cell = LutCell | FlipFlopCell | CarryCell | BlockCell;

/** Plain data, in any order. */
export interface Circuit {
  readonly name: string;
  readonly netNames: readonly string[];
  readonly cells: readonly Cell[];
}

/** The same cell, with each net that it reads translated. */
export function mapInputs(cell: Cell, translate: (net: CircuitNetId) => CircuitNetId): Cell {
  switch (cell.kind) {
    case 'lut':
      return { ...cell, inputs: cell.inputs.map(translate) };
    case 'carry':
      return { ...cell, inputs: [translate(cell.inputs[0]), translate(cell.inputs[1]), translate(cell.inputs[2])] };
    case 'flipFlop':
      return {
        ...cell,
        data: translate(cell.data),
        clock: translate(cell.clock),
        enable: cell.enable === undefined ? undefined : translate(cell.enable),
        reset: cell.reset && { ...cell.reset, net: translate(cell.reset.net) },
      };
    default:
      return {
        ...cell,
        inputs: Object.fromEntries(Object.entries(cell.inputs).map(([pin, net]) => [pin, translate(net)])),
      };
  }
}

export function inputsOf(cell: Cell): CircuitNetId[] {
  const nets: CircuitNetId[] = [];
  mapInputs(cell, (net) => nets.push(net));
  return nets;
}

/** A LUT that reads each of `nets` once. `valueAt` gets their values, in the order given. */
export function lutOver(
  nets: readonly CircuitNetId[],
  output: CircuitNetId,
  valueAt: (...values: number[]) => number,
): LutCell {
  const inputs = [...new Set(nets)];
  const table = tabulate(inputs.length, (address) =>
    valueAt(...nets.map((net) => (address >> inputs.indexOf(net)) & 1)),
  );
  return { kind: 'lut', inputs, table, output };
}
