/** Puts each block of a revision where its partner in the earlier design is, and finds room for the rest. */

import type { Placement } from '../../core/netlist/implementation.ts';
import type { BlockId, Netlist } from '../../core/netlist/netlist.ts';
import { NONE } from '../../core/support/id.ts';
import type { Floorplan, TileId } from '../../devices/fabric/floorplan.ts';

/** A chip so full that this many elements in a row find no other room is not worth more search. */
const DISPLACEMENT_TRIES = 200;

/** `fixed` marks the blocks that are at their partner's place. Undefined if the others find no legal room. */
export function inheritPlaces(
  floorplan: Floorplan,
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
  private readonly floorplan: Floorplan;
  private readonly netlist: Netlist;

  constructor(floorplan: Floorplan, netlist: Netlist) {
    this.floorplan = floorplan;
    this.netlist = netlist;
    this.tile = new Int32Array(netlist.blockCount).fill(NONE);
    this.slot = new Int32Array(netlist.blockCount);
    this.blocksAt = Array.from({ length: floorplan.tileCount }, () => []);
  }

  seat(block: BlockId, tile: TileId, slot = this.freeSlot(tile)): void {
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
    const inputs = new Set(elements.flatMap((element) => [...this.driversOf(element)]));
    for (const element of elements) inputs.delete(element);
    const domains = elements.map((element) => this.netlist.domainOf[element]).filter((domain) => domain !== NONE);
    const strangers = domains.filter((domain) => domain !== domains[0]).length;
    return Math.max(0, inputs.size - this.floorplan.architecture.clusterInputs) + strangers;
  }

  seatNearNeighbours(block: BlockId): boolean {
    const isElement = block < this.netlist.elementCount;
    for (const tile of this.tilesAround(block)) {
      const blocks = this.blocksAt[tile];
      if (blocks.length === this.floorplan.capacityAt(tile) || (isElement && this.excess([...blocks, block]) > 0))
        continue;
      this.seat(block, tile);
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
    const { tileX, tileY, side, clusterAt, ringPositionAt } = this.floorplan;
    const { fanout, fanoutStart, readerOf, netCount, elementCount } = this.netlist;
    const readers =
      block < netCount ? fanout.subarray(fanoutStart[block], fanoutStart[block + 1]).map((c) => readerOf[c]) : [];
    const tiles = [...this.driversOf(block), ...readers]
      .map((other) => this.tile[other])
      .filter((tile) => tile !== NONE);
    const middle = (coordinate: Int16Array): number =>
      tiles.length === 0
        ? side >> 1
        : Math.round(tiles.reduce((sum, tile) => sum + coordinate[tile], 0) / tiles.length);
    const [centreX, centreY] = [middle(tileX), middle(tileY)];
    const indexAt = block < elementCount ? clusterAt : ringPositionAt;
    for (let distance = 0; distance < 2 * side; distance++) {
      for (let x = Math.max(0, centreX - distance); x <= Math.min(side - 1, centreX + distance); x++) {
        const rise = distance - Math.abs(x - centreX);
        for (const y of rise === 0 ? [centreY] : [centreY - rise, centreY + rise]) {
          if (y >= 0 && y < side && indexAt[x * side + y] !== NONE) yield x * side + y;
        }
      }
    }
  }

  private driversOf(block: BlockId): Int32Array {
    return this.netlist.driverOf.subarray(this.netlist.inputStart[block], this.netlist.inputStart[block + 1]);
  }

  private freeSlot(tile: TileId): number {
    let slot = 0;
    while (this.blocksAt[tile].some((block) => this.slot[block] === slot)) slot++;
    return slot;
  }
}
