/**
 * Finds a device's estimates by searching its graph from a few wires of each shape, as VPR's map look-ahead does. It is
 * for a family whose wires are too irregular for a formula.
 */

import type { Device } from '../device/device.ts';
import type { TileId } from '../device/site-grid.ts';
import type { NodeId, SwitchGraph } from '../device/switch-graph.ts';
import { MinHeap } from '../support/heap.ts';
import { fanoutsOf } from './fanouts.ts';

const UNKNOWN = Number.POSITIVE_INFINITY;

/** `box` and `shape` are those of the look-ahead. */
export function measureEstimates(
  graph: SwitchGraph,
  box: Int16Array,
  shape: Uint8Array,
): Pick<Device, 'lookahead' | 'leastWires'> {
  const { floorplan, tileOf } = graph;
  const { width, height, tileX, tileY, tileOfCluster, technology } = floorplan;
  const { start, pinStart, target } = fanoutsOf(graph);
  const outside = (at: number, low: number, high: number): number => Math.min(0, at - low) + Math.max(0, at - high);
  const indexOf = (wire: NodeId, tile: TileId): number =>
    ((shape[wire] * 2 + 1) * width + outside(tileX[tile], box[4 * wire], box[4 * wire + 1])) * 2 * height +
    height +
    outside(tileY[tile], box[4 * wire + 2], box[4 * wire + 3]);
  /** Those nearest to the four corners see the most offsets. */
  const cornersOf = (nodes: readonly NodeId[]): NodeId[] =>
    [-1, 1].flatMap((right) =>
      [-1, 1].map((up) => {
        const rank = (node: NodeId): number => right * tileX[tileOf[node]] + up * tileY[tileOf[node]];
        return nodes.reduce((best, node) => (rank(node) > rank(best) ? node : best));
      }),
    );
  /** Fills the gaps of one quadrant of a table from their neighbours nearer to its origin. */
  const extend = (table: Float64Array, origin: number, stepX: number, stepY: number): void => {
    for (let x = 0; x < width; x++) {
      for (let y = 0, at = origin + x * stepX; y < height; y++, at += stepY) {
        const nearer = Math.min(x > 0 ? table[at - stepX] : UNKNOWN, y > 0 ? table[at - stepY] : UNKNOWN);
        if (table[at] === UNKNOWN) table[at] = x + y === 0 ? 1 : nearer + 1 / technology.wireLength;
      }
    }
  };

  const wires = graph.allWires();
  const shapeCount = 1 + wires.reduce((most, wire) => Math.max(most, shape[wire]), 0);
  const wiresLeft = new Float64Array(shapeCount * 4 * width * height).fill(UNKNOWN);
  for (let each = 0; each < shapeCount; each++) {
    const onward = wires.filter((wire) => shape[wire] === each && pinStart[wire] > start[wire]);
    if (onward.length === 0) continue;
    for (const wire of cornersOf(onward)) {
      leastToTiles(graph, wire).forEach((least, tile) => {
        wiresLeft[indexOf(wire, tile)] = Math.min(wiresLeft[indexOf(wire, tile)], least);
      });
    }
    const origin = (each * 2 + 1) * width * 2 * height + height;
    for (const stepX of [-2 * height, 2 * height]) for (const stepY of [-1, 1]) extend(wiresLeft, origin, stepX, stepY);
  }
  for (const wire of wires) {
    for (let edge = pinStart[wire]; edge < start[wire + 1]; edge++) wiresLeft[indexOf(wire, tileOf[target[edge]])] = 0;
  }

  const leastWires = new Float64Array(width * height).fill(UNKNOWN);
  for (const output of cornersOf(Array.from(tileOfCluster, (tile) => graph.outputOf(floorplan.siteAt(tile, 0))))) {
    leastToTiles(graph, output).forEach((least, tile) => {
      const offset = floorplan.offsetBetween(tileOf[output], tile);
      leastWires[offset] = Math.min(leastWires[offset], least);
    });
  }
  extend(leastWires, 0, height, 1);
  return { lookahead: { box, shape, wiresLeft }, leastWires };
}

/** For each tile, the least delay from a node to a wire that drives one of its pins, in usual wires. */
function leastToTiles(graph: SwitchGraph, from: NodeId): Float64Array {
  const { start, pinStart, target, delay: edgeDelay } = fanoutsOf(graph);
  const least = new Float64Array(graph.floorplan.tileCount).fill(UNKNOWN);
  const delay = new Float64Array(graph.firstPin).fill(UNKNOWN);
  const heap = new MinHeap();
  delay[from] = 0;
  for (heap.push(from, 0); heap.size > 0; ) {
    const here = heap.leastKey;
    const node = heap.pop();
    if (here > delay[node]) continue;
    for (let edge = start[node]; edge < pinStart[node]; edge++) {
      const there = here + (edgeDelay?.[edge] ?? 1);
      if (there >= delay[target[edge]]) continue;
      delay[target[edge]] = there;
      heap.push(target[edge], there);
    }
    for (let edge = pinStart[node]; edge < start[node + 1]; edge++) {
      least[graph.tileOf[target[edge]]] = Math.min(least[graph.tileOf[target[edge]]], here);
    }
  }
  return least;
}
