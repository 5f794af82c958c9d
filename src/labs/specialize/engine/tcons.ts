import type { Netlist } from '../../../core/netlist/netlist.ts';

/**
 * The connections that parameters steer. A TCON has several patterns, of which at most one holds at a time, and a
 * pattern is a set of nets: Bruneel and Stroobandt, "TROUTE: A Reconfigurability-aware FPGA Router", 2010.
 */
export interface Tcons {
  /** A TCON's patterns are `patternStart[tcon]` up to `patternStart[tcon + 1]`. */
  readonly patternStart: Int32Array;
  /** A pattern's nets are `netStart[pattern]` up to `netStart[pattern + 1]`. They follow the nets that never change. */
  readonly netStart: Int32Array;
  /** The netlist that is routed: it has those nets too, so an output may drive several. */
  readonly routed: Netlist;
  /** For each connection: the TCON output that it passes, or NONE. Those of one output exclude each other. */
  readonly outputOf: Int32Array;
  readonly outputCount: number;
}
