/** A design as the placer and the router see it: blocks, cells, nets and connections in flat arrays. */
import { type ClockEdge, firstLutSignal, type LutNetwork, signalCount } from '../logic/network.ts';
import { groupBy } from '../support/groups.ts';
import { type Id, NONE } from '../support/id.ts';
import type { Cell } from './circuit.ts';

/** What takes one site: the elements, and then the pads and hard blocks, of which those that drive nothing come last. */
export type BlockId = Id<'block'>;
/**
 * Each block's main cell has the block's number; an element's is its LUT and the data of its flip-flop. Then come the
 * cells that share an element's site: the carries, and last the flip-flops' controls.
 */
export type CellId = Id<'cell'>;
/** One output of a cell. Nets are numbered cell by cell, so the first are the elements'. */
export type NetId = Id<'net'>;
/** One input of a cell. They are numbered cell by cell too, so the first are the LUTs'. */
export type ConnectionId = Id<'connection'>;

/** Every device has these two kinds of block and site. Hard blocks are numbered on from them. */
export const [ELEMENT, PAD] = [0, 1];

/** Flip-flops can share a cluster only if they share a domain: a clock, its edge, and any enable and reset. */
export interface ClockDomain {
  readonly clock: NetId;
  readonly edge: ClockEdge;
}

/** A cell that is no LUT. The network is cut around such cells: its inputs are their outputs, and the other way round. */
export interface BoundaryCell {
  readonly name: string;
  /** Of its site; `ELEMENT` for a carry or for controls, which name their `host`. */
  readonly kind: number;
  readonly host?: BlockId;
  /** The pins of its site that read the network's next outputs, and those that drive its next inputs. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** What a circuit says of it: a block's settings, or a flip-flop's reset. */
  readonly source?: Cell;
  /** For the first carry of a chain: the constant that it takes in. */
  readonly carryIn?: 0 | 1;
}

export interface Netlist {
  /** LUT `i` is the LUT of element `i`. A flip-flop is the only reader of its element's LUT. */
  readonly network: LutNetwork;
  /** By cell, from `elementCount` on. */
  readonly boundary: readonly BoundaryCell[];
  readonly elementCount: number;
  /** The first of the blocks that drive nothing, such as output pads. */
  readonly firstOutput: BlockId;
  readonly blockCount: number;
  readonly netCount: number;
  readonly blockKind: Uint8Array;
  /** The pad of the implicit clock, or NONE. */
  readonly implicitClock: BlockId;
  readonly blockOfSignal: Int32Array;
  /** For each element, its flip-flop's index in the network, or NONE. */
  readonly flipFlopOf: Int32Array;
  /** For each element, an index into `domains`, or NONE. */
  readonly domainOf: Int32Array;
  readonly domains: readonly ClockDomain[];
  /** For each element, a mask of the LUT's pins whose connections may take no other. */
  readonly lockedPins: Uint8Array;
  /** The elements that carries join. A chain starts in a first slot, and takes one slot after another. */
  readonly chains: readonly (readonly BlockId[])[];
  /** The cells, each after those whose outputs follow their inputs at once. */
  readonly cellOrder: Int32Array;
  /** A cell's nets are `outputStart[cell]` up to `outputStart[cell + 1]`. */
  readonly outputStart: Int32Array;
  /** For each net: the cell and the block that drive it, and which output of that block's site it is. */
  readonly cellOf: Int32Array;
  readonly sourceOf: Int32Array;
  readonly outputOf: Uint8Array;
  /** A cell's connections are `inputStart[cell]` up to `inputStart[cell + 1]`; a LUT's in its order, no net twice. */
  readonly inputStart: Int32Array;
  /** For each connection: its net, the blocks at its two ends, and the pin that it takes until a stage chooses another. */
  readonly netOf: Int32Array;
  readonly driverOf: Int32Array;
  readonly readerOf: Int32Array;
  readonly pinOf: Uint8Array;
  /** A net's connections are `fanout[fanoutStart[net]]` up to `fanout[fanoutStart[net + 1]]`. An ideal clock has none. */
  readonly fanoutStart: Int32Array;
  readonly fanout: Int32Array;
}

/** Indexes a network that `formElements` has put in the shape of `Netlist.network`. By default each port is a pad. */
export function buildNetlist(network: LutNetwork, boundary: readonly BoundaryCell[] = padsOf(network)): Netlist {
  const { inputs, flipFlops, outputs, luts } = network;
  const first = firstLutSignal(network);
  const elementCount = luts.length;
  const cellCount = elementCount + boundary.length;
  const blocks = boundary.filter(({ host }) => host === undefined);
  const blockOf = (cell: CellId): BlockId => boundary[cell - elementCount]?.host ?? (cell as number);

  const inputStart = new Int32Array(cellCount + 1);
  const outputStart = new Int32Array(cellCount + 1);
  for (let cell = 0; cell < cellCount; cell++) {
    const isLut = cell < elementCount;
    inputStart[cell + 1] = inputStart[cell] + (isLut ? luts[cell] : boundary[cell - elementCount]).inputs.length;
    outputStart[cell + 1] = outputStart[cell] + (isLut ? 1 : boundary[cell - elementCount].outputs.length);
  }
  const netCount = outputStart[cellCount];
  const netOfSignal = new Int32Array(signalCount(network)).map((_, signal) => {
    if (signal < inputs.length) return elementCount + signal;
    return (signal < first ? flipFlops[signal - inputs.length].data : signal) - first;
  });
  const [cellOf, outputOf] = [new Int32Array(netCount), new Uint8Array(netCount)];
  const [netOf, readerOf] = [0, 1].map(() => new Int32Array(inputStart[cellCount]));
  const pinOf = new Uint8Array(netOf.length);
  for (let cell = 0; cell < cellCount; cell++) {
    const other = cell < elementCount ? undefined : boundary[cell - elementCount];
    cellOf.fill(cell, outputStart[cell], outputStart[cell + 1]);
    if (other !== undefined) outputOf.set(other.outputs, outputStart[cell]);
    for (let c = inputStart[cell], input = 0; c < inputStart[cell + 1]; c++, input++) {
      netOf[c] = netOfSignal[other ? outputs[c - inputStart[elementCount]].driver : luts[cell].inputs[input]];
      readerOf[c] = other?.host ?? cell;
      pinOf[c] = other ? other.inputs[input] : input;
    }
  }
  const sourceOf = cellOf.map(blockOf);

  const controlsOf = new Map<BlockId, string>();
  boundary.forEach(({ host, inputs: pins, outputs: driven }, i) => {
    const nets = netOf.subarray(inputStart[elementCount + i], inputStart[elementCount + i + 1]);
    if (host !== undefined && driven.length === 0) controlsOf.set(host, `${pins} ${nets}`);
  });
  const implicitNet = flipFlops.some(({ clock }) => clock === undefined) ? elementCount + inputs.length : NONE;
  const [flipFlopOf, domainOf] = [0, 1].map(() => new Int32Array(elementCount).fill(NONE));
  const domains: ClockDomain[] = [];
  const domainByKey = new Map<string, number>();
  flipFlops.forEach(({ data, clock: signal, edge }, flipFlop) => {
    const clock = signal === undefined ? implicitNet : netOfSignal[signal];
    const key = `${clock} ${edge} ${controlsOf.get(data - first)}`;
    const domain = domainByKey.get(key) ?? domains.push({ clock, edge }) - 1;
    domainByKey.set(key, domain);
    flipFlopOf[data - first] = flipFlop;
    domainOf[data - first] = domain;
  });

  const { start: fanoutStart, members: fanout } = groupBy(netOf, netCount);
  const blockKind = new Uint8Array(elementCount + blocks.length).fill(ELEMENT);
  for (const [i, { kind }] of blocks.entries()) blockKind[elementCount + i] = kind;
  return {
    network,
    boundary,
    elementCount,
    netCount,
    blockKind,
    flipFlopOf,
    domainOf,
    domains,
    outputStart,
    cellOf,
    sourceOf,
    outputOf,
    inputStart,
    netOf,
    readerOf,
    pinOf,
    fanoutStart,
    fanout,
    firstOutput: elementCount + blocks.findLastIndex((block) => block.outputs.length > 0) + 1,
    blockCount: blockKind.length,
    implicitClock: implicitNet === NONE ? NONE : sourceOf[implicitNet],
    blockOfSignal: netOfSignal.map((net) => sourceOf[net]),
    driverOf: netOf.map((net) => sourceOf[net]),
    lockedPins: new Uint8Array(elementCount),
    chains: [],
    cellOrder: new Int32Array(cellCount).map((_, cell) => cell),
  };
}

/** The inputs' pads, one more that brings in the implicit clock if there is one, and the outputs'. */
function padsOf({ inputs, flipFlops, outputs }: LutNetwork): BoundaryCell[] {
  const names = flipFlops.some(({ clock }) => clock === undefined) ? [...inputs, 'clock'] : inputs;
  const [none, one] = [[], [0]];
  return [
    ...names.map((name) => ({ name, kind: PAD, inputs: none, outputs: one })),
    ...outputs.map(({ name }) => ({ name, kind: PAD, inputs: one, outputs: none })),
  ];
}

/** The name of the signal that an element drives, or of any other block or cell. */
export function blockName({ network, elementCount, flipFlopOf, boundary }: Netlist, block: BlockId | CellId): string {
  if (block >= elementCount) return boundary[block - elementCount].name;
  return flipFlopOf[block] === NONE ? network.luts[block].name : network.flipFlops[flipFlopOf[block]].name;
}

/** The connections that a block's main cell drives. */
export function fanoutOf({ fanout, fanoutStart, outputStart }: Netlist, block: BlockId): Int32Array {
  return fanout.subarray(fanoutStart[outputStart[block]], fanoutStart[outputStart[block + 1]]);
}

/** Whether a connection is a LUT's input that may take any of the pins that are not locked. */
export function mayChangePin(netlist: Netlist, connection: ConnectionId): boolean {
  const { inputStart, elementCount, lockedPins, readerOf, pinOf } = netlist;
  return connection < inputStart[elementCount] && ((lockedPins[readerOf[connection]] >> pinOf[connection]) & 1) === 0;
}
