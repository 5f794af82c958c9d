/** A circuit as cells and nets: what a bitstream decodes to, and what a chip with more than LUTs is compiled from. */
import type { ClockEdge } from '../logic/network.ts';
import type { TruthTable } from '../logic/truth-table.ts';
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
