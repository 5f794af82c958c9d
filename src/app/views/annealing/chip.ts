/** Where the annealing view draws tiles and slots, and which blocks are there. */

import { least, range } from 'd3-array';
import type { TileId } from '../../../core/device/site-grid.ts';
import type { Placement } from '../../../core/netlist/implementation.ts';
import type { BlockId } from '../../../core/netlist/netlist.ts';
import { tileName } from '../../../core/picture/parts.ts';
import { blockBox, centreOf, type Point, type Shape } from '../../../core/picture/shapes.ts';
import { Floorplan } from '../../../devices/fabric/floorplan.ts';
import { slotBox } from '../../../devices/fabric/pictures/geometry.ts';
import type { AnnealMoment } from '../../../flow/watch/anneal-moment.ts';
import type { RaceOverview, WatchedDesign } from '../../../flow/watch/anneal-race.ts';

export interface Place {
  readonly tile: TileId;
  readonly slot: number;
}

export interface PlacedDesign extends WatchedDesign {
  readonly placement: Placement;
}

/** No wires are drawn, so the blocks grow into the channels. */
const GROWTH = 1.5;

export class Chip {
  readonly floorplan: Floorplan;
  /** All that hold something. */
  readonly tiles: readonly TileId[];
  private readonly slots: readonly (readonly Shape[])[];

  constructor({ architecture, grid }: Pick<RaceOverview, 'architecture' | 'grid'>) {
    const floorplan = new Floorplan(architecture, grid);
    this.floorplan = floorplan;
    this.tiles = [...floorplan.tileOfCluster, ...floorplan.ring];
    this.slots = range(floorplan.tileCount).map((tile) =>
      range(floorplan.capacityAt(tile)).map((slot) => this.grown(tile, slotBox({ floorplan }, tile, slot))),
    );
  }

  tileBox(tile: TileId): Shape {
    return this.grown(tile, blockBox(this, tile));
  }

  slotBox({ tile, slot }: Place): Shape {
    return this.slots[tile][slot];
  }

  /** The nearest slot of the tile at a point. */
  placeAt([x, y]: Point): Place | undefined {
    const { side } = this.floorplan;
    if (Math.min(x, y) < 0 || Math.max(x, y) >= side) return undefined;
    const tile = this.floorplan.tileAt(Math.floor(x), side - 1 - Math.floor(y));
    const slot = least(this.slots[tile].keys(), (each) => {
      const [centreX, centreY] = centreOf(this.slots[tile][each]);
      return Math.hypot(centreX - x, centreY - y);
    });
    return slot === undefined ? undefined : { tile, slot };
  }

  nameOf(tile: TileId): string {
    return tileName(this, tile);
  }

  private grown(tile: TileId, [x0, y0, x1, y1]: Shape): Shape {
    const [x, y] = centreOf(blockBox(this, tile));
    return [x + GROWTH * (x0 - x), y + GROWTH * (y0 - y), x + GROWTH * (x1 - x), y + GROWTH * (y1 - y)];
  }
}

export const placeOf = ({ tile, slot }: Placement, block: BlockId): Place => ({ tile: tile[block], slot: slot[block] });

/** The designs that are on the chip at a moment, the one whose turn it is first. */
export function placedDesigns({ designs }: RaceOverview, moment: AnnealMoment): PlacedDesign[] {
  const placed = designs.flatMap((each) => {
    const placement = moment.boards.find(({ design }) => design === each.design)?.placement ?? each.still;
    return placement === undefined ? [] : { ...each, placement };
  });
  return placed.sort((a, b) => Number(b.design === moment.design) - Number(a.design === moment.design));
}

export function blocksAt(
  designs: readonly PlacedDesign[],
  place: Place | undefined,
): { of: PlacedDesign; block: BlockId }[] {
  return designs.flatMap((of) => {
    const { tile, slot } = of.placement;
    const block = tile.findIndex((each, block) => each === place?.tile && slot[block] === place.slot);
    return block < 0 ? [] : { of, block };
  });
}
