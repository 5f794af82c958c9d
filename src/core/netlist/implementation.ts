/** What the stages decide about a netlist. Plain data, so that it can be handed to a worker. */
import type { BlockId, Netlist } from './netlist.ts';

/** Which elements share a cluster. */
export interface Packing {
  readonly clusterCount: number;
  /** For each element, a number below `clusterCount`. */
  readonly clusterOf: Int32Array;
}

/** For each block, its tile, and its slot among that tile's elements or pads. */
export interface Placement {
  readonly tile: Int32Array;
  readonly slot: Int32Array;
}

/**
 * A tree for each net that leaves its tile or reaches a pad. The entries of a net are `start[net]` up to
 * `start[net + 1]`; each names a multiplexer and the node that it passes, drivers first.
 */
export interface Routing {
  readonly start: Int32Array;
  readonly node: Int32Array;
  readonly driver: Int32Array;
}

/** How the LUTs are wired behind the crossbar. */
export interface Pinout {
  /** For each connection into an element, the LUT pin that it takes. */
  readonly pin: Uint8Array;
  /** For each net, 1 if it carries the complement of its signal. */
  readonly inverted: Uint8Array;
}

export interface Implementation {
  readonly netlist: Netlist;
  readonly placement: Placement;
  readonly routing: Routing;
  readonly pinout: Pinout;
  /** The block that drives each global clock, or NONE. By default they follow the netlist's order. */
  readonly clocks?: readonly BlockId[];
}
