import { ELEMENT } from '../netlist/netlist.ts';
import { type Id, NONE } from '../support/id.ts';
import type { Technology } from './technology.ts';

/** `tileX * height + tileY`, over the whole rectangle, empty tiles included. Y points up. */
export type TileId = Id<'tile'>;
/** A tile of elements, numbered up each column from the left. */
export type ClusterId = Id<'cluster'>;
/** A place for one block. Those of elements come first, as `cluster * clusterSize + slot`. */
export type SiteId = Id<'site'>;

export interface Site {
  /** An index into the technology's `siteTypes`. */
  readonly kind: number;
  readonly tile: TileId;
  /** Its number within its tile, whatever kinds share that. */
  readonly slot: number;
}

export interface SiteData {
  readonly technology: Technology;
  readonly width: number;
  readonly height: number;
  /** In rising order. Such a tile holds nothing but its elements. */
  readonly tileOfCluster: Int32Array;
  /** The pads and hard blocks. Those of one kind come in an order in which neighbours are near: pads go round the chip. */
  readonly otherSites: readonly Site[];
  /** Where there are carries: for each cluster, the tile that its last carry leads to, or NONE. */
  readonly nextInChain?: Int32Array;
}

/** A device's tiles and sites: all that the placer knows of it. */
export class SiteGrid {
  readonly technology: Technology;
  readonly width: number;
  readonly height: number;
  readonly tileCount: number;
  readonly tileX: Int16Array;
  readonly tileY: Int16Array;
  readonly clusterCount: number;
  /** The sites of elements. `siteKind` has an entry for the others too. */
  readonly siteCount: number;
  readonly tileOfCluster: Int32Array;
  /** NONE for a tile without elements. */
  readonly clusterAt: Int32Array;
  /** The box around the clusters, and the longer of its sides in tiles. */
  readonly core: { readonly left: number; readonly right: number; readonly bottom: number; readonly top: number };
  readonly extent: number;
  readonly siteKind: Uint8Array;
  readonly siteTile: Int32Array;
  readonly siteSlot: Uint8Array;
  readonly nextInChain: Int32Array | undefined;
  /** The most slots of any tile. */
  readonly stride: number;
  /** For each kind: its tiles in the order of their sites, each tile's position among them or NONE, and its most slots. */
  readonly kinds: readonly { readonly tiles: Int32Array; readonly positionAt: Int32Array; readonly slots: number }[];
  private readonly sites: Int32Array;

  constructor({ technology, width, height, tileOfCluster, otherSites, nextInChain }: SiteData) {
    const { clusterSize, siteTypes } = technology;
    this.technology = technology;
    this.width = width;
    this.height = height;
    this.tileCount = width * height;
    this.tileX = new Int16Array(this.tileCount).map((_, tile) => Math.floor(tile / height));
    this.tileY = new Int16Array(this.tileCount).map((_, tile) => tile % height);
    this.clusterCount = tileOfCluster.length;
    this.siteCount = this.clusterCount * clusterSize;
    this.nextInChain = nextInChain;

    const other = (site: SiteId): Site | undefined =>
      site < this.siteCount ? undefined : otherSites[site - this.siteCount];
    const count = this.siteCount + otherSites.length;
    this.siteKind = new Uint8Array(count).map((_, site) => other(site)?.kind ?? ELEMENT);
    this.siteTile = new Int32Array(count).map(
      (_, site) => other(site)?.tile ?? tileOfCluster[this.clusterOfSite(site)],
    );
    this.siteSlot = new Uint8Array(count).map((_, site) => other(site)?.slot ?? site % clusterSize);
    this.kinds = siteTypes.map((_, kind) => {
      const positionAt = new Int32Array(this.tileCount).fill(NONE);
      const tiles: TileId[] = [];
      let slots = 0;
      this.siteTile.forEach((tile, site) => {
        if (this.siteKind[site] !== kind) return;
        if (positionAt[tile] === NONE) positionAt[tile] = tiles.push(tile) - 1;
        slots = Math.max(slots, this.siteSlot[site] + 1);
      });
      return { tiles: Int32Array.from(tiles), positionAt, slots };
    });
    this.tileOfCluster = tileOfCluster;
    this.clusterAt = this.kinds[ELEMENT].positionAt;
    this.stride = Math.max(...this.kinds.map(({ slots }) => slots));
    this.sites = new Int32Array(this.tileCount * this.stride).fill(NONE);
    for (let site = 0; site < count; site++) this.sites[this.siteTile[site] * this.stride + this.siteSlot[site]] = site;

    const rows = [...new Set(tileOfCluster.map((tile) => this.tileY[tile]))];
    const [left, right] = [this.tileX[tileOfCluster[0]], this.tileX[tileOfCluster[this.clusterCount - 1]]];
    this.core = { left, right, bottom: Math.min(...rows), top: Math.max(...rows) };
    this.extent = 1 + Math.max(right - left, this.core.top - this.core.bottom);
  }

  tileAt(tileX: number, tileY: number): TileId {
    return tileX * this.height + tileY;
  }

  /** The index of two tiles in a table by distance: `|Δx| * height + |Δy|`. */
  offsetBetween(a: TileId, b: TileId): number {
    return this.tileAt(Math.abs(this.tileX[a] - this.tileX[b]), Math.abs(this.tileY[a] - this.tileY[b]));
  }

  /** NONE if the tile has no such slot. */
  siteAt(tile: TileId, slot: number): SiteId {
    return this.sites[tile * this.stride + slot];
  }

  /** Whether a slot is a site of this kind. */
  holds(tile: TileId, slot: number, kind: number): boolean {
    const site = this.siteAt(tile, slot);
    return site !== NONE && this.siteKind[site] === kind;
  }

  clusterOfSite(site: SiteId): ClusterId {
    return Math.floor(site / this.technology.clusterSize);
  }

  tileOfSite(site: SiteId): TileId {
    return this.siteTile[site];
  }
}
