import type { SiteGrid, TileId } from '../device/site-grid.ts';
import type { Placement } from '../netlist/implementation.ts';
import { NONE } from '../support/id.ts';
import type { BlockGraph, PieceId } from './block-graph.ts';

/** A tile's coordinates in one word, so that the costs' inner loops need one load a pin. */
export const X_SHIFT = 10;
export const Y_MASK = (1 << X_SHIFT) - 1;

/** One piece goes to a slot; whatever was there takes its place. */
export class Move {
  piece: PieceId = NONE;
  /** NONE if the slot is empty. */
  other: PieceId = NONE;
  fromTile: TileId = 0;
  fromSlot = 0;
  toTile: TileId = 0;
  toSlot = 0;
}

/** Which piece is where, during an anneal. */
export class Board {
  readonly graph: BlockGraph;
  readonly floorplan: SiteGrid;
  /** How many pieces a cluster's tile holds. */
  readonly logicSlots: number;
  readonly tile: Int32Array;
  readonly slot: Int32Array;
  /** For each piece and for each tile, `tileX << X_SHIFT | tileY`. */
  readonly point: Int32Array;
  readonly pointOfTile: Int32Array;
  private readonly stride: number;
  private readonly occupant: Int32Array;

  /** `start` places pieces, not blocks. */
  constructor(graph: BlockGraph, floorplan: SiteGrid, start: Placement) {
    this.graph = graph;
    this.floorplan = floorplan;
    this.logicSlots = graph.grain === 'element' ? floorplan.technology.clusterSize : 1;
    this.stride = floorplan.stride;
    this.tile = new Int32Array(graph.pieceCount);
    this.slot = new Int32Array(graph.pieceCount);
    this.point = new Int32Array(graph.pieceCount);
    this.pointOfTile = Int32Array.from(floorplan.tileX, (tileX, tile) => (tileX << X_SHIFT) | floorplan.tileY[tile]);
    this.occupant = new Int32Array(floorplan.tileCount * this.stride);
    this.load(start);
  }

  load({ tile, slot }: Placement): void {
    this.occupant.fill(NONE);
    for (let piece = 0; piece < this.graph.pieceCount; piece++) this.put(piece, tile[piece], slot[piece]);
  }

  save(): Placement {
    return { tile: this.tile.slice(), slot: this.slot.slice() };
  }

  pieceAt(tile: TileId, slot: number): PieceId {
    return this.occupant[tile * this.stride + slot];
  }

  apply({ piece, other, fromTile, fromSlot, toTile, toSlot }: Move): void {
    this.put(piece, toTile, toSlot);
    if (other === NONE) this.occupant[fromTile * this.stride + fromSlot] = NONE;
    else this.put(other, fromTile, fromSlot);
  }

  undo({ piece, other, fromTile, fromSlot, toTile, toSlot }: Move): void {
    this.put(piece, fromTile, fromSlot);
    if (other === NONE) this.occupant[toTile * this.stride + toSlot] = NONE;
    else this.put(other, toTile, toSlot);
  }

  private put(piece: PieceId, tile: TileId, slot: number): void {
    this.tile[piece] = tile;
    this.slot[piece] = slot;
    this.point[piece] = this.pointOfTile[tile];
    this.occupant[tile * this.stride + slot] = piece;
  }
}
