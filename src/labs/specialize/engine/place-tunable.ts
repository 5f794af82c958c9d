/** Places a tunable circuit, and can gather its tunable LUTs into few columns, so that a change writes few frames. */

import type { Packing, Placement } from '../../../core/netlist/implementation.ts';
import type { Pull } from '../../../core/place/annealer.ts';
import { type BlockGraph, clusterGraph, elementGraph } from '../../../core/place/block-graph.ts';
import {
  blocksOf,
  clusterAnnealer,
  elementAnnealer,
  finish,
  type PlaceOptions,
  place,
} from '../../../core/place/place.ts';
import type { Floorplan } from '../../../devices/fabric/floorplan.ts';
import { placeWithTcons } from './place-tcons.ts';
import type { TunableNetlist } from './tunable-netlist.ts';

/** How full of tunable LUTs their columns may be. Some room must stay, or the clusters run out of inputs. */
const COLUMN_FILL = 0.9;
/** What a tunable LUT pays for lying outside those columns, and for each column that it is away, in tiles of wire. */
const STRAY_COST = 20;
const COST_PER_COLUMN = 4;
/** A cluster's tunable LUTs can still leave it one by one, so it pays only this share. */
const CLUSTER_SHARE = 0.1;

export function placeTunable(
  { netlist, tcons, tables }: TunableNetlist,
  packing: Packing,
  floorplan: Floorplan,
  options: PlaceOptions & { readonly gather: boolean },
  onProgress?: (fraction: number) => void,
): Placement {
  if (tcons !== undefined) return placeWithTcons(netlist, tcons, packing, floorplan, options, onProgress);
  const clusters = clusterGraph(netlist, packing);
  const tunable = tables.flatMap((table, element) => (table === undefined ? [] : [element]));
  const columns = Math.ceil(tunable.length / (COLUMN_FILL * floorplan.grid * floorplan.architecture.clusterSize));
  if (!options.gather || columns === 0 || columns >= floorplan.grid) {
    return place(netlist, packing, floorplan, options, onProgress);
  }
  const costs = columnCosts(floorplan, columns);
  const share = floorplan.architecture.clusterSize === 1 ? 1 : CLUSTER_SHARE;
  const coarse = clusterAnnealer(clusters, floorplan, { ...options, pull: pullOf(clusters, tunable, costs, share) });
  const start = blocksOf(
    clusters,
    finish(coarse, (fraction) => onProgress?.(fraction / 2)),
  );
  const pull = pullOf(elementGraph(netlist), tunable, costs, 1);
  const fine = elementAnnealer(netlist, floorplan, start, { ...options, pull });
  return finish(fine, (fraction) => onProgress?.((1 + fraction) / 2));
}

/** By `tileX`. The chosen columns are evenly spread, so that the logic around each tunable LUT can stay near it. */
function columnCosts({ grid, side }: Floorplan, count: number): Float64Array {
  const chosen = Array.from({ length: count }, (_, i) => 1 + Math.floor(((i + 0.5) * grid) / count));
  return new Float64Array(side).map((_, tileX) => {
    const away = Math.min(...chosen.map((column) => Math.abs(column - tileX)));
    return away === 0 ? 0 : STRAY_COST + COST_PER_COLUMN * away;
  });
}

function pullOf(
  { pieceOf, pieceCount }: BlockGraph,
  tunable: readonly number[],
  costs: Float64Array,
  share: number,
): Pull {
  const weight = new Float64Array(pieceCount);
  for (const element of tunable) weight[pieceOf[element]] += share;
  return {
    mostGain: Math.max(...costs) * weight.reduce((most, each) => Math.max(most, each)),
    slotsMatter: false,
    costAt: (piece, tile, _, board) => weight[piece] * costs[board.floorplan.tileX[tile]],
  };
}
