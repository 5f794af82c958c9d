import { type Id, NONE } from '../../core/support/id.ts';
import type { Architecture } from './architecture.ts';

/** `tileX * side + tileY`, over the whole square, pad ring and empty corners included. Y points up. */
export type TileId = Id<'tile'>;
/** A cluster of the fabric, numbered up each column from the left. */
export type ClusterId = Id<'cluster'>;
/** A place for one element: `cluster * clusterSize + slot`. */
export type SiteId = Id<'site'>;
/** `ringPosition * padsPerTile + slot`. The ring runs clockwise from the bottom of the left edge. */
export type PadId = Id<'pad'>;

/** Where the clusters and pads are. It does not depend on the channel width. */
export class Floorplan {
  readonly architecture: Architecture;
  readonly grid: number;
  /** Tiles along one side, with the pad ring. */
  readonly side: number;
  readonly tileCount: number;
  readonly clusterCount: number;
  readonly siteCount: number;
  readonly padCount: number;
  readonly tileX: Int16Array;
  readonly tileY: Int16Array;
  readonly tileOfCluster: Int32Array;
  /** NONE for the tiles of the ring. */
  readonly clusterAt: Int32Array;
  /** The pad tiles, in ring order. */
  readonly ring: Int32Array;
  /** NONE for tiles without pads. */
  readonly ringPositionAt: Int32Array;

  constructor(architecture: Architecture, grid: number) {
    const side = grid + 2;
    this.architecture = architecture;
    this.grid = grid;
    this.side = side;
    this.tileCount = side * side;
    this.clusterCount = grid * grid;
    this.siteCount = this.clusterCount * architecture.clusterSize;
    this.padCount = 4 * grid * architecture.padsPerTile;
    this.tileX = new Int16Array(this.tileCount).map((_, tile) => Math.floor(tile / side));
    this.tileY = new Int16Array(this.tileCount).map((_, tile) => tile % side);
    this.tileOfCluster = new Int32Array(this.clusterCount).map((_, cluster) =>
      this.tileAt(1 + Math.floor(cluster / grid), 1 + (cluster % grid)),
    );
    this.ring = new Int32Array(4 * grid);
    for (let i = 0; i < grid; i++) {
      this.ring[i] = this.tileAt(0, 1 + i);
      this.ring[grid + i] = this.tileAt(1 + i, grid + 1);
      this.ring[2 * grid + i] = this.tileAt(grid + 1, grid - i);
      this.ring[3 * grid + i] = this.tileAt(grid - i, 0);
    }
    this.clusterAt = this.indexByTile(this.tileOfCluster);
    this.ringPositionAt = this.indexByTile(this.ring);
  }

  tileAt(tileX: number, tileY: number): TileId {
    return tileX * this.side + tileY;
  }

  clusterOfSite(site: SiteId): ClusterId {
    return Math.floor(site / this.architecture.clusterSize);
  }

  tileOfSite(site: SiteId): TileId {
    return this.tileOfCluster[this.clusterOfSite(site)];
  }

  tileOfPad(pad: PadId): TileId {
    return this.ring[Math.floor(pad / this.architecture.padsPerTile)];
  }

  /** How many elements or pads a tile holds. */
  capacityAt(tile: TileId): number {
    if (this.clusterAt[tile] !== NONE) return this.architecture.clusterSize;
    return this.ringPositionAt[tile] === NONE ? 0 : this.architecture.padsPerTile;
  }

  private indexByTile(tiles: Int32Array): Int32Array {
    const indexAt = new Int32Array(this.tileCount).fill(NONE);
    for (let i = 0; i < tiles.length; i++) indexAt[tiles[i]] = i;
    return indexAt;
  }
}
