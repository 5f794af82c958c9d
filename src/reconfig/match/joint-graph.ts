/** The blocks of two networks as one graph, and a pairing of its two halves. */
import { firstLutSignal } from '../../core/logic/network.ts';
import { bitAt, complement, rewire, type TruthTable } from '../../core/logic/truth-table.ts';
import { blockName, type Netlist } from '../../core/netlist/netlist.ts';
import { groupBy } from '../../core/support/groups.ts';
import { type Id, NONE } from '../../core/support/id.ts';

/** The blocks of A, then those of B. A flip-flop and its LUT are one vertex. */
export type Vertex = Id<'vertex'>;

export const INPUT = 0;
export const LUT = 1;
export const REGISTER = 2;
export const OUTPUT = 3;

const NO_FUNCTION = Uint32Array.of(0);
const BUFFER = Uint32Array.of(0b10);

export interface JointGraph {
  readonly size: number;
  readonly firstOfB: Vertex;
  readonly kind: Uint8Array;
  readonly names: readonly string[];
  /** What a register holds at the start. */
  readonly start: Uint8Array;
  readonly fallingEdge: Uint8Array;
  /** An output has the table of a buffer. */
  readonly tables: readonly TruthTable[];
  readonly pinCount: Uint8Array;
  /** A vertex's edges are those of its pins, then a register's clock. */
  readonly faninStart: Int32Array;
  readonly driver: Int32Array;
  readonly reader: Int32Array;
  readonly isClock: Uint8Array;
  readonly fanoutStart: Int32Array;
  /** Edges. */
  readonly fanout: Int32Array;
}

export function joinNetlists(a: Netlist, b: Netlist): JointGraph {
  const size = a.blockCount + b.blockCount;
  const [kind, start, fallingEdge, pinCount] = Array.from({ length: 4 }, () => new Uint8Array(size));
  const faninStart = new Int32Array(size + 1);
  const names: string[] = [];
  const tables: TruthTable[] = [];
  const drivers: Vertex[] = [];
  for (const netlist of [a, b]) {
    const { network, elementCount, firstOutput, inputStart, driverOf } = netlist;
    const offset = names.length;
    for (let block = 0; block < netlist.blockCount; block++) {
      const vertex = offset + block;
      names.push(blockName(netlist, block));
      pinCount[vertex] = inputStart[block + 1] - inputStart[block];
      for (let pin = inputStart[block]; pin < inputStart[block + 1]; pin++) drivers.push(offset + driverOf[pin]);
      if (block >= elementCount) {
        kind[vertex] = block < firstOutput ? INPUT : OUTPUT;
        tables.push(block < firstOutput ? NO_FUNCTION : BUFFER);
      } else {
        kind[vertex] = netlist.flipFlopOf[block] === NONE ? LUT : REGISTER;
        tables.push(network.luts[block].table);
      }
      if (kind[vertex] === REGISTER) {
        const flipFlop = network.flipFlops[netlist.flipFlopOf[block]];
        start[vertex] = flipFlop.start;
        fallingEdge[vertex] = flipFlop.edge === 'falling' ? 1 : 0;
        drivers.push(offset + netlist.sourceOf[netlist.domains[netlist.domainOf[block]].clock]);
      }
      faninStart[vertex + 1] = drivers.length;
    }
  }
  const driver = Int32Array.from(drivers);
  const reader = new Int32Array(driver.length);
  const isClock = new Uint8Array(driver.length);
  for (let vertex = 0; vertex < size; vertex++) {
    reader.fill(vertex, faninStart[vertex], faninStart[vertex + 1]);
    if (kind[vertex] === REGISTER) isClock[faninStart[vertex + 1] - 1] = 1;
  }
  const { start: fanoutStart, members: fanout } = groupBy(driver, size);
  const edges = { faninStart, driver, reader, isClock, fanoutStart, fanout };
  return { size, firstOfB: a.blockCount, kind, names, start, fallingEdge, tables, pinCount, ...edges };
}

/** The signal of the network that a block drives; NONE for an output and for the implicit clock. */
export function signalOfBlock({ network, elementCount, flipFlopOf }: Netlist, block: number): number {
  if (block >= elementCount) return block - elementCount < network.inputs.length ? block - elementCount : NONE;
  return flipFlopOf[block] === NONE ? firstLutSignal(network) + block : network.inputs.length + flipFlopOf[block];
}

export function faninCount({ faninStart }: JointGraph, vertex: Vertex): number {
  return faninStart[vertex + 1] - faninStart[vertex];
}

export function fanoutCount({ fanoutStart }: JointGraph, vertex: Vertex): number {
  return fanoutStart[vertex + 1] - fanoutStart[vertex];
}

export function forNeighbours(graph: JointGraph, vertex: Vertex, visit: (neighbour: Vertex) => void): void {
  const { faninStart, driver, fanoutStart, fanout, reader } = graph;
  for (let edge = faninStart[vertex]; edge < faninStart[vertex + 1]; edge++) visit(driver[edge]);
  for (let i = fanoutStart[vertex]; i < fanoutStart[vertex + 1]; i++) visit(reader[fanout[i]]);
}

/**
 * The same circuits with every signal stored so that it is 0 when the inputs are 0 and the registers at their
 * start. Two networks that differ only in polarity come out the same.
 */
export function withoutPolarity(graph: JointGraph): JointGraph {
  const { kind, pinCount, faninStart, driver } = graph;
  const atRest = graph.start.slice();
  const tables = graph.tables.map((table, vertex) => {
    const pins = Array.from({ length: pinCount[vertex] }, (_, pin) => pin);
    const address = pins.reduce((sum, pin) => sum | (atRest[driver[faninStart[vertex] + pin]] << pin), 0);
    if (kind[vertex] === LUT) atRest[vertex] = bitAt(table, address);
    const rewired = address === 0 ? table : rewire(table, pins, pins.length, address);
    return atRest[vertex] ? complement(rewired, pins.length) : rewired;
  });
  return { ...graph, tables, start: new Uint8Array(graph.size) };
}

/** A one-to-one pairing of vertices of A with vertices of B. */
export class Pairing {
  readonly partner: Int32Array;
  /** For each vertex, how many of its edges come from, and go to, a paired vertex. */
  readonly pairedFanins: Int32Array;
  readonly pairedFanouts: Int32Array;
  count = 0;
  private readonly graph: JointGraph;

  constructor(graph: JointGraph) {
    this.graph = graph;
    this.partner = new Int32Array(graph.size).fill(NONE);
    this.pairedFanins = new Int32Array(graph.size);
    this.pairedFanouts = new Int32Array(graph.size);
  }

  /** How many more pairs there is room for. */
  get room(): number {
    return Math.min(this.graph.firstOfB, this.graph.size - this.graph.firstOfB) - this.count;
  }

  pair(one: Vertex, other: Vertex): void {
    this.link(one, other);
    this.link(other, one);
    this.count++;
  }

  /** A number that only the two vertices of a pair share; NONE for a free vertex. */
  idOf(vertex: Vertex): number {
    return Math.min(vertex, this.partner[vertex]);
  }

  /** A copy with only the pairs whose vertex in B passes the test. */
  filter(keep: (vertex: Vertex) => boolean | number): Pairing {
    const copy = new Pairing(this.graph);
    for (let vertex = this.graph.firstOfB; vertex < this.graph.size; vertex++) {
      if (this.partner[vertex] !== NONE && keep(vertex)) copy.pair(vertex, this.partner[vertex]);
    }
    return copy;
  }

  /** The edge of the other network that an edge corresponds to, or NONE. */
  counterpart(edge: number): number {
    const { driver, reader, faninStart, isClock } = this.graph;
    const [from, to] = [this.partner[driver[edge]], this.partner[reader[edge]]];
    if (from === NONE || to === NONE) return NONE;
    for (let other = faninStart[to]; other < faninStart[to + 1]; other++) {
      if (driver[other] === from && isClock[other] === isClock[edge]) return other;
    }
    return NONE;
  }

  private link(vertex: Vertex, partner: Vertex): void {
    const { faninStart, driver, fanoutStart, fanout, reader } = this.graph;
    this.partner[vertex] = partner;
    for (let edge = faninStart[vertex]; edge < faninStart[vertex + 1]; edge++) this.pairedFanouts[driver[edge]]++;
    for (let i = fanoutStart[vertex]; i < fanoutStart[vertex + 1]; i++) this.pairedFanins[reader[fanout[i]]]++;
  }
}
