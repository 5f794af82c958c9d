/** One move, explained: what moves, what bounds it, which nets it stretches and what it costs. */

import type { TileId } from '../../core/device/site-grid.ts';
import type { BlockId, NetId } from '../../core/netlist/netlist.ts';
import type { Annealer, MovePrice } from '../../core/place/annealer.ts';
import type { PieceId } from '../../core/place/block-graph.ts';
import type { Move } from '../../core/place/board.ts';
import { NONE } from '../../core/support/id.ts';
import { upTo } from '../../core/support/up-to.ts';

/** In `tileX` and `tileY`, ends included. */
export type TileBox = readonly [left: number, bottom: number, right: number, top: number];

export interface MovedPiece {
  readonly kind: 'cluster' | 'element' | 'pad';
  readonly blocks: readonly BlockId[];
}

export interface MoveReport extends MovePrice {
  readonly piece: MovedPiece;
  /** What it changes places with. */
  readonly other: MovedPiece | undefined;
  readonly from: { readonly tile: TileId; readonly slot: number };
  readonly to: { readonly tile: TileId; readonly slot: number };
  /** The nets between these pieces and any other, those whose boxes change most first. */
  readonly nets: readonly { readonly net: NetId; readonly before: TileBox; readonly after: TileBox }[];
  readonly temperature: number;
  readonly rangeLimit: number;
  /** Where a random move of the piece may go. */
  readonly tilesInRange: readonly TileId[];
  /** Metropolis's e^(-Δcost / T), at most 1; 0 for a move with an obstacle. */
  readonly chance: number;
}

/** Of a move that has not been made. */
export function reportMove(annealer: Annealer, move: Move): MoveReport {
  const { temperature } = annealer.state;
  const rangeLimit = Math.floor(annealer.state.rangeLimit);
  const price = annealer.price(move);
  const piece = describePiece(annealer, move.piece);
  const other = move.other === NONE ? undefined : describePiece(annealer, move.other);
  const chance = price.hurdle <= 0 ? 1 : Math.exp(-price.hurdle / temperature);
  return {
    ...price,
    piece,
    other,
    from: { tile: move.fromTile, slot: move.fromSlot },
    to: { tile: move.toTile, slot: move.toSlot },
    nets: boxesOf(annealer, move, [...piece.blocks, ...(other?.blocks ?? [])]),
    temperature,
    rangeLimit,
    tilesInRange: tilesInRange(annealer, move, rangeLimit),
    chance: price.obstacle === undefined ? chance : 0,
  };
}

export function halfPerimeter([left, bottom, right, top]: TileBox): number {
  return right - left + top - bottom;
}

function describePiece({ board: { graph } }: Annealer, piece: PieceId): MovedPiece {
  const blocks: BlockId[] = [];
  for (let block = 0; block < graph.pieceOf.length; block++) if (graph.pieceOf[block] === piece) blocks.push(block);
  return { kind: piece < graph.logicCount ? graph.grain : 'pad', blocks };
}

function boxesOf({ board }: Annealer, move: Move, blocks: readonly BlockId[]): MoveReport['nets'] {
  const { netlist, pieceOf } = board.graph;
  const { outputStart, inputStart, netOf, sourceOf, fanoutStart, fanout, readerOf } = netlist;
  const { tileX, tileY, width, height } = board.floorplan;
  const touched = blocks.flatMap((block) => [
    ...upTo(outputStart[block + 1] - outputStart[block]).map((output) => outputStart[block] + output),
    ...netOf.subarray(inputStart[block], inputStart[block + 1]),
  ]);
  const boxAround = (tiles: readonly TileId[]): TileBox =>
    tiles.reduce<TileBox>(
      ([left, bottom, right, top], tile) => [
        Math.min(left, tileX[tile]),
        Math.min(bottom, tileY[tile]),
        Math.max(right, tileX[tile]),
        Math.max(top, tileY[tile]),
      ],
      [width, height, 0, 0],
    );
  const tileAfter = (piece: PieceId): TileId =>
    piece === move.piece ? move.toTile : piece === move.other ? move.fromTile : board.tile[piece];
  const nets = [...new Set(touched)].flatMap((net) => {
    const readers = Array.from(fanout.subarray(fanoutStart[net], fanoutStart[net + 1]), (c) => pieceOf[readerOf[c]]);
    const pieces = [...new Set([pieceOf[sourceOf[net]], ...readers])];
    if (pieces.length < 2) return [];
    return {
      net,
      before: boxAround(pieces.map((piece) => board.tile[piece])),
      after: boxAround(pieces.map(tileAfter)),
    };
  });
  const change = ({ before, after }: (typeof nets)[number]): number =>
    Math.abs(halfPerimeter(after) - halfPerimeter(before));
  return nets.sort((a, b) => change(b) - change(a) || a.net - b.net);
}

/** Logic moves within a square, and a pad twice as far along the ring. */
function tilesInRange({ board, options }: Annealer, { piece, fromTile }: Move, range: number): TileId[] {
  const { tileX, tileY, kinds, tileOfCluster, core } = board.floorplan;
  if (piece >= board.graph.logicCount) {
    const { tiles: ring, positionAt } = kinds[board.graph.kindOf[piece]];
    return [...ring].filter((_, position) => {
      const away = Math.abs(position - positionAt[fromTile]);
      return Math.min(away, ring.length - away) <= 2 * range;
    });
  }
  const { left, right } = options.columns ?? core;
  const within = (x: number): number => Math.max(left, Math.min(right, x));
  const [low, high] = [within(tileX[fromTile] - range), within(tileX[fromTile] + range)];
  return [...tileOfCluster].filter(
    (tile) => tileX[tile] >= low && tileX[tile] <= high && Math.abs(tileY[tile] - tileY[fromTile]) <= range,
  );
}
