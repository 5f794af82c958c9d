/** A LUT network as the fabric sees it: blocks, nets and connections in flat arrays. */
import { type ClockEdge, firstLutSignal, type LutNetwork, type SignalId, signalCount } from '../logic/network.ts';
import { groupBy } from '../support/groups.ts';
import { type Id, NONE } from '../support/id.ts';

/** Blocks are numbered: the elements, then the input pads, then the output pads. */
export type BlockId = Id<'block'>;
/** A net has the number of the element or input pad that drives it. */
export type NetId = BlockId;
/** One input of a block. */
export type ConnectionId = Id<'connection'>;

/** Every device has these two kinds of block and site. Hard blocks are numbered on from them. */
export const [ELEMENT, PAD] = [0, 1];

/** Flip-flops can share a cluster only if they share a domain. */
export interface ClockDomain {
  readonly driver: BlockId;
  readonly edge: ClockEdge;
}

/**
 * The connections that parameters steer. A TCON has several patterns, of which at most one holds at a time, and a
 * pattern is a set of nets: Bruneel and Stroobandt, "TROUTE: A Reconfigurability-aware FPGA Router", 2010.
 */
export interface Tcons {
  /** A TCON's patterns are `patternStart[tcon]` up to `patternStart[tcon + 1]`. */
  readonly patternStart: Int32Array;
  /** A pattern's nets are `netStart[pattern]` up to `netStart[pattern + 1]`. They are numbered on from `netCount`. */
  readonly netStart: Int32Array;
  /** For every net, those below `netCount` included, the block that drives it. */
  readonly sourceOf: Int32Array;
  /** For each connection: its net, which is its driver unless a TCON makes it. */
  readonly netOf: Int32Array;
  /** For each connection: the TCON output that it passes, or NONE. Those of one output exclude each other. */
  readonly outputOf: Int32Array;
  readonly outputCount: number;
  /** For each connection: the input of its reader's LUT. */
  readonly inputOf: Uint8Array;
}

export interface Netlist {
  /** LUT `i` is the LUT of element `i`. A flip-flop is the only reader of its element's LUT. */
  readonly network: LutNetwork;
  readonly elementCount: number;
  /** Input pads follow the network's inputs; one more brings in the implicit clock, if there is one. */
  readonly netCount: number;
  readonly blockCount: number;
  /** The pad of the implicit clock, or NONE. */
  readonly implicitClock: BlockId;
  readonly blockOfSignal: Int32Array;
  /** For each element, its flip-flop's index in the network, or NONE. */
  readonly flipFlopOf: Int32Array;
  /** For each element, an index into `domains`, or NONE. */
  readonly domainOf: Int32Array;
  readonly domains: readonly ClockDomain[];
  /** A block's connections are `inputStart[block]` up to `inputStart[block + 1]`, in its LUT's order, no net twice. */
  readonly inputStart: Int32Array;
  readonly driverOf: Int32Array;
  readonly readerOf: Int32Array;
  /** A net's connections are `fanout[fanoutStart[net]]` up to `fanout[fanoutStart[net + 1]]`. Clocks are not among them. */
  readonly fanoutStart: Int32Array;
  readonly fanout: Int32Array;
  /** With these, an input that a TCON feeds has a connection from each of the TCON's sources. */
  readonly tcons?: Tcons;
}

/** Indexes a network that `formElements` has put in the shape of `Netlist.network`. */
export function buildNetlist(network: LutNetwork): Netlist {
  const { inputs, flipFlops, outputs, luts } = network;
  const first = firstLutSignal(network);
  const elementCount = luts.length;
  const hasImplicitClock = flipFlops.some(({ clock }) => clock === undefined);
  const implicitClock = hasImplicitClock ? elementCount + inputs.length : NONE;
  const netCount = elementCount + inputs.length + (hasImplicitClock ? 1 : 0);
  const blockCount = netCount + outputs.length;

  const blockOfSignal = new Int32Array(signalCount(network)).map((_, signal) => {
    if (signal < inputs.length) return elementCount + signal;
    return (signal < first ? flipFlops[signal - inputs.length].data : signal) - first;
  });

  const flipFlopOf = new Int32Array(elementCount).fill(NONE);
  const domainOf = new Int32Array(elementCount).fill(NONE);
  const domains: ClockDomain[] = [];
  const domainByKey = new Map<string, number>();
  flipFlops.forEach(({ data, clock, edge }, flipFlop) => {
    const driver = clock === undefined ? implicitClock : blockOfSignal[clock];
    const key = `${driver} ${edge}`;
    const domain = domainByKey.get(key) ?? domains.push({ driver, edge }) - 1;
    domainByKey.set(key, domain);
    flipFlopOf[data - first] = flipFlop;
    domainOf[data - first] = domain;
  });

  const signalsRead = (block: BlockId): readonly SignalId[] => {
    if (block < elementCount) return luts[block].inputs;
    return block < netCount ? [] : [outputs[block - netCount].driver];
  };
  const inputStart = new Int32Array(blockCount + 1);
  for (let block = 0; block < blockCount; block++)
    inputStart[block + 1] = inputStart[block] + signalsRead(block).length;
  const driverOf = new Int32Array(inputStart[blockCount]);
  const readerOf = new Int32Array(driverOf.length);
  for (let block = 0; block < blockCount; block++) {
    signalsRead(block).forEach((signal, input) => {
      driverOf[inputStart[block] + input] = blockOfSignal[signal];
      readerOf[inputStart[block] + input] = block;
    });
  }
  const { start: fanoutStart, members: fanout } = groupBy(driverOf, netCount);
  return {
    network,
    elementCount,
    netCount,
    blockCount,
    implicitClock,
    blockOfSignal,
    flipFlopOf,
    domainOf,
    domains,
    inputStart,
    driverOf,
    readerOf,
    fanoutStart,
    fanout,
  };
}

/** The name of the signal that a block drives, or of the output that it is. */
export function blockName(netlist: Netlist, block: BlockId): string {
  const { network, elementCount, netCount, flipFlopOf } = netlist;
  if (block >= netCount) return network.outputs[block - netCount].name;
  if (block >= elementCount) return block === netlist.implicitClock ? 'clock' : network.inputs[block - elementCount];
  return flipFlopOf[block] === NONE ? network.luts[block].name : network.flipFlops[flipFlopOf[block]].name;
}
