/**
 * Gives each design a band of columns, no wider than it needs and as far from the others' as the chip allows.
 * Where only one design has logic, the others keep its bits, so those columns' frames are never written.
 */

import type { SiteGrid, TileId } from '../../core/device/site-grid.ts';

/** The `tileX` of its first and last column of clusters. */
export interface Area {
  readonly left: number;
  readonly right: number;
}

/** `room` is each design's share of tiles against the clusters that it needs: 1 is as tight as it can be. */
export function divideColumns(floorplan: SiteGrid, clusterCounts: readonly number[], room: number): Area[] {
  const columns = [...new Set(floorplan.tileOfCluster.map((tile) => floorplan.tileX[tile]))];
  const count = columns.length;
  const rows = floorplan.clusterCount / count;
  const needed = clusterCounts.map((clusters) => Math.max(1, Math.min(count, Math.ceil((room * clusters) / rows))));
  const total = needed.reduce((sum, width) => sum + width, 0);
  // Alone, a design stays narrow: every column it enters is written. In company it may take the columns nobody needs.
  const spare = clusterCounts.length > 1 ? Math.max(0, count - total) : 0;
  let before = 0;
  return needed.map((need, i) => {
    const width = need + Math.floor(spare / needed.length);
    const first = total === need ? 0 : Math.round(((count - width) * before) / (total - need));
    before += needed[i];
    return { left: columns[first], right: columns[first + width - 1] };
  });
}

/** The tiles of wire that a pad pays for each column between it and its area: its route must cross them. */
const STRAY_PAD = 4;

/** Logic stays inside its area, but pads may stray. The pad columns belong to the area beside them. */
export function strayCost({ tileX, core }: SiteGrid, { left, right }: Area, tile: TileId): number {
  const column = Math.max(core.left, Math.min(core.right, tileX[tile]));
  return STRAY_PAD * Math.max(0, left - column, column - right);
}
