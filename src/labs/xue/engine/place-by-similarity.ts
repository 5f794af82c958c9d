/**
 * Places each cluster of a new design on the block of the chip that it most resembles. The min-reconfig-cost
 * placement of Xue, Cronin, Yang and Hu, "Non-Volatile Memories in FPGAs: Exploiting Logic Similarity to Accelerate
 * Reconfiguration and Increase Programming Cycles", section IV.
 */

import type { ClusterId, SiteId } from '../../../core/device/site-grid.ts';
import type { TruthTable } from '../../../core/logic/truth-table.ts';
import type { Packing, Placement } from '../../../core/netlist/implementation.ts';
import type { Netlist } from '../../../core/netlist/netlist.ts';
import { FramewiseError } from '../../../core/support/errors.ts';
import { groupBy, membersOf } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Floorplan } from '../../../devices/fabric/floorplan.ts';
import { Assignment } from './assignment.ts';
import { contentSimilarity, type NewLut } from './content-similarity.ts';
import { placePads } from './place-pads.ts';
import { clusterTopology, stepsPerIteration, topologicalSimilarity } from './topological-similarity.ts';

export interface OldDesign {
  readonly netlist: Netlist;
  readonly placement: Placement;
  /** All the bits that the chip holds for a site, used or not. */
  tableAt(site: SiteId): TruthTable;
}

export interface NewDesign {
  readonly netlist: Netlist;
  readonly packing: Packing;
}

export interface SimilarityOptions {
  /** A pair's own topological score against its neighbours'. The paper's 0.75 by default. */
  readonly alpha?: number;
  /** Content against topology. The paper's 0.8 by default. */
  readonly beta?: number;
  /** By default as many as a fixed amount of work allows. */
  readonly maxIterations?: number;
  /** Called often, with a share from 0 to 1. */
  readonly onProgress?: (share: number) => void;
  /** Sees T before the first iteration and after each. The array is used again. */
  readonly onTopology?: (matrix: Float64Array) => void;
}

/** The matrices have a row for each cluster of the new design, and a column for each of `blocks`. */
export interface Similarities {
  /** The blocks of the new design's area, then the old design's clusters outside it. */
  readonly blocks: Int32Array;
  readonly blocksInArea: number;
  /** The paper's C, T and S. */
  readonly content: Float64Array;
  readonly topology: Float64Array;
  readonly index: Float64Array;
  readonly iterations: number;
  readonly beta: number;
}

/** The paper gives no N_max or V_end. More iterations see further, and each costs the same again. */
const MOST_ITERATIONS = 10;
const THRESHOLD_PER_ENTRY = 0.001;
/** In the units of `stepsPerIteration`: large designs get fewer iterations, and none may need more than the limit. */
const STEP_BUDGET = 1e10;
const STEP_LIMIT = 1e11;
const MOST_ENTRIES = 4_000_000;

export function placeBySimilarity(
  old: OldDesign,
  next: NewDesign,
  floorplan: Floorplan,
  options: SimilarityOptions = {},
): Placement {
  return placeByIndex(old, next, floorplan, measureSimilarities(old, next, floorplan, options));
}

export function measureSimilarities(
  old: OldDesign,
  next: NewDesign,
  floorplan: Floorplan,
  { alpha = 0.75, beta = 0.8, maxIterations, onProgress, onTopology }: SimilarityOptions = {},
): Similarities {
  for (const [name, weight] of Object.entries({ alpha, beta })) {
    if (!(weight >= 0 && weight <= 1)) throw new FramewiseError(`Xue's ${name} must be from 0 to 1, not ${weight}.`);
  }
  const oldClusterOf = old.placement.tile.slice(0, old.netlist.elementCount).map((tile) => floorplan.clusterAt[tile]);
  const area = areaFor(next, floorplan);
  const blocks = Int32Array.from(new Set([...area, ...oldClusterOf.toSorted()]));
  const columnOf = new Int32Array(floorplan.clusterCount);
  for (const [column, block] of blocks.entries()) columnOf[block] = column;
  const rows = next.packing.clusterCount;
  const nextTopology = clusterTopology(next.netlist, next.packing.clusterOf, rows);
  const oldTopology = clusterTopology(
    old.netlist,
    oldClusterOf.map((cluster) => columnOf[cluster]),
    blocks.length,
  );
  const entries = rows * blocks.length;
  const steps = entries > MOST_ENTRIES ? Number.POSITIVE_INFINITY : stepsPerIteration(nextTopology, oldTopology);
  if (steps > STEP_LIMIT) {
    throw new FramewiseError(
      `Xue's method compares every new cluster with every block, and ${rows} by ${blocks.length} is too many. ` +
        'Use smaller designs or the default method.',
    );
  }

  const { matrix: topology, iterations } = topologicalSimilarity(nextTopology, oldTopology, {
    alpha,
    maxIterations: maxIterations ?? Math.max(1, Math.min(MOST_ITERATIONS, Math.floor(STEP_BUDGET / steps))),
    threshold: THRESHOLD_PER_ENTRY * entries,
    onProgress,
    onMatrix: onTopology,
  });
  const { lutSize, clusterSize } = floorplan.architecture;
  const assignment = new Assignment(clusterSize, clusterSize);
  const clusters = clustersOf(next);
  const stored = Array.from(blocks, (block) => tablesOf(old, floorplan, block));
  const content = topology.map((_, at) =>
    contentSimilarity(clusters[Math.floor(at / blocks.length)].luts, stored[at % blocks.length], lutSize, assignment),
  );
  const index = content.map((value, at) => similarityIndex(value, topology[at], beta));
  onProgress?.(1);
  return { blocks, blocksInArea: area.length, content, topology, index, iterations, beta };
}

/** Equation 3. */
export function similarityIndex(content: number, topology: number, beta: number): number {
  return beta * content + (1 - beta) * topology;
}

/** The matching of clusters to blocks with the greatest sum of S, and in each the best order of its LUTs. */
export function placeByIndex(
  old: OldDesign,
  next: NewDesign,
  floorplan: Floorplan,
  { blocks, blocksInArea, index }: Similarities,
  onRow?: (columnOf: Int32Array) => void,
): Placement {
  const clusters = clustersOf(next);
  const ofClusters = new Assignment(clusters.length, blocksInArea);
  for (let row = 0; row < clusters.length; row++) {
    ofClusters.weights.set(index.subarray(row * blocks.length, row * blocks.length + blocksInArea), row * blocksInArea);
  }
  ofClusters.maximize(clusters.length, blocksInArea, onRow);

  const { lutSize, clusterSize } = floorplan.architecture;
  const ofLuts = new Assignment(clusterSize, clusterSize);
  const tile = new Int32Array(next.netlist.blockCount).fill(NONE);
  const slot = new Int32Array(next.netlist.blockCount);
  clusters.forEach(({ elements, luts }, row) => {
    const block = blocks[ofClusters.columnOf[row]];
    contentSimilarity(luts, tablesOf(old, floorplan, block), lutSize, ofLuts);
    elements.forEach((element, i) => {
      tile[element] = floorplan.tileOfCluster[block];
      slot[element] = ofLuts.columnOf[i];
    });
  });
  placePads(next.netlist, floorplan, { tile, slot });
  return { tile, slot };
}

/** The area constraint: the square that the new design would be given on its own, in the chip's lower left corner. */
function areaFor({ netlist, packing }: NewDesign, floorplan: Floorplan): ClusterId[] {
  const { grid, architecture } = floorplan;
  const pads = netlist.blockCount - netlist.elementCount;
  const side = Math.max(Math.ceil(Math.sqrt(packing.clusterCount)), Math.ceil(pads / (4 * architecture.padsPerTile)));
  if (side > grid) {
    throw new FramewiseError(`${packing.clusterCount} clusters and ${pads} pads need a grid of ${side}, not ${grid}.`);
  }
  return Array.from({ length: side * side }, (_, i) => Math.floor(i / side) * grid + (i % side));
}

function clustersOf({ netlist, packing }: NewDesign): { elements: Int32Array; luts: NewLut[] }[] {
  const groups = groupBy(packing.clusterOf, packing.clusterCount);
  return Array.from({ length: packing.clusterCount }, (_, cluster) => {
    const elements = membersOf(groups, cluster);
    const luts = Array.from(elements, (element) => netlist.network.luts[element]);
    return { elements, luts: luts.map(({ table, inputs }) => ({ table, inputCount: inputs.length })) };
  });
}

function tablesOf(old: OldDesign, { architecture: { clusterSize } }: Floorplan, block: ClusterId): TruthTable[] {
  return Array.from({ length: clusterSize }, (_, slot) => old.tableAt(block * clusterSize + slot));
}
