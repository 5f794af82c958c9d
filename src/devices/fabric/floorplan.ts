import type { TileId } from '../../core/device/site-grid.ts';
import { SiteGrid } from '../../core/device/site-grid.ts';
import { siteOf } from '../../core/device/terminals.ts';
import type { Placement } from '../../core/netlist/implementation.ts';
import type { BlockId } from '../../core/netlist/netlist.ts';
import { PAD } from '../../core/netlist/netlist.ts';
import { type Id, NONE } from '../../core/support/id.ts';
import { upTo } from '../../core/support/up-to.ts';
import type { Architecture } from './architecture.ts';
import { technologyOf } from './technology.ts';

/** `ringPosition * padsPerTile + slot`. The ring runs clockwise from the bottom of the left edge. */
export type PadId = Id<'pad'>;

/** Where the clusters and pads are. It does not depend on the channel width. */
export class Floorplan extends SiteGrid {
  readonly architecture: Architecture;
  readonly grid: number;
  /** Tiles along one side, with the pad ring. */
  readonly side: number;
  readonly padCount: number;
  /** The pad tiles, in ring order. */
  readonly ring: Int32Array;
  /** NONE for tiles without pads. */
  readonly ringPositionAt: Int32Array;

  constructor(architecture: Architecture, grid: number) {
    const side = grid + 2;
    const edges = [
      (i: number) => 1 + i,
      (i: number) => (1 + i) * side + grid + 1,
      (i: number) => (grid + 1) * side + grid - i,
      (i: number) => (grid - i) * side,
    ];
    const ring = edges.flatMap((tileAt) => upTo(grid).map(tileAt));
    super({
      technology: technologyOf(architecture),
      width: side,
      height: side,
      tileOfCluster: new Int32Array(grid * grid).map((_, i) => (1 + Math.floor(i / grid)) * side + 1 + (i % grid)),
      otherSites: ring.flatMap((tile) => upTo(architecture.padsPerTile).map((slot) => ({ kind: PAD, tile, slot }))),
    });
    this.architecture = architecture;
    this.grid = grid;
    this.side = side;
    this.padCount = ring.length * architecture.padsPerTile;
    this.ring = this.kinds[PAD].tiles;
    this.ringPositionAt = this.kinds[PAD].positionAt;
  }

  tileOfPad(pad: PadId): TileId {
    return this.siteTile[this.siteCount + pad];
  }

  /** How many elements or pads a tile holds. */
  capacityAt(tile: TileId): number {
    if (this.clusterAt[tile] !== NONE) return this.architecture.clusterSize;
    return this.ringPositionAt[tile] === NONE ? 0 : this.architecture.padsPerTile;
  }
}

export function padOf(floorplan: Floorplan, placement: Placement, block: BlockId): PadId {
  return siteOf(floorplan, placement, block) - floorplan.siteCount;
}
