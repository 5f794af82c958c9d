import type { Packing } from '../netlist/implementation.ts';
import type { BlockId, Netlist } from '../netlist/netlist.ts';
import { groupBy, membersOf } from '../support/groups.ts';
import { type Id, NONE } from '../support/id.ts';

/** What the annealer moves as one: a cluster, an element or a pad. */
export type PieceId = Id<'piece'>;

/** A netlist at the grain that is annealed. Nets that lie within one piece are left out. */
export interface BlockGraph {
  readonly netlist: Netlist;
  /** For each block of the netlist, the piece that holds it. */
  readonly pieceOf: Int32Array;
  readonly pieceCount: number;
  /** The pieces below this number are logic; the others are pads. */
  readonly logicCount: number;
  /** Whether logic pieces are single elements, which share tiles, or clusters, which fill them. */
  readonly grain: 'element' | 'cluster';
  readonly netCount: number;
  /** A net's pieces are `netPieces[netStart[net]]` up to `netPieces[netStart[net + 1]]`: the driver first, none twice. */
  readonly netStart: Int32Array;
  readonly netPieces: Int32Array;
  /** A piece's nets are `pieceNets[pieceStart[piece]]` up to `pieceNets[pieceStart[piece + 1]]`. */
  readonly pieceStart: Int32Array;
  readonly pieceNets: Int32Array;
}

export function elementGraph(netlist: Netlist): BlockGraph {
  const pieceOf = new Int32Array(netlist.blockCount).map((_, block) => block);
  return graphOfPieces(netlist, pieceOf, netlist.elementCount, netlist.blockCount, 'element');
}

export function clusterGraph(netlist: Netlist, { clusterOf, clusterCount }: Packing): BlockGraph {
  const { elementCount, blockCount } = netlist;
  const pieceOf = new Int32Array(blockCount).map((_, block) =>
    block < elementCount ? clusterOf[block] : clusterCount + block - elementCount,
  );
  return graphOfPieces(netlist, pieceOf, clusterCount, clusterCount + blockCount - elementCount, 'cluster');
}

export function graphOfPieces(
  netlist: Netlist,
  pieceOf: Int32Array,
  logicCount: number,
  pieceCount: number,
  grain: BlockGraph['grain'],
): BlockGraph {
  const { fanoutStart, fanout, driverOf, readerOf, tcons } = netlist;
  const netStart = new Int32Array(netlist.netCount + (tcons?.outputCount ?? 0) + 1);
  const netPieces = new Int32Array(netlist.netCount + (tcons ? 2 : 1) * fanout.length);
  const netOfPin = new Int32Array(netPieces.length).fill(NONE);
  const lastNet = new Int32Array(pieceCount).fill(NONE);
  let netCount = 0;
  let end = 0;
  const addPin = (net: number, block: BlockId): void => {
    if (lastNet[pieceOf[block]] !== net) netPieces[end++] = pieceOf[block];
    lastNet[pieceOf[block]] = net;
  };
  const closeNet = (): void => {
    if (end - netStart[netCount] < 2) end = netStart[netCount];
    else {
      netOfPin.fill(netCount, netStart[netCount], end);
      netStart[++netCount] = end;
    }
  };
  for (let net = 0; net < netlist.netCount; net++) {
    addPin(net, net);
    for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++) {
      if (tcons === undefined || tcons.outputOf[fanout[at]] === NONE) addPin(net, readerOf[fanout[at]]);
    }
    closeNet();
  }
  if (tcons !== undefined) {
    // The connections through one output of a TCON exclude each other and share their wires: they cost as one net.
    const outputs = groupBy(tcons.outputOf, tcons.outputCount);
    for (let output = 0; output < tcons.outputCount; output++) {
      for (const connection of membersOf(outputs, output)) {
        addPin(netlist.netCount + output, driverOf[connection]);
        addPin(netlist.netCount + output, readerOf[connection]);
      }
      closeNet();
    }
  }
  const { start: pieceStart, members: pins } = groupBy(netPieces.subarray(0, netStart[netCount]), pieceCount);
  const pieceNets = pins.map((pin) => netOfPin[pin]);
  return { netlist, pieceOf, pieceCount, logicCount, grain, netCount, netStart, netPieces, pieceStart, pieceNets };
}
