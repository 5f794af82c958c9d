import type { Packing } from '../netlist/implementation.ts';
import { type BlockId, type Netlist, PAD } from '../netlist/netlist.ts';
import { groupBy } from '../support/groups.ts';
import { type Id, NONE } from '../support/id.ts';

/** What the annealer moves as one: a cluster, an element, a pad or a hard block. */
export type PieceId = Id<'piece'>;

/** A netlist at the grain that is annealed. Nets that lie within one piece are left out. */
export interface BlockGraph {
  readonly netlist: Netlist;
  /** For each block of the netlist, the piece that holds it. */
  readonly pieceOf: Int32Array;
  readonly pieceCount: number;
  /** The pieces below this number are logic. */
  readonly logicCount: number;
  /** The kind of site that each piece takes. */
  readonly kindOf: Uint8Array;
  /** The pieces of each carry chain, in its order. */
  readonly chains: readonly (readonly PieceId[])[];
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

/** The blocks on each net, its driver first. */
export type BlockNets = readonly ArrayLike<BlockId>[];

export function elementGraph(netlist: Netlist): BlockGraph {
  const pieceOf = new Int32Array(netlist.blockCount).map((_, block) => block);
  return graphOfPieces(netlist, pieceOf, netlist.elementCount, netlist.blockCount, 'element');
}

export function clusterGraph(netlist: Netlist, { clusterOf, clusterCount }: Packing, nets?: BlockNets): BlockGraph {
  const { elementCount, blockCount } = netlist;
  const pieceOf = new Int32Array(blockCount).map((_, block) =>
    block < elementCount ? clusterOf[block] : clusterCount + block - elementCount,
  );
  return graphOfPieces(netlist, pieceOf, clusterCount, clusterCount + blockCount - elementCount, 'cluster', nets);
}

export function graphOfPieces(
  netlist: Netlist,
  pieceOf: Int32Array,
  logicCount: number,
  pieceCount: number,
  grain: BlockGraph['grain'],
  nets: BlockNets = blockNets(netlist),
): BlockGraph {
  const netStart = new Int32Array(nets.length + 1);
  const netPieces = new Int32Array(nets.reduce((pins, { length }) => pins + length, 0));
  const netOfPin = new Int32Array(netPieces.length).fill(NONE);
  const lastNet = new Int32Array(pieceCount).fill(NONE);
  let netCount = 0;
  let end = 0;
  nets.forEach((blocks, net) => {
    for (let at = 0; at < blocks.length; at++) {
      const piece = pieceOf[blocks[at]];
      if (lastNet[piece] !== net) netPieces[end++] = piece;
      lastNet[piece] = net;
    }
    if (end - netStart[netCount] < 2) end = netStart[netCount];
    else {
      netOfPin.fill(netCount, netStart[netCount], end);
      netStart[++netCount] = end;
    }
  });
  // A piece may have no block, as where several designs' clock pads stand for one.
  const kindOf = new Uint8Array(pieceCount).fill(PAD, logicCount);
  for (const [block, kind] of netlist.blockKind.entries()) kindOf[pieceOf[block]] = kind;
  const chains = netlist.chains.map((chain) => [...new Set(chain.map((element) => pieceOf[element]))]);
  const { start: pieceStart, members: pins } = groupBy(netPieces.subarray(0, netStart[netCount]), pieceCount);
  const pieceNets = pins.map((pin) => netOfPin[pin]);
  const pieces = { pieceOf, pieceCount, logicCount, kindOf, chains, grain };
  return { netlist, ...pieces, netCount, netStart, netPieces, pieceStart, pieceNets };
}

function blockNets({ sourceOf, fanoutStart, fanout, readerOf }: Netlist): BlockNets {
  return Array.from(sourceOf, (source, net) => {
    const blocks = [source];
    for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++) blocks.push(readerOf[fanout[at]]);
    return blocks;
  });
}
