/**
 * The annealer's timing cost: each connection's delay, weighted by its criticality to a power. Equations 6 to 8
 * of Marquardt, Betz and Rose, "Timing-Driven Placement for FPGAs", 2000.
 */
import type { SiteGrid } from '../device/site-grid.ts';
import { routeDelayNs } from '../device/technology.ts';
import { ELEMENT } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';
import { power, wholePower } from '../support/portable-math.ts';
import { TimingAnalyzer } from '../timing/analyzer.ts';
import type { PieceId } from './block-graph.ts';
import { type Board, type Move, X_SHIFT, Y_MASK } from './board.ts';

/** Connections that weigh less are left out of a move's cost, which spares most of the work. */
const LEAST_WEIGHT = 0.02;
/** A weight below this is not even worked out. */
const NEGLIGIBLE_WEIGHT = 0.001;

export class TimingCost {
  /** For each connection. They are as old as the latest analysis, so a snapshot holds them. */
  readonly weight: Float64Array;
  private readonly board: Board;
  private readonly timing: TimingAnalyzer;
  private readonly delayTableNs: Float64Array;
  /** The pieces that a piece is tied to are `tiedPiece[tieStart[piece]]` up to `tiedPiece[tieStart[piece + 1]]`. */
  private readonly tieStart: Int32Array;
  private readonly tiedPiece: Int32Array;
  private readonly tieWeight: Float64Array;

  /** `delayTableNs` is indexed by `Δx * height + Δy`. */
  constructor(board: Board, delayTableNs: Float64Array) {
    const { netlist, pieceCount } = board.graph;
    this.board = board;
    this.delayTableNs = delayTableNs;
    this.timing = new TimingAnalyzer(netlist, board.floorplan.technology);
    this.weight = new Float64Array(netlist.driverOf.length);
    this.tieStart = new Int32Array(pieceCount + 1);
    this.tiedPiece = new Int32Array(2 * this.weight.length);
    this.tieWeight = new Float64Array(2 * this.weight.length);
  }

  /** The critical path of the pieces as they stand, by the delay table. */
  estimateCriticalPathNs(): number {
    const { graph, point } = this.board;
    const { netOf, driverOf, readerOf, outputStart, blockCount } = graph.netlist;
    // A carry has a wire of its own.
    const firstCarry = outputStart[blockCount];
    const { pieceOf } = graph;
    const { delayNs } = this.timing;
    for (let c = 0; c < delayNs.length; c++) {
      delayNs[c] =
        netOf[c] >= firstCarry ? 0 : this.delayBetween(point[pieceOf[driverOf[c]]], point[pieceOf[readerOf[c]]]);
    }
    return this.timing.analyze();
  }

  /**
   * Analyses timing and sets the weights. `memory` is the share of the old weights that stays: it stops paths
   * from taking turns at being critical. Returns the total cost.
   */
  reweigh(exponent: number, memory: number): number {
    const { weight, timing } = this;
    const whole = Math.floor(exponent);
    const fraction = exponent - whole;
    const negligible = power(NEGLIGIBLE_WEIGHT, 1 / exponent);
    this.estimateCriticalPathNs();
    let total = 0;
    for (let c = 0; c < weight.length; c++) {
      const criticality = timing.criticality(c);
      const fresh =
        criticality < negligible ? 0 : wholePower(criticality, whole) * (1 - fraction + fraction * criticality);
      weight[c] = memory * weight[c] + (1 - memory) * fresh;
      total += weight[c] * timing.delayNs[c];
    }
    this.tie();
    return total;
  }

  /** Rebuilds each piece's list of ties from `weight`. */
  tie(): void {
    const { netlist, pieceOf, pieceCount } = this.board.graph;
    const { driverOf, readerOf } = netlist;
    const { weight, tieStart, tiedPiece, tieWeight } = this;
    tieStart.fill(0);
    for (let c = 0; c < weight.length; c++) {
      if (weight[c] < LEAST_WEIGHT || pieceOf[driverOf[c]] === pieceOf[readerOf[c]]) continue;
      tieStart[pieceOf[driverOf[c]]]++;
      tieStart[pieceOf[readerOf[c]]]++;
    }
    for (let piece = 1; piece <= pieceCount; piece++) tieStart[piece] += tieStart[piece - 1];
    for (let c = 0; c < weight.length; c++) {
      const driver = pieceOf[driverOf[c]];
      const reader = pieceOf[readerOf[c]];
      if (weight[c] < LEAST_WEIGHT || driver === reader) continue;
      tiedPiece[--tieStart[driver]] = reader;
      tieWeight[tieStart[driver]] = weight[c];
      tiedPiece[--tieStart[reader]] = driver;
      tieWeight[tieStart[reader]] = weight[c];
    }
  }

  delta({ piece, other, fromTile, toTile }: Move): number {
    const from = this.board.pointOfTile[fromTile];
    const to = this.board.pointOfTile[toTile];
    const delta = this.deltaOf(piece, other, from, to);
    return other === NONE ? delta : delta + this.deltaOf(other, piece, to, from);
  }

  private deltaOf(piece: PieceId, partner: PieceId, from: number, to: number): number {
    const { tiedPiece, tieWeight } = this;
    const { point } = this.board;
    let delta = 0;
    for (let at = this.tieStart[piece], end = this.tieStart[piece + 1]; at < end; at++) {
      if (tiedPiece[at] === partner) continue;
      const there = point[tiedPiece[at]];
      delta += tieWeight[at] * (this.delayBetween(to, there) - this.delayBetween(from, there));
    }
    return delta;
  }

  private delayBetween(a: number, b: number): number {
    const across = Math.abs((a >> X_SHIFT) - (b >> X_SHIFT));
    return this.delayTableNs[across * this.board.floorplan.height + Math.abs((a & Y_MASK) - (b & Y_MASK))];
  }
}

/** The least delay into an element, by `offsetBetween` two tiles. */
export function delayTableNs({ technology }: SiteGrid, leastWires: Float64Array): Float64Array {
  const table = leastWires.map((wires) => routeDelayNs(technology, wires, ELEMENT));
  table[0] = technology.fullCrossbar?.feedbackNs ?? table[0];
  return table;
}
