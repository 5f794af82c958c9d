/** Records Xue's placement: T after each iteration, then the assignment as Kuhn-Munkres adds one cluster at a time. */

import { type TruthTable, wordsFor } from '../../../core/logic/truth-table.ts';
import { blockName } from '../../../core/netlist/netlist.ts';
import { type Groups, groupBy, membersOf } from '../../../core/support/groups.ts';
import type { Floorplan } from '../../../devices/fabric/floorplan.ts';
import { Assignment } from './assignment.ts';
import { contentSimilarity } from './content-similarity.ts';
import {
  measureSimilarities,
  type NewDesign,
  type OldDesign,
  placeByIndex,
  type SimilarityOptions,
  similarityIndex,
} from './place-by-similarity.ts';

/** The matrices have a row for each cluster of the new design, and a column for each block. */
export interface XueHistory {
  readonly rows: number;
  readonly columns: number;
  /** The first columns are the blocks that the new design may take. */
  readonly columnsInArea: number;
  readonly beta: number;
  readonly content: Float32Array;
  /** From equation 2 on. */
  readonly topologies: readonly Float32Array[];
  /** For each number of rows from 1 up, the columns of those rows. */
  readonly assignments: readonly Int32Array[];
  readonly lutSize: number;
  readonly clusterSize: number;
  /** By column: the fabric's cluster, its tile, and the tables of its slots. */
  readonly blocks: Int32Array;
  readonly tileX: Int32Array;
  readonly tileY: Int32Array;
  readonly storedTables: Uint32Array;
  /** The new design's elements, by row. */
  readonly clusters: Groups;
  readonly names: readonly string[];
  readonly inputCounts: Uint8Array;
  readonly tables: Uint32Array;
}

export function recordXue(
  old: OldDesign,
  next: NewDesign,
  floorplan: Floorplan,
  options: SimilarityOptions,
): XueHistory {
  const { lutSize, clusterSize } = floorplan.architecture;
  const topologies: Float32Array[] = [];
  const assignments: Int32Array[] = [];
  const onTopology = (matrix: Float64Array): void => void topologies.push(new Float32Array(matrix));
  const similarities = measureSimilarities(old, next, floorplan, { ...options, onTopology });
  placeByIndex(old, next, floorplan, similarities, (columnOf) => assignments.push(columnOf.slice()));

  const { blocks, blocksInArea, beta, content } = similarities;
  const { luts } = next.netlist.network;
  const joined = (count: number, tableAt: (i: number) => TruthTable): Uint32Array => {
    const tables = new Uint32Array(count * wordsFor(lutSize));
    for (let i = 0; i < count; i++) tables.set(tableAt(i), i * wordsFor(lutSize));
    return tables;
  };
  return {
    rows: next.packing.clusterCount,
    columns: blocks.length,
    columnsInArea: blocksInArea,
    beta,
    content: new Float32Array(content),
    topologies,
    assignments,
    lutSize,
    clusterSize,
    blocks,
    tileX: blocks.map((block) => floorplan.tileX[floorplan.tileOfCluster[block]]),
    tileY: blocks.map((block) => floorplan.tileY[floorplan.tileOfCluster[block]]),
    storedTables: joined(blocks.length * clusterSize, (i) =>
      old.tableAt(blocks[Math.floor(i / clusterSize)] * clusterSize + (i % clusterSize)),
    ),
    clusters: groupBy(next.packing.clusterOf, next.packing.clusterCount),
    names: luts.map((_, element) => blockName(next.netlist, element)),
    inputCounts: Uint8Array.from(luts, ({ inputs }) => inputs.length),
    tables: joined(luts.length, (element) => luts[element].table),
  };
}

export function lastXueStep({ topologies, assignments }: XueHistory): number {
  return topologies.length - 1 + assignments.length;
}

/** T's iteration at a step, and the columns of the rows that have one by then. */
export function xueMoment({ topologies, assignments }: XueHistory, step: number) {
  const iteration = Math.min(step, topologies.length - 1);
  return { iteration, columnOf: assignments[step - iteration - 1] ?? new Int32Array(0) };
}

/** Matrix S. */
export function indexMatrix({ content, topologies, beta }: XueHistory, iteration: number): Float32Array {
  return content.map((value, at) => similarityIndex(value, topologies[iteration][at], beta));
}

/** What is behind an entry of C: algorithm 1's W, with a row for each element, and its best assignment. */
export function lutMatching(history: XueHistory, row: number, column: number) {
  const { lutSize, clusterSize, inputCounts } = history;
  const words = wordsFor(lutSize);
  const elements = [...membersOf(history.clusters, row)];
  const cluster = elements.map((element) => ({
    inputCount: inputCounts[element],
    table: history.tables.subarray(element * words, element * words + wordsFor(inputCounts[element])),
  }));
  const block = Array.from({ length: clusterSize }, (_, slot) => {
    const first = (column * clusterSize + slot) * words;
    return history.storedTables.subarray(first, first + words);
  });
  const assignment = new Assignment(clusterSize, clusterSize);
  const content = contentSimilarity(cluster, block, lutSize, assignment);
  return { elements, content, weights: assignment.weights, slotOf: assignment.columnOf };
}
