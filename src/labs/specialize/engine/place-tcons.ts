/**
 * Places a circuit with TCONs. The connections through one output exclude each other and share their wires, so they
 * cost as one tree over all its sources and readers: first by its bounding box, and then also by its spanning tree.
 */

import type { Packing, Placement } from '../../../core/netlist/implementation.ts';
import type { BlockId, Netlist } from '../../../core/netlist/netlist.ts';
import { fanoutOf } from '../../../core/netlist/netlist.ts';
import { Annealer, type Pull } from '../../../core/place/annealer.ts';
import type { BlockGraph } from '../../../core/place/block-graph.ts';
import { clusterGraph } from '../../../core/place/block-graph.ts';
import { X_SHIFT, Y_MASK } from '../../../core/place/board.ts';
import { blocksOf, clusterAnnealer, finish, type PlaceOptions } from '../../../core/place/place.ts';
import { groupBy, membersOf } from '../../../core/support/groups.ts';
import { power } from '../../../core/support/portable-math.ts';
import { upTo } from '../../../core/support/up-to.ts';
import type { Floorplan } from '../../../devices/fabric/floorplan.ts';
import type { Tcons } from './tcons.ts';

/** Against a plain design's moves for clusters: no anneal of single elements follows. */
const COARSE_MOVES = 8;
const FINE_MOVES = 3;
const FINE_SCHEDULE = {
  criticalityMemory: 0.9,
  directedShare: 0.1,
  finalTemperature: 0.7,
  reheat: { temperature: 16, cooling: 0.92, rangeLimit: 3 },
};
/** The weight of the spanning trees against the boxes. */
const TREE_WEIGHT = 2;
/** About the most by which a move shortens the trees while it lengthens the boxes. */
const MOST_TILES_GAINED = 4;
/** A larger tree takes too long to measure at each move, and its box says nearly as much. */
const MOST_TERMINALS = 24;

/** Single elements stay in their clusters: the annealer's count of a cluster's inputs knows only plain nets. */
export function placeWithTcons(
  netlist: Netlist,
  tcons: Tcons,
  packing: Packing,
  floorplan: Floorplan,
  options: PlaceOptions,
  onProgress?: (fraction: number) => void,
): Placement {
  const { driverOf, readerOf } = netlist;
  const outputs = groupBy(tcons.outputOf, tcons.outputCount);
  const trees = upTo(tcons.outputCount).map((output) =>
    [...membersOf(outputs, output)].flatMap((c) => [driverOf[c], readerOf[c]]),
  );
  const plain = Array.from(netlist.sourceOf, (source) => [
    source,
    ...fanoutOf(tcons.routed, source).map((c) => readerOf[c]),
  ]);
  const clusters = clusterGraph(netlist, packing, [...plain, ...trees]);
  const coarse = clusterAnnealer(clusters, floorplan, {
    ...options,
    clusterMoves: COARSE_MOVES * options.clusterMoves,
  });
  const start = finish(coarse, (fraction) => onProgress?.(fraction / 2));
  const fine = new Annealer(clusters, floorplan, start, {
    ...options,
    ...FINE_SCHEDULE,
    movesPerTemperature: Math.ceil(FINE_MOVES * options.clusterMoves * power(clusters.pieceCount, 4 / 3)),
    pull: spanningTrees(clusters, trees),
  });
  return blocksOf(
    clusters,
    finish(fine, (fraction) => onProgress?.((1 + fraction) / 2)),
  );
}

function spanningTrees({ pieceOf, pieceCount }: BlockGraph, outputs: readonly (readonly BlockId[])[]): Pull {
  const treesOf = Array.from({ length: pieceCount }, (): Int32Array[] => []);
  for (const blocks of outputs) {
    const pieces = Int32Array.from(new Set(blocks.map((block) => pieceOf[block])));
    if (pieces.length <= MOST_TERMINALS) for (const piece of pieces) treesOf[piece].push(pieces);
  }
  const [xs, ys, distance] = [0, 1, 2].map(() => new Int32Array(MOST_TERMINALS));
  /** By Prim's algorithm. The terminals that are not joined yet are the first `left`. */
  const lengthOf = (pieces: Int32Array, point: Int32Array): number => {
    for (let i = 0; i < pieces.length; i++) {
      xs[i] = point[pieces[i]] >> X_SHIFT;
      ys[i] = point[pieces[i]] & Y_MASK;
      distance[i] = 0xffff;
    }
    let length = 0;
    let x = xs[pieces.length - 1];
    let y = ys[pieces.length - 1];
    for (let left = pieces.length - 1; left > 0; left--) {
      let nearest = 0;
      for (let i = 0; i < left; i++) {
        distance[i] = Math.min(distance[i], Math.abs(xs[i] - x) + Math.abs(ys[i] - y));
        if (distance[i] < distance[nearest]) nearest = i;
      }
      length += distance[nearest];
      x = xs[nearest];
      y = ys[nearest];
      xs[nearest] = xs[left - 1];
      ys[nearest] = ys[left - 1];
      distance[nearest] = distance[left - 1];
    }
    return length;
  };
  return {
    mostGain: TREE_WEIGHT * MOST_TILES_GAINED,
    slotsMatter: false,
    costAt: (piece, _tile, _slot, { point }) => {
      const trees = treesOf[piece];
      let length = 0;
      for (let i = 0; i < trees.length; i++) length += lengthOf(trees[i], point);
      return TREE_WEIGHT * length;
    },
  };
}
