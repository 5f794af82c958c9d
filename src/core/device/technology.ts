/** What a device's logic can hold and how fast it is, whatever its size. The mapper, packer and timing need no more. */
import { ELEMENT } from '../netlist/netlist.ts';

/** The `inputNs` of a pin at which no timed path ends, such as a clock's. */
export const UNTIMED = Number.NEGATIVE_INFINITY;

export interface SiteType {
  readonly name: string;
  /** The names of its pins, by their numbers. An element's first inputs are its LUT's, and so is its first output. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** From the end of a route to any input: through a crossbar, or a pad's buffer. */
  readonly entryNs: number;
  /** For each input, its delay through the LUT or the block; or its setup time, if a register or a pad ends the path. */
  readonly inputNs: readonly number[];
  /** For each output, its delay from the clock's edge or from outside the chip. */
  readonly outputNs: readonly number[];
  /** For a hard block without registers, such as a global buffer. It has one output. */
  readonly isCombinational?: boolean;
}

/** The flip-flop behind each LUT. A cluster's flip-flops share their clock, its edge, their enable and their reset. */
export interface FlipFlopType {
  readonly setupNs: number;
  /** From the LUT, past the flip-flop, to the element's output. */
  readonly bypassNs: number;
  /** Without it, every flip-flop starts at 0, and so none may be stored inverted. */
  readonly canStartAtOne: boolean;
  /** An input of the element; undefined where clocks are ideal and take no route. */
  readonly clockPin?: number;
  /** Inputs of the element; undefined where the flip-flop has none, and logic must do their work. */
  readonly enablePin?: number;
  /** It sets or resets, as each flip-flop chooses. */
  readonly resetPin?: number;
  readonly canResetAsynchronously?: boolean;
}

/**
 * The carry beside each LUT: the majority of two of the LUT's pins and the carry before. Its output reaches only the next
 * element of its chain, and a chain's first carry takes in a constant.
 */
export interface CarryType {
  /** The element's inputs for the two operands and for the carry in, and the delay from each to the carry out. */
  readonly pins: readonly [number, number, number];
  readonly delaysNs: readonly [number, number, number];
  readonly output: number;
}

export interface Technology {
  /** K. A LUT's pins may be exchanged, but for those that its carry holds. One that nothing drives reads 0. */
  readonly lutSize: number;
  /** The elements of a cluster, and the most nets that their LUTs may read from outside it. */
  readonly clusterSize: number;
  readonly clusterInputs: number;
  /** By kind: `ELEMENT`, `PAD`, and then the hard blocks. */
  readonly siteTypes: readonly SiteType[];
  readonly flipFlop: FlipFlopType;
  readonly carry?: CarryType;
  /**
   * Declares that all LUT pins of a cluster have the same switches: from each of its inputs, and then from each of its
   * elements by slot. A route may then end at any input, and the router may choose slots. Without it, routes end at the
   * LUTs' pins. `feedbackNs` is the delay of the switches from the elements. It does not go with a carry.
   */
  readonly fullCrossbar?: { readonly feedbackNs: number };
  /** Declares that a pad is either an input or an output, and that the router may choose among those of a tile. */
  readonly hasExchangeablePads?: boolean;
  /** The usual wire: the router counts cost and delay in such wires. Its length in tiles, and its switch's delay. */
  readonly wireLength: number;
  readonly wireNs: number;
  /** The usual switch from a wire to the pin that ends a route. */
  readonly pinNs: number;
}

/** The delay of a route of so many usual wires to a site of some kind. */
export function routeDelayNs({ wireNs, pinNs, siteTypes }: Technology, wires: number, kind: number): number {
  return wires * wireNs + pinNs + siteTypes[kind].entryNs;
}

/** For each of a LUT's pins, the delay through it. */
export function lutPinsNs({ siteTypes, lutSize }: Technology): number[] {
  return siteTypes[ELEMENT].inputNs.slice(0, lutSize);
}
