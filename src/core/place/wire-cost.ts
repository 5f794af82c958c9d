/**
 * The annealer's wiring cost, updated move by move. It also counts the nets that enter each cluster, which
 * falls out of the same pass over the pins.
 */
import type { TileId } from '../device/site-grid.ts';
import { NONE } from '../support/id.ts';
import type { PieceId } from './block-graph.ts';
import { type Board, type Move, X_SHIFT, Y_MASK } from './board.ts';
import { netModel } from './net-model.ts';

/** Nets with more pieces keep counts of their pins by row, column and tile, and are never scanned. */
const LARGEST_SCANNED_NET = 5;

export class WireCost {
  /** The nets that enter each tile, and how the latest move would change that at its two ends. */
  readonly inputsAt: Int32Array;
  extraInputsFrom = 0;
  extraInputsTo = 0;
  private readonly board: Board;
  /** The most columns or rows. */
  private readonly side: number;
  private readonly perSpan: Float64Array;
  private readonly fixed: Float64Array;
  private readonly cost: Float64Array;
  private readonly tiles: Int32Array;
  /** For a large net, its index among them; NONE for a small one. */
  private readonly largeIndex: Int32Array;
  /** For each large net: its pins in each column, then in each row. */
  private readonly pinsInLine: Int32Array;
  private readonly pinsInTile: Uint8Array;
  /** For each large net: least x, greatest x, least y, greatest y. */
  private readonly box: Int32Array;
  /** Equal to `stamp` for the nets of the move's other piece; to `-stamp` for those of both pieces. */
  private readonly mark: Int32Array;
  private stamp = 0;
  /** The nets that the latest move changes: those of `piece` up to `ownChanges`, then those of `other`. */
  private readonly changedNet: Int32Array;
  private readonly changedCost: Float64Array;
  private readonly changedTiles: Int32Array;
  private changes = 0;
  private ownChanges = 0;

  constructor(board: Board) {
    const { graph, floorplan } = board;
    let largeCount = 0;
    let largest = 0;
    this.largeIndex = new Int32Array(graph.netCount).map((_, net) => {
      const size = graph.netStart[net + 1] - graph.netStart[net];
      largest = Math.max(largest, size);
      return size > LARGEST_SCANNED_NET ? largeCount++ : NONE;
    });
    const model = netModel(floorplan.technology, largest);
    this.board = board;
    this.side = Math.max(floorplan.width, floorplan.height);
    this.perSpan = model.perSpan;
    this.fixed = model.fixed;
    this.inputsAt = new Int32Array(floorplan.tileCount);
    this.cost = new Float64Array(graph.netCount);
    this.tiles = new Int32Array(graph.netCount);
    this.pinsInLine = new Int32Array(2 * largeCount * this.side);
    this.pinsInTile = new Uint8Array(largeCount * floorplan.tileCount);
    this.box = new Int32Array(4 * largeCount);
    this.mark = new Int32Array(graph.netCount);
    this.changedNet = new Int32Array(graph.netCount);
    this.changedCost = new Float64Array(graph.netCount);
    this.changedTiles = new Int32Array(graph.netCount);
    this.recompute();
  }

  /** In tiles of wire. */
  total(): number {
    let sum = 0;
    for (let net = 0; net < this.cost.length; net++) sum += this.cost[net];
    return sum;
  }

  costOf(net: number): number {
    return this.cost[net];
  }

  recompute(): void {
    const { graph, floorplan, tile } = this.board;
    const { tileCount, tileX, tileY } = floorplan;
    const { side } = this;
    const lastNetAt = new Int32Array(tileCount).fill(NONE);
    this.inputsAt.fill(0);
    this.pinsInLine.fill(0);
    this.pinsInTile.fill(0);
    for (let net = 0; net < graph.netCount; net++) {
      const large = this.largeIndex[net];
      let left = side;
      let right = 0;
      let bottom = side;
      let top = 0;
      let tiles = 0;
      for (let pin = graph.netStart[net]; pin < graph.netStart[net + 1]; pin++) {
        const at = tile[graph.netPieces[pin]];
        left = Math.min(left, tileX[at]);
        right = Math.max(right, tileX[at]);
        bottom = Math.min(bottom, tileY[at]);
        top = Math.max(top, tileY[at]);
        if (lastNetAt[at] !== net && tiles++ > 0) this.inputsAt[at]++;
        lastNetAt[at] = net;
        if (large === NONE) continue;
        this.pinsInLine[2 * large * side + tileX[at]]++;
        this.pinsInLine[(2 * large + 1) * side + tileY[at]]++;
        this.pinsInTile[large * tileCount + at]++;
      }
      if (large !== NONE) this.box.set([left, right, bottom, top], 4 * large);
      this.tiles[net] = tiles;
      this.cost[net] = this.perSpan[tiles] * (right - left + top - bottom) + this.fixed[tiles];
    }
  }

  /** What a move between two different tiles would add. Nothing changes until `commit`. */
  delta({ piece, other, fromTile, toTile }: Move): number {
    const { pieceStart, pieceNets } = this.board.graph;
    this.stamp = (this.stamp % 0x3fff_ffff) + 1;
    this.changes = 0;
    this.extraInputsFrom = 0;
    this.extraInputsTo = 0;
    if (other !== NONE)
      for (let at = pieceStart[other]; at < pieceStart[other + 1]; at++) this.mark[pieceNets[at]] = this.stamp;
    this.evaluate(piece, fromTile, toTile, true);
    this.ownChanges = this.changes;
    if (other !== NONE) this.evaluate(other, toTile, fromTile, false);
    let delta = 0;
    for (let change = 0; change < this.changes; change++)
      delta += this.changedCost[change] - this.cost[this.changedNet[change]];
    return delta;
  }

  commit({ fromTile, toTile }: Move): void {
    const { tileCount, tileX, tileY } = this.board.floorplan;
    this.inputsAt[fromTile] += this.extraInputsFrom;
    this.inputsAt[toTile] += this.extraInputsTo;
    for (let change = 0; change < this.changes; change++) {
      const net = this.changedNet[change];
      const large = this.largeIndex[net];
      this.cost[net] = this.changedCost[change];
      this.tiles[net] = this.changedTiles[change];
      if (large === NONE) continue;
      const from = change < this.ownChanges ? fromTile : toTile;
      const to = fromTile + toTile - from;
      this.pinsInTile[large * tileCount + from]--;
      this.pinsInTile[large * tileCount + to]++;
      this.shiftPin(2 * large, tileX[from], tileX[to]);
      this.shiftPin(2 * large + 1, tileY[from], tileY[to]);
    }
  }

  private evaluate(piece: PieceId, from: TileId, to: TileId, isFirst: boolean): void {
    const { graph, point, pointOfTile, floorplan } = this.board;
    const { pieceStart, pieceNets, netStart, netPieces } = graph;
    const { mark, stamp, largeIndex } = this;
    const fromPoint = pointOfTile[from];
    const toPoint = pointOfTile[to];
    const toX = toPoint >> X_SHIFT;
    const toY = toPoint & Y_MASK;
    let changes = this.changes;
    let extraFrom = 0;
    let extraTo = 0;
    for (let at = pieceStart[piece], end = pieceStart[piece + 1]; at < end; at++) {
      const net = pieceNets[at];
      const drives = netPieces[netStart[net]] === piece;
      if (mark[net] === (isFirst ? stamp : -stamp)) {
        // Both pieces are on the net, so it joins the same tiles. Only its driver may have changed sides.
        mark[net] = -stamp;
        if (drives) {
          extraFrom++;
          extraTo--;
        }
        continue;
      }
      const large = largeIndex[net];
      let staysInFrom = 0;
      let wasInTo = 0;
      let span = 0;
      if (large === NONE) {
        let left = toX;
        let right = toX;
        let bottom = toY;
        let top = toY;
        for (let pin = netStart[net], last = netStart[net + 1]; pin < last; pin++) {
          if (netPieces[pin] === piece) continue;
          const there = point[netPieces[pin]];
          const x = there >> X_SHIFT;
          const y = there & Y_MASK;
          // Least and greatest without branches, which would be mispredicted half of the time.
          left += (x - left) & ((x - left) >> 31);
          right -= (right - x) & ((right - x) >> 31);
          bottom += (y - bottom) & ((y - bottom) >> 31);
          top -= (top - y) & ((top - y) >> 31);
          staysInFrom |= ((there ^ fromPoint) - 1) >>> 31;
          wasInTo |= ((there ^ toPoint) - 1) >>> 31;
        }
        span = right - left + top - bottom;
      } else {
        staysInFrom = (1 - this.pinsInTile[large * floorplan.tileCount + from]) >>> 31;
        wasInTo = ((0 - this.pinsInTile[large * floorplan.tileCount + to]) | 0) >>> 31;
        span =
          this.spanAfter(2 * large, fromPoint >> X_SHIFT, toX) + this.spanAfter(2 * large + 1, fromPoint & Y_MASK, toY);
      }
      extraFrom += drives ? staysInFrom : staysInFrom - 1;
      extraTo += drives ? (0 - wasInTo) | 0 : 1 - wasInTo;
      const tiles = this.tiles[net] + staysInFrom - wasInTo;
      this.changedNet[changes] = net;
      this.changedTiles[changes] = tiles;
      this.changedCost[changes++] = this.perSpan[tiles] * span + this.fixed[tiles];
    }
    this.changes = changes;
    this.extraInputsFrom += isFirst ? extraFrom : extraTo;
    this.extraInputsTo += isFirst ? extraTo : extraFrom;
  }

  /** A large net's extent along one axis, if one pin went from coordinate `from` to `to`. */
  private spanAfter(axis: number, from: number, to: number): number {
    const { pinsInLine } = this;
    const line = axis * this.side;
    let low = this.box[2 * axis];
    let high = this.box[2 * axis + 1];
    if (from === low && to > low && pinsInLine[line + low] === 1) {
      do low++;
      while (low < to && pinsInLine[line + low] === 0);
    } else if (from === high && to < high && pinsInLine[line + high] === 1) {
      do high--;
      while (high > to && pinsInLine[line + high] === 0);
    }
    return Math.max(to, high) - Math.min(to, low);
  }

  private shiftPin(axis: number, from: number, to: number): void {
    const { pinsInLine, box } = this;
    const line = axis * this.side;
    pinsInLine[line + from]--;
    pinsInLine[line + to]++;
    let low = Math.min(box[2 * axis], to);
    let high = Math.max(box[2 * axis + 1], to);
    while (pinsInLine[line + low] === 0) low++;
    while (pinsInLine[line + high] === 0) high--;
    box[2 * axis] = low;
    box[2 * axis + 1] = high;
  }
}
