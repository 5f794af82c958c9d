/** Proposes the annealer's moves: at random within the range limit, or towards a piece on the same net. */
import type { TileId } from '../../devices/fabric/floorplan.ts';
import { NONE } from '../support/id.ts';
import type { Random } from '../support/random.ts';
import type { PieceId } from './block-graph.ts';
import type { Board, Move } from './board.ts';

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
  private readonly board: Board;
  private readonly random: Random;
  private readonly fixed: Uint8Array;
  private readonly directedShare: number;
  private readonly slotsMatter: boolean;
  private readonly left: number;
  private readonly right: number;

  constructor(board: Board, random: Random, { directedShare, fixed, columns, slotsMatter }: MoveOptions) {
    this.left = columns?.left ?? 1;
    this.right = columns?.right ?? board.floorplan.grid;
    this.board = board;
    this.random = random;
    this.directedShare = directedShare;
    this.slotsMatter = slotsMatter;
    this.fixed = fixed ?? new Uint8Array(board.graph.pieceCount);
    this.movable = Int32Array.from(this.fixed.keys()).filter((piece) => !this.fixed[piece]);
  }

  /** Fills in the move of the piece whose turn it is. Returns false if the draw gave none. */
  propose(move: Move, turn: number, range: number): boolean {
    const { board, random } = this;
    const piece = this.movable[turn % this.movable.length];
    const isLogic = piece < board.graph.logicCount;
    const fromTile = board.tile[piece];
    this.wasUniform = !isLogic || random.fraction() >= this.directedShare;
    let toTile: TileId;
    if (!isLogic) toTile = this.padTileNear(fromTile, range);
    else toTile = this.wasUniform ? this.clusterTileNear(fromTile, range) : this.tileOfNeighbour(piece, range);
    if (toTile === fromTile && !this.slotsMatter) return false;
    move.piece = piece;
    move.fromTile = fromTile;
    move.fromSlot = board.slot[piece];
    move.toTile = toTile;
    move.toSlot = random.below(isLogic ? board.logicSlots : board.floorplan.architecture.padsPerTile);
    move.other = board.pieceAt(toTile, move.toSlot);
    return move.other === NONE || (move.other !== piece && this.fixed[move.other] === 0);
  }

  private clusterTileNear(tile: TileId, range: number): TileId {
    const { tileX, tileY, side, grid } = this.board.floorplan;
    return this.near(tileX[tile], range, this.left, this.right) * side + this.near(tileY[tile], range, 1, grid);
  }

  private near(centre: number, range: number, least: number, most: number): number {
    const low = Math.min(most, Math.max(least, centre - range));
    const high = Math.max(least, Math.min(most, centre + range));
    return low + this.random.below(high - low + 1);
  }

  private padTileNear(tile: TileId, range: number): TileId {
    const { ring, ringPositionAt } = this.board.floorplan;
    const reach = Math.min(2 * range, ring.length >> 1);
    return ring[(ringPositionAt[tile] + ring.length - reach + this.random.below(2 * reach + 1)) % ring.length];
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
