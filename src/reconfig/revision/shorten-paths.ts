/**
 * Brings a revision back inside its speed budget by moving as few blocks as it can. An edit joins paths that had
 * slack, and so were placed loosely: a few moves take that slack up, where a new anneal would move everything.
 */

import type { SiteGrid, TileId } from '../../core/device/site-grid.ts';
import type { Placement } from '../../core/netlist/implementation.ts';
import type { BlockId, ConnectionId, Netlist } from '../../core/netlist/netlist.ts';
import { ELEMENT, fanoutOf } from '../../core/netlist/netlist.ts';
import type { Annealer } from '../../core/place/annealer.ts';
import { Move } from '../../core/place/board.ts';
import { elementAnnealer, type PlaceOptions } from '../../core/place/place.ts';
import { NONE } from '../../core/support/id.ts';
import { Random } from '../../core/support/random.ts';
import { upTo } from '../../core/support/up-to.ts';
import { TimingAnalyzer } from '../../core/timing/analyzer.ts';

/** The late blocks that one pass looks at, and how many of their moves it may make. */
const LOOKED_AT = 48;
const MOVES_PER_PASS = 6;
/** A move is made only if it gains this share of what the pass's best does, for the same upheaval. */
const LEAST_YIELD = 0.4;
/** It gives up after so many passes in all, or so many in a row without a move. */
const MOST_PASSES = 150;
const PATIENCE = 3;
/** A new route seldom has the fewest wires that are possible. */
const EXTRA_WIRES = 0.5;
/** The upheaval of a move is counted in connections to route afresh, and so many tiles of wire count as one. */
const TILES_PER_CONNECTION = 4;
/** The share of it that a block causes once it has left its place on the chip anyway. */
const ALREADY_MOVED = 0.25;

interface Places {
  readonly placement: Placement;
  /** 1 for each block that is still at its place on the chip. */
  readonly fixed: Uint8Array;
}

/**
 * `routed` is the timing of `start` as it was routed: a connection keeps that delay until one of its ends moves.
 * The result may still be late. Undefined if no move helps at all.
 */
export function shortenPaths(
  floorplan: SiteGrid,
  routed: TimingAnalyzer,
  start: Places,
  targetNs: number,
  options: PlaceOptions,
): Places | undefined {
  const search = new PathShortener(floorplan, routed, start, targetNs, options);
  const before = search.lateness;
  for (let pass = 0, idle = 0; pass < MOST_PASSES && idle < PATIENCE && search.lateness > 0; pass++) {
    idle = search.pass() ? 0 : idle + 1;
  }
  return search.lateness < before ? search.result() : undefined;
}

interface Offer {
  readonly move: Move;
  readonly upheaval: number;
}

class PathShortener {
  /** The sum over the connections of how late each is, squared. */
  lateness: number;
  private readonly netlist: Netlist;
  private readonly floorplan: SiteGrid;
  private readonly start: Placement;
  private readonly fixed: Uint8Array;
  /** The blocks of carry chains, and those that are pinned. */
  private readonly mustStay: Set<number>;
  private readonly routedNs: Float64Array;
  private readonly delayTableNs: Float64Array;
  private readonly targetNs: number;
  private readonly timing: TimingAnalyzer;
  /** Holds the placement, and judges a move's wire and legality. It never anneals. */
  private readonly placer: Annealer;
  private readonly random: Random;

  constructor(floorplan: SiteGrid, routed: TimingAnalyzer, start: Places, targetNs: number, options: PlaceOptions) {
    this.netlist = routed.netlist;
    this.floorplan = floorplan;
    this.start = start.placement;
    this.fixed = start.fixed.slice();
    const pinned = upTo(this.netlist.blockCount).filter((block) => (options.pinned?.[block] ?? NONE) !== NONE);
    this.mustStay = new Set([...this.netlist.chains.flat(), ...pinned]);
    this.routedNs = routed.delayNs;
    this.delayTableNs = options.delayTableNs;
    this.targetNs = targetNs;
    this.timing = new TimingAnalyzer(this.netlist, floorplan.technology, routed.pin);
    this.timing.delayNs.set(routed.delayNs);
    this.placer = elementAnnealer(this.netlist, floorplan, start.placement, { ...options, tradeOff: 0 });
    this.random = new Random(options.seed);
    this.lateness = this.analyze();
  }

  /** Finds each late block's best move by its own paths, and makes those that help the whole design most. */
  pass(): boolean {
    const offers = this.random
      .shuffle(this.lateBlocks())
      .slice(0, LOOKED_AT)
      .flatMap((block) => this.bestMoveOf(block) ?? [])
      .map((offer) => ({ ...offer, gain: this.gainOf(offer) }))
      .filter(({ gain }) => gain > 0)
      .sort((a, b) => b.gain - a.gain)
      .slice(0, MOVES_PER_PASS);
    const touched = new Set<TileId>();
    for (const offer of offers) {
      const { move } = offer;
      if (touched.has(move.fromTile) || touched.has(move.toTile)) continue;
      if (this.gainOf(offer) < LEAST_YIELD * offers[0].gain) continue;
      touched.add(move.fromTile).add(move.toTile);
      this.placer.force(move);
      for (const block of blocksOf(move)) this.fixed[block] = 0;
      this.retime(move);
      this.lateness = this.analyze();
    }
    this.analyze();
    return touched.size > 0;
  }

  result(): Places {
    return { placement: this.placer.board.save(), fixed: this.fixed };
  }

  private lateBlocks(): BlockId[] {
    const { driverOf, readerOf } = this.netlist;
    const late = new Set<BlockId>();
    this.timing.longestPathNs.forEach((pathNs, c) => {
      if (pathNs > this.targetNs) late.add(driverOf[c]).add(readerOf[c]);
    });
    return [...late];
  }

  private bestMoveOf(block: BlockId): Offer | undefined {
    const { board } = this.placer;
    const [fromTile, fromSlot] = [board.tile[block], board.slot[block]];
    const latenessHere = this.latenessAt(block, fromTile);
    let best: Offer | undefined;
    let bestYield = 0;
    for (const toTile of this.tilesFor(block)) {
      const ownGain = latenessHere - this.latenessAt(block, toTile);
      for (let toSlot = 0; ownGain > 0 && toSlot < this.floorplan.stride; toSlot++) {
        if (!this.floorplan.holds(toTile, toSlot, this.netlist.blockKind[block])) continue;
        const other = board.pieceAt(toTile, toSlot);
        if (this.mustStay.has(block) || this.mustStay.has(other)) continue;
        const move = Object.assign(new Move(), { piece: block, other, fromTile, fromSlot, toTile, toSlot });
        const { wiring, obstacle } = this.placer.price(move);
        if (obstacle !== undefined) continue;
        const displaced = blocksOf(move).at(1);
        const loss =
          displaced === undefined ? 0 : this.latenessAt(displaced, fromTile) - this.latenessAt(displaced, toTile);
        const upheaval = blocksOf(move).reduce(
          (sum, moved) => sum + this.connectionsOf(moved).length * (this.fixed[moved] ? 1 : ALREADY_MOVED),
          1 + Math.max(0, wiring) / TILES_PER_CONNECTION,
        );
        if ((ownGain - loss) / upheaval <= bestYield) continue;
        bestYield = (ownGain - loss) / upheaval;
        best = { move, upheaval };
      }
    }
    return best;
  }

  /** The tiles of the block's late neighbours, those halfway to them, and the ones beside all these. A pad may go anywhere. */
  private tilesFor(block: BlockId): Set<TileId> {
    const { tileX, tileY, height, clusterAt, kinds } = this.floorplan;
    const { driverOf, readerOf, elementCount, blockKind } = this.netlist;
    if (block >= elementCount) return new Set(kinds[blockKind[block]].tiles);
    const { tile } = this.placer.board;
    const own = tile[block];
    const tiles = new Set<TileId>();
    for (const c of this.connectionsOf(block)) {
      if (this.timing.longestPathNs[c] <= this.targetNs) continue;
      const there = tile[driverOf[c] === block ? readerOf[c] : driverOf[c]];
      const halfway = ((tileX[own] + tileX[there]) >> 1) * height + ((tileY[own] + tileY[there]) >> 1);
      for (const centre of [there, halfway]) {
        for (const near of [centre, centre - 1, centre + 1, centre - height, centre + height])
          if (near !== own && (clusterAt[near] ?? NONE) !== NONE) tiles.add(near);
      }
    }
    return tiles;
  }

  /** The lateness of a block's own connections if it alone went to `tile`, by the latest analysis. */
  private latenessAt(block: BlockId, tile: TileId): number {
    const { driverOf, readerOf, flipFlopOf, elementCount } = this.netlist;
    const { longestPathNs, delayNs } = this.timing;
    const tileOf = (end: BlockId): TileId => (end === block ? tile : this.placer.board.tile[end]);
    const connections = this.connectionsOf(block).filter((c) => longestPathNs[c] > 0);
    const pathsNs = connections.map(
      (c) => longestPathNs[c] - delayNs[c] + this.delayOf(c, tileOf(driverOf[c]), tileOf(readerOf[c])),
    );
    // A path through a plain LUT has a connection on each side, so each feels the change of the other side's worst.
    const [inputShift, outputShift] = [readerOf, driverOf].map((end) => {
      let [before, after] = [0, 0];
      connections.forEach((c, i) => {
        if (end[c] === block) [before, after] = [Math.max(before, longestPathNs[c]), Math.max(after, pathsNs[i])];
      });
      return block < elementCount && flipFlopOf[block] === NONE ? after - before : 0;
    });
    return connections.reduce(
      (sum, c, i) => sum + this.latenessOf(pathsNs[i] + (readerOf[c] === block ? outputShift : inputShift)),
      0,
    );
  }

  /** The fall in the whole design's lateness, for each unit of upheaval. It leaves the analysis out of date. */
  private gainOf({ move, upheaval }: Offer): number {
    const { board } = this.placer;
    board.apply(move);
    this.retime(move);
    const after = this.analyze();
    board.undo(move);
    this.retime(move);
    return (this.lateness - after) / upheaval;
  }

  private retime(move: Move): void {
    const { driverOf, readerOf } = this.netlist;
    const { tile } = this.placer.board;
    for (const c of blocksOf(move).flatMap((block) => this.connectionsOf(block)))
      this.timing.delayNs[c] = this.delayOf(c, tile[driverOf[c]], tile[readerOf[c]]);
  }

  private analyze(): number {
    const { longestPathNs } = this.timing;
    this.timing.analyze();
    let lateness = 0;
    for (let c = 0; c < longestPathNs.length; c++) lateness += this.latenessOf(longestPathNs[c]);
    return lateness;
  }

  private latenessOf(pathNs: number): number {
    const lateNs = Math.max(0, pathNs - this.targetNs);
    return lateNs * lateNs;
  }

  private delayOf(connection: ConnectionId, from: TileId, to: TileId): number {
    const { driverOf, readerOf, blockKind } = this.netlist;
    const { tile } = this.start;
    if (from === tile[driverOf[connection]] && to === tile[readerOf[connection]]) return this.routedNs[connection];
    const leastNs = this.delayTableNs[this.floorplan.offsetBetween(from, to)];
    if (from === to) return leastNs;
    const { wireNs, siteTypes } = this.floorplan.technology;
    return (
      leastNs + EXTRA_WIRES * wireNs + (siteTypes[blockKind[readerOf[connection]]].entryNs - siteTypes[ELEMENT].entryNs)
    );
  }

  private connectionsOf(block: BlockId): ConnectionId[] {
    const { inputStart } = this.netlist;
    const connections = Array.from(fanoutOf(this.netlist, block));
    for (let c = inputStart[block]; c < inputStart[block + 1]; c++) connections.push(c);
    return connections;
  }
}

/** Where single elements move, a piece is a block. */
function blocksOf({ piece, other }: Move): number[] {
  return other === NONE ? [piece] : [piece, other];
}
