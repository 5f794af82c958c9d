/** Puts each block of a revision where its partner in the earlier design is, and finds room for the rest. */

import type { SiteGrid, TileId } from '../../core/device/site-grid.ts';
import type { Placement } from '../../core/netlist/implementation.ts';
import type { BlockId, Netlist } from '../../core/netlist/netlist.ts';
import { fanoutOf } from '../../core/netlist/netlist.ts';
import { NONE } from '../../core/support/id.ts';
import { upTo } from '../../core/support/up-to.ts';

/** A chip so full that this many elements in a row find no other room is not worth more search. */
const DISPLACEMENT_TRIES = 200;

/** `fixed` marks the blocks that are at their partner's place. Undefined if the others find no legal room. */
export function inheritPlaces(
  floorplan: SiteGrid,
  netlist: Netlist,
  onChip: Placement,
): { placement: Placement; fixed: Uint8Array } | undefined {
  const seating = new Seating(floorplan, netlist);
  const fixed = Uint8Array.from(onChip.tile, (tile) => +(tile !== NONE));
  onChip.tile.forEach((tile, block) => {
    if (tile !== NONE) seating.seat(block, tile, onChip.slot[block]);
  });
  // An edit can bring a cluster one input or one clock too many. The element whose leaving helps most gives way.
  for (const tile of floorplan.tileOfCluster) {
    while (seating.excess(seating.blocksAt[tile]) > 0) {
      const blocks = seating.blocksAt[tile];
      const left = blocks.map((block) => seating.excess(blocks.filter((other) => other !== block)));
      const leaver = blocks[left.indexOf(Math.min(...left))];
      seating.unseat(leaver);
      fixed[leaver] = 0;
    }
  }
  const waiting = [...fixed.keys()].filter((block) => !fixed[block]);
  for (const block of waiting) {
    if (seating.seatNearNeighbours(block)) continue;
    const displaced = seating.displace(block);
    if (displaced === NONE) return undefined;
    fixed[displaced] = 0;
  }
  return { placement: { tile: seating.tile, slot: seating.slot }, fixed };
}

class Seating {
  readonly tile: Int32Array;
  readonly slot: Int32Array;
  readonly blocksAt: BlockId[][];
  private readonly floorplan: SiteGrid;
  private readonly netlist: Netlist;

  constructor(floorplan: SiteGrid, netlist: Netlist) {
    this.floorplan = floorplan;
    this.netlist = netlist;
    this.tile = new Int32Array(netlist.blockCount).fill(NONE);
    this.slot = new Int32Array(netlist.blockCount);
    this.blocksAt = Array.from({ length: floorplan.tileCount }, () => []);
  }

  seat(block: BlockId, tile: TileId, slot: number): void {
    this.tile[block] = tile;
    this.slot[block] = slot;
    this.blocksAt[tile].push(block);
  }

  unseat(block: BlockId): void {
    const blocks = this.blocksAt[this.tile[block]];
    blocks.splice(blocks.indexOf(block), 1);
    this.tile[block] = NONE;
  }

  /** The inputs and clocks that these elements would need beyond what a cluster has. */
  excess(elements: readonly BlockId[]): number {
    const { netOf, inputStart, outputStart } = this.netlist;
    const inputs = new Set(
      elements.flatMap((element) => [...netOf.subarray(inputStart[element], inputStart[element + 1])]),
    );
    for (const element of elements) inputs.delete(outputStart[element]);
    const domains = elements.map((element) => this.netlist.domainOf[element]).filter((domain) => domain !== NONE);
    const strangers = domains.filter((domain) => domain !== domains[0]).length;
    return Math.max(0, inputs.size - this.floorplan.technology.clusterInputs) + strangers;
  }

  seatNearNeighbours(block: BlockId): boolean {
    const isElement = block < this.netlist.elementCount;
    for (const tile of this.tilesAround(block)) {
      const slot = this.freeSlot(tile, this.netlist.blockKind[block]);
      if (slot === undefined || (isElement && this.excess([...this.blocksAt[tile], block]) > 0)) continue;
      this.seat(block, tile, slot);
      return true;
    }
    return false;
  }

  /** Seats an element in the place of one that finds room elsewhere, and returns that one; NONE if none does. */
  displace(element: BlockId): BlockId {
    let tries = DISPLACEMENT_TRIES;
    for (const tile of this.tilesAround(element)) {
      for (const other of [...this.blocksAt[tile]]) {
        if (this.excess(this.blocksAt[tile].map((block) => (block === other ? element : block))) > 0) continue;
        const slot = this.slot[other];
        this.unseat(other);
        this.seat(element, tile, slot);
        if (this.seatNearNeighbours(other)) return other;
        this.unseat(element);
        this.seat(other, tile, slot);
        if (--tries === 0) return NONE;
      }
    }
    return NONE;
  }

  /** The tiles of a block's kind, in rings around the middle of the blocks that it is connected to. */
  private *tilesAround(block: BlockId): Generator<TileId> {
    const { tileX, tileY, width, height, kinds } = this.floorplan;
    const { driverOf, readerOf, inputStart, blockKind } = this.netlist;
    const drivers = driverOf.subarray(inputStart[block], inputStart[block + 1]);
    const tiles = [...drivers, ...fanoutOf(this.netlist, block).map((c) => readerOf[c])]
      .map((other) => this.tile[other])
      .filter((tile) => tile !== NONE);
    const middle = (coordinate: Int16Array, size: number): number =>
      tiles.length === 0
        ? size >> 1
        : Math.round(tiles.reduce((sum, tile) => sum + coordinate[tile], 0) / tiles.length);
    const [centreX, centreY] = [middle(tileX, width), middle(tileY, height)];
    const { positionAt } = kinds[blockKind[block]];
    for (let distance = 0; distance < width + height; distance++) {
      for (let x = Math.max(0, centreX - distance); x <= Math.min(width - 1, centreX + distance); x++) {
        const rise = distance - Math.abs(x - centreX);
        for (const y of rise === 0 ? [centreY] : [centreY - rise, centreY + rise]) {
          if (y >= 0 && y < height && positionAt[x * height + y] !== NONE) yield x * height + y;
        }
      }
    }
  }

  private freeSlot(tile: TileId, kind: number): number | undefined {
    const isFree = (slot: number): boolean => this.blocksAt[tile].every((block) => this.slot[block] !== slot);
    return upTo(this.floorplan.stride).find((slot) => this.floorplan.holds(tile, slot, kind) && isFree(slot));
  }
}
