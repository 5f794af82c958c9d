/** The die's sites as the placer sees them. */
import { SiteGrid, type TileId } from '../../../core/device/site-grid.ts';
import type { Technology } from '../../../core/device/technology.ts';
import { NONE } from '../../../core/support/id.ts';
import { type Chipdb, type Site, sitesOfKind } from '../chip/chipdb.ts';
import { type Die, type Tile, tileAt } from '../chip/dies.ts';
import { siteKindsOf } from './technology.ts';

/** A device numbers its tiles up each column, where an `.asc` goes along each row. */
export function deviceTile({ height }: Die, { x, y }: Tile): TileId {
  return x * height + y;
}

/** How far round the chip a tile at its edge is. */
function roundTheChip({ width, height }: Die, { x, y }: Tile): number {
  return y === 0 || x === width - 1 ? x + y : 2 * (width + height) - x - y;
}

/** `sites` are the database's, by the floorplan's `SiteId`. In a package, only its own pads and PLLs are sites. */
export function floorplanOf(
  chipdb: Chipdb,
  technology: Technology,
  packageName?: string,
): { floorplan: SiteGrid; sites: Site[] } {
  const { die, packages, padControls, unpowered } = chipdb;
  const bonded = new Set(
    packageName === undefined ? Object.keys(padControls).map(Number) : Object.values(packages[packageName]),
  );
  const isUsable = ({ id, type }: Site): boolean =>
    type.kind === 'pad' ? bonded.has(id) : !unpowered[id]?.includes(packageName ?? '');
  const kinds = siteKindsOf(chipdb);
  const sites = kinds.flatMap((kind) => {
    const place = ({ tile }: Site): number =>
      (kind === 'pad' || kind === 'globalBuffer' ? roundTheChip : deviceTile)(die, tile);
    return sitesOfKind(chipdb, kind)
      .filter(isUsable)
      .sort((a, b) => place(a) - place(b) || a.z - b.z);
  });
  const clusters = sites.filter(({ type, z }) => type.kind === 'logic' && z === 0).map(({ tile }) => tile);
  const floorplan = new SiteGrid({
    technology,
    width: die.width,
    height: die.height,
    tileOfCluster: Int32Array.from(clusters, (tile) => deviceTile(die, tile)),
    otherSites: sites
      .filter(({ type }) => type.kind !== 'logic')
      .map(({ type, tile, z }) => ({ kind: kinds.indexOf(type.kind), tile: deviceTile(die, tile), slot: z })),
    nextInChain: Int32Array.from(clusters, ({ x, y }) => {
      const above = tileAt(die, x, y + 1);
      return above?.kind === 'logic' ? deviceTile(die, above) : NONE;
    }),
  });
  return { floorplan, sites };
}
