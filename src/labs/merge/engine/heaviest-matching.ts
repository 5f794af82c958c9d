/**
 * The matching of greatest weight in a sparse bipartite graph, by shortest augmenting paths with potentials.
 * Hopcroft and Karp's algorithm, which the paper adapts, finds the most edges and not the heaviest.
 */
import { MinHeap } from '../../../core/support/heap.ts';
import { NONE } from '../../../core/support/id.ts';

export interface Candidate {
  readonly column: number;
  /** More than 0. */
  readonly weight: number;
}

/** The column of each row, or NONE. */
export function heaviestMatching(rows: readonly (readonly Candidate[])[], columnCount: number): Int32Array {
  // A row that stays unmatched takes a column of its own, of weight 0.
  const edges = rows.map((row, i) => [...row, { column: columnCount + i, weight: 0 }]);
  const size = columnCount + rows.length;
  const [price, distance] = [new Float64Array(size), new Float64Array(size)];
  const [rowOf, reachedFrom, reachedIn, settledIn] = [0, 1, 2, 3].map(() => new Int32Array(size).fill(NONE));
  const [weightOf, reachedBy] = [new Float64Array(size), new Float64Array(size)];
  const columnOf = new Int32Array(rows.length).fill(NONE);
  const heap = new MinHeap();

  for (const start of rows.keys()) {
    const offer = (row: number, base: number): void => {
      for (const { column, weight } of edges[row]) {
        const through = base + price[column] - weight;
        if (settledIn[column] === start || (reachedIn[column] === start && distance[column] <= through)) continue;
        reachedIn[column] = start;
        distance[column] = through;
        reachedFrom[column] = row;
        reachedBy[column] = weight;
        heap.push(column, through);
      }
    };
    heap.clear();
    offer(start, 0);
    const settled: number[] = [];
    let end = heap.pop();
    for (; rowOf[end] !== NONE; end = heap.pop()) {
      if (settledIn[end] === start) continue;
      settledIn[end] = start;
      settled.push(end);
      offer(rowOf[end], distance[end] + weightOf[end] - price[end]);
    }
    for (const column of settled) price[column] += distance[end] - distance[column];
    for (let column = end; column !== NONE; ) {
      const row = reachedFrom[column];
      const given = columnOf[row];
      rowOf[column] = row;
      weightOf[column] = reachedBy[column];
      columnOf[row] = column;
      column = given;
    }
  }
  return columnOf.map((column) => (column < columnCount ? column : NONE));
}
