/** What the stages decide about a netlist. Plain data, so that it can be handed to a worker. */
import type { NetId, Netlist } from './netlist.ts';

/** Which elements share a cluster. */
export interface Packing {
  readonly clusterCount: number;
  /** For each element, a number below `clusterCount`. */
  readonly clusterOf: Int32Array;
}

/** For each block, its tile, and its slot there. */
export interface Placement {
  readonly tile: Int32Array;
  readonly slot: Int32Array;
}

/**
 * A tree for each net, but for the last switch behind a full crossbar, which follows from the pinout. The
 * entries of a net are `start[net]` up to `start[net + 1]`; each names a node and the one that it passes, drivers first.
 */
export interface Routing {
  readonly start: Int32Array;
  readonly node: Int32Array;
  readonly driver: Int32Array;
}

/** How the LUTs are wired. */
export interface Pinout {
  /** For each connection, the pin of its reader's site that it takes. */
  readonly pin: Uint8Array;
  /** For each net, 1 if it carries the complement of its signal. */
  readonly inverted: Uint8Array;
}

export interface Implementation {
  readonly netlist: Netlist;
  readonly placement: Placement;
  readonly routing: Routing;
  readonly pinout: Pinout;
  /** Where clocks are ideal: the net on each global clock, or NONE. By default they follow the netlist's order. */
  readonly clocks?: readonly NetId[];
}
