/** Proposes the annealer's moves: at random within the range limit, or towards a piece on the same net. */

import type { SiteGrid, TileId } from '../device/site-grid.ts';
import { NONE } from '../support/id.ts';
import type { Random } from '../support/random.ts';
import type { PieceId } from './block-graph.ts';
import { type Board, Move } from './board.ts';

export interface MoveOptions {
  /** The share of the moves of logic that aim at a connected piece. */
  readonly directedShare: number;
  /** 1 for each piece that must stay where it is. */
  readonly fixed?: Uint8Array;
  readonly columns?: { readonly left: number; readonly right: number };
  /** Whether slots within a tile differ in cost, so that moves between them are worth trying. */
  readonly slotsMatter: boolean;
}

export class MoveGenerator {
  readonly movable: Int32Array;
  /** Whether the latest move was drawn at random; only those steer the range limit. */
  wasUniform = true;
  /** If the latest move was that of a carry chain's first cluster: the moves of all its clusters. */
  chain: Move[] | undefined = undefined;
  private readonly board: Board;
  private readonly random: Random;
  /** 1 for each piece that no other may push aside. */
  private readonly fixed: Uint8Array;
  /** By their first pieces, the chains that may move. Those of single elements stay where their clusters were put. */
  private readonly chains: Map<PieceId, readonly PieceId[]>;
  private readonly directedShare: number;
  private readonly slotsMatter: boolean;
  private readonly left: number;
  private readonly right: number;

  constructor(board: Board, random: Random, { directedShare, fixed, columns, slotsMatter }: MoveOptions) {
    this.left = columns?.left ?? board.floorplan.core.left;
    this.right = columns?.right ?? board.floorplan.core.right;
    this.board = board;
    this.random = random;
    this.directedShare = directedShare;
    this.slotsMatter = slotsMatter;
    const { pieceCount, chains, grain } = board.graph;
    this.fixed = fixed?.slice() ?? new Uint8Array(pieceCount);
    const free = chains.filter((chain) => grain === 'cluster' && chain.every((piece) => !this.fixed[piece]));
    this.chains = new Map(free.map((chain) => [chain[0], chain]));
    for (const piece of chains.flat()) this.fixed[piece] = 1;
    this.movable = Int32Array.from(this.fixed.keys()).filter((piece) => !this.fixed[piece] || this.chains.has(piece));
  }

  /** Fills in the move of the piece whose turn it is. Returns false if the draw gave none. */
  propose(move: Move, turn: number, range: number): boolean {
    const { board, random } = this;
    const piece = this.movable[turn % this.movable.length];
    const isLogic = piece < board.graph.logicCount;
    const kind = board.graph.kindOf[piece];
    const fromTile = board.tile[piece];
    this.wasUniform = !isLogic || random.fraction() >= this.directedShare;
    let toTile: TileId;
    if (!isLogic) toTile = this.tileAlong(kind, fromTile, range);
    else toTile = this.wasUniform ? this.clusterTileNear(fromTile, range) : this.tileOfNeighbour(piece, range);
    if (toTile === fromTile && !this.slotsMatter) return false;
    move.piece = piece;
    move.fromTile = fromTile;
    move.fromSlot = board.slot[piece];
    move.toTile = toTile;
    move.toSlot = random.below(isLogic ? board.logicSlots : board.floorplan.kinds[kind].slots);
    if (!board.floorplan.holds(toTile, move.toSlot, kind)) return false;
    move.other = board.pieceAt(toTile, move.toSlot);
    this.chain = undefined;
    if (this.fixed[piece]) return this.proposeChain(this.chains.get(piece) ?? [], toTile);
    return move.other === NONE || (move.other !== piece && this.fixed[move.other] === 0);
  }

  private proposeChain(pieces: readonly PieceId[], firstTile: TileId): boolean {
    const { board } = this;
    const tiles = chainTiles(board.floorplan, firstTile, pieces.length);
    this.chain = tiles.map((toTile, i) =>
      Object.assign(new Move(), {
        piece: pieces[i],
        other: board.pieceAt(toTile, 0),
        fromTile: board.tile[pieces[i]],
        toTile,
      }),
    );
    return tiles.length === pieces.length && this.chain.every(({ other }) => other === NONE || !this.fixed[other]);
  }

  private clusterTileNear(tile: TileId, range: number): TileId {
    const { tileX, tileY, height, core } = this.board.floorplan;
    return (
      this.near(tileX[tile], range, this.left, this.right) * height +
      this.near(tileY[tile], range, core.bottom, core.top)
    );
  }

  private near(centre: number, range: number, least: number, most: number): number {
    const low = Math.min(most, Math.max(least, centre - range));
    const high = Math.max(least, Math.min(most, centre + range));
    return low + this.random.below(high - low + 1);
  }

  /** A pad or hard block moves along the list of its kind's tiles, which for pads is the ring. */
  private tileAlong(kind: number, tile: TileId, range: number): TileId {
    const { tiles, positionAt } = this.board.floorplan.kinds[kind];
    const reach = Math.min(2 * range, tiles.length >> 1);
    return tiles[(positionAt[tile] + tiles.length - reach + this.random.below(2 * reach + 1)) % tiles.length];
  }

  /** The tile of a piece that shares a net with this one; one beside it, where that cannot be joined. */
  private tileOfNeighbour(piece: PieceId, range: number): TileId {
    const { board, random } = this;
    const { pieceStart, pieceNets, netStart, netPieces, logicCount } = board.graph;
    const own = board.tile[piece];
    const netCount = pieceStart[piece + 1] - pieceStart[piece];
    if (netCount === 0) return this.clusterTileNear(own, range);
    const net = pieceNets[pieceStart[piece] + random.below(netCount)];
    const size = netStart[net + 1] - netStart[net];
    let neighbour = netPieces[netStart[net] + random.below(size - 1)];
    if (neighbour === piece) neighbour = netPieces[netStart[net] + size - 1];
    const tile = board.tile[neighbour];
    return neighbour < logicCount && board.logicSlots > 1 && tile !== own ? tile : this.clusterTileNear(tile, 1);
  }
}

/** The tiles that a chain of `count` clusters takes from `first` on; fewer if it would leave the chip. */
export function chainTiles({ nextInChain, clusterAt }: SiteGrid, first: TileId, count: number): TileId[] {
  const tiles: TileId[] = [];
  for (let tile = first; tile !== NONE && tiles.length < count; tile = nextInChain?.[clusterAt[tile]] ?? NONE)
    tiles.push(tile);
  return tiles;
}
