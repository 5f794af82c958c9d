/**
 * The annealer's cost in bits, before pins and routes are known. An element pays for the table that another design
 * has at its site, and for crowding it there at all; a connection is refunded where the other design has one from
 * the same pin to the same tile, since the router can then reuse its switches.
 */

import type { Device } from '../../core/device/device.ts';
import type { SiteGrid, TileId } from '../../core/device/site-grid.ts';
import type { Placement } from '../../core/netlist/implementation.ts';
import type { BlockId, Netlist } from '../../core/netlist/netlist.ts';
import type { Pull } from '../../core/place/annealer.ts';
import type { Board } from '../../core/place/board.ts';
import { NONE } from '../../core/support/id.ts';
import type { DesignState } from '../cost/design-state.ts';
import { LutForms } from '../cost/hamming-distance.ts';
import { type Area, strayCost } from './areas.ts';

/** The crossbar flips that sharing a site is expected to cost, after tuning. */
const CROWDING = 2;
/** About the most flips that a move gains. Moves that cost more wire than these are worth are not priced. */
const MOST_GAIN = 6;
/** A driver with more readers is not drawn by them, which bounds the cost of a move; they are still drawn by it. */
const MOST_READERS = 400;

/** Where one design is, as the others' annealers see it. */
export class Presence {
  readonly forms: LutForms;
  /** A frozen design has a value at every site, so no site is more crowded than another. */
  readonly isFrozen: boolean;
  /** By place, which is `tile * stride + slot`: the item of `forms` there, or NONE. */
  readonly itemAt: Int32Array;
  /** By place: 1 for a pad that drives. */
  readonly drivesAt: Uint8Array;
  /** A bit for each place and tile: whether a connection runs from the one to the other. */
  private readonly reach: Int32Array;
  private readonly wordsPerPlace: number;
  private readonly netlist: Netlist;
  private readonly floorplan: SiteGrid;

  constructor(device: Device, { implementation, cares, frozen }: DesignState, placement = implementation.placement) {
    const { floorplan } = device;
    const places = floorplan.tileCount * floorplan.stride;
    this.netlist = implementation.netlist;
    this.floorplan = floorplan;
    this.isFrozen = frozen !== undefined;
    this.forms = frozen
      ? LutForms.ofSites(device, frozen)
      : LutForms.ofElements(this.netlist, cares, floorplan.technology.lutSize);
    this.itemAt = new Int32Array(places);
    this.drivesAt = new Uint8Array(places);
    this.wordsPerPlace = (floorplan.tileCount + 31) >> 5;
    this.reach = new Int32Array(places * this.wordsPerPlace);
    this.moveTo(placement);
    if (!this.isFrozen) return;
    for (let site = 0; site < floorplan.siteCount; site++) {
      this.itemAt[floorplan.tileOfSite(site) * floorplan.stride + floorplan.siteSlot[site]] = site;
    }
  }

  moveTo({ tile, slot }: Placement): void {
    const { elementCount, firstOutput, blockCount, driverOf, readerOf } = this.netlist;
    const stride = this.floorplan.stride;
    this.itemAt.fill(NONE);
    this.drivesAt.fill(0);
    this.reach.fill(0);
    for (let element = 0; element < elementCount; element++)
      this.itemAt[tile[element] * stride + slot[element]] = element;
    for (let output = firstOutput; output < blockCount; output++)
      this.drivesAt[tile[output] * stride + slot[output]] = 1;
    for (let c = 0; c < driverOf.length; c++) {
      const place = tile[driverOf[c]] * stride + slot[driverOf[c]];
      this.reach[place * this.wordsPerPlace + (tile[readerOf[c]] >> 5)] |= 1 << tile[readerOf[c]];
    }
  }

  connects(place: number, tile: TileId): number {
    return (this.reach[place * this.wordsPerPlace + (tile >> 5)] >>> tile) & 1;
  }
}

export class SitePull implements Pull {
  readonly mostGain: number;
  readonly slotsMatter = true;
  private readonly netlist: Netlist;
  private readonly floorplan: SiteGrid;
  private readonly stride: number;
  private readonly forms: LutForms;
  private readonly others: readonly { readonly presence: Presence; readonly weight: number }[];
  private readonly area: Area | undefined;
  private readonly refund: number;

  /** Each other design's weight is in tiles of wire for a flip. `refund` is in flips, for each shared connection. */
  constructor(device: Device, state: DesignState, others: SitePull['others'], area: Area | undefined, refund: number) {
    this.refund = refund;
    this.netlist = state.implementation.netlist;
    this.floorplan = device.floorplan;
    this.stride = device.floorplan.stride;
    this.forms = LutForms.ofElements(this.netlist, state.cares, device.floorplan.technology.lutSize);
    this.others = others;
    this.area = area;
    this.mostGain = MOST_GAIN * others.reduce((sum, { weight }) => sum + weight, 0);
  }

  costAt(block: number, tile: TileId, slot: number, board: Board): number {
    const isStray = block >= this.netlist.elementCount && this.area !== undefined;
    let cost = isStray ? strayCost(this.floorplan, this.area, tile) : 0;
    for (let other = 0; other < this.others.length; other++) {
      const { presence, weight } = this.others[other];
      const shared = this.refund === 0 ? 0 : this.sharedConnections(block, tile, slot, board, presence);
      cost += weight * (this.flipsAt(block, tile * this.stride + slot, presence) - this.refund * shared);
    }
    return cost;
  }

  /** The flips expected of the whole design, as a weighted mean over the others. */
  flips(board: Board): number {
    const { tile, slot } = board;
    let flips = 0;
    for (const { presence, weight } of this.others) {
      for (let block = 0; block < this.netlist.blockCount; block++) {
        // Each end of a shared connection gets half of its refund.
        const shared = this.sharedConnections(block, tile[block], slot[block], board, presence) / 2;
        flips +=
          weight * (this.flipsAt(block, tile[block] * this.stride + slot[block], presence) - this.refund * shared);
      }
    }
    return flips / (this.others.reduce((sum, { weight }) => sum + weight, 0) || 1);
  }

  private flipsAt(block: BlockId, place: number, presence: Presence): number {
    // Two outputs on one pad spare it being switched off and another on.
    if (block >= this.netlist.elementCount)
      return block >= this.netlist.firstOutput ? -2 * presence.drivesAt[place] : 0;
    const item = presence.itemAt[place];
    if (item === NONE) return 0;
    return this.forms.hammingDistance(block, presence.forms, item) + (presence.isFrozen ? 0 : CROWDING);
  }

  private sharedConnections(block: BlockId, tile: TileId, slot: number, board: Board, presence: Presence): number {
    const { inputStart, driverOf, fanoutStart, fanout, readerOf, outputStart } = this.netlist;
    const { stride } = this;
    let shared = 0;
    for (let c = inputStart[block]; c < inputStart[block + 1]; c++) {
      const driver = driverOf[c];
      if (driver !== block) shared += presence.connects(board.tile[driver] * stride + board.slot[driver], tile);
    }
    const first = fanoutStart[outputStart[block]];
    const end = fanoutStart[outputStart[block + 1]];
    if (end - first > MOST_READERS) return shared;
    for (let at = first; at < end; at++) {
      const reader = readerOf[fanout[at]];
      if (reader !== block) shared += presence.connects(tile * stride + slot, board.tile[reader]);
    }
    return shared;
  }
}
