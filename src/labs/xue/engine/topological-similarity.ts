/** How alike the surroundings of two clusters are. Algorithm 2 and equations 1 and 2 of Xue, Cronin, Yang and Hu. */
import type { Netlist } from '../../../core/netlist/netlist.ts';
import { Assignment } from './assignment.ts';

/** For each cluster, the other clusters that it reads and that read it. */
export interface Topology {
  readonly incoming: readonly Int32Array[];
  readonly outgoing: readonly Int32Array[];
}

export interface Iteration {
  /** The weight of a pair's own last score, against its neighbours'. */
  readonly alpha: number;
  /** The paper's N_max. */
  readonly maxIterations: number;
  /** The paper's V_end: the sum of all changes below which the iteration ends. */
  readonly threshold: number;
  /** Called after each row, with the share of `maxIterations` that is done. */
  readonly onProgress?: (share: number) => void;
  /** Sees T before the first iteration and after each. The array is used again. */
  readonly onMatrix?: (matrix: Float64Array) => void;
}

export function clusterTopology(netlist: Netlist, clusterOf: Int32Array, clusterCount: number): Topology {
  const [incoming, outgoing] = [0, 1].map(() => Array.from({ length: clusterCount }, () => new Set<number>()));
  netlist.driverOf.forEach((driver, connection) => {
    const reader = netlist.readerOf[connection];
    if (Math.max(driver, reader) >= netlist.elementCount || clusterOf[driver] === clusterOf[reader]) return;
    incoming[clusterOf[reader]].add(clusterOf[driver]);
    outgoing[clusterOf[driver]].add(clusterOf[reader]);
  });
  const sorted = (set: Set<number>): Int32Array => Int32Array.from(set).sort();
  return { incoming: incoming.map(sorted), outgoing: outgoing.map(sorted) };
}

/** A bound on the steps of one iteration: each matching takes the smaller side squared times the larger. */
export function stepsPerIteration(next: Topology, old: Topology): number {
  let steps = 0;
  for (const side of ['incoming', 'outgoing'] as const) {
    for (const { length: m } of next[side]) for (const { length: n } of old[side]) steps += m * n * Math.min(m, n);
  }
  return steps;
}

function degreeRatio({ length: m }: Int32Array, { length: n }: Int32Array): number {
  return m === n ? 1 : Math.min(m, n) / Math.max(m, n);
}

/** Matrix T, with a row for each cluster of `next`. */
export function topologicalSimilarity(
  next: Topology,
  old: Topology,
  { alpha, maxIterations, threshold, onProgress, onMatrix }: Iteration,
): { matrix: Float64Array; iterations: number } {
  const [rows, columns] = [next.incoming.length, old.incoming.length];
  let last = new Float64Array(rows * columns).map((_, at) => {
    const [i, j] = [Math.floor(at / columns), at % columns];
    return (degreeRatio(next.incoming[i], old.incoming[j]) + degreeRatio(next.outgoing[i], old.outgoing[j])) / 2;
  });
  let current = last.slice();
  const degrees = [next, old].map(({ incoming, outgoing }) =>
    [...incoming, ...outgoing].reduce((most, { length }) => Math.max(most, length), 0),
  );
  const assignment = new Assignment(Math.min(...degrees), Math.max(...degrees));

  let iterations = 0;
  onMatrix?.(last);
  for (let change = Number.POSITIVE_INFINITY; iterations < maxIterations && change >= threshold; iterations++) {
    change = 0;
    for (let i = 0; i < rows; i++) {
      const neighbours = next.incoming[i].length + next.outgoing[i].length;
      for (let j = 0; j < columns && neighbours > 0; j++) {
        const matched =
          matchNeighbours(last, columns, next.incoming[i], old.incoming[j], assignment) +
          matchNeighbours(last, columns, next.outgoing[i], old.outgoing[j], assignment);
        const at = i * columns + j;
        current[at] = alpha * last[at] + ((1 - alpha) * matched) / neighbours;
        change += Math.abs(current[at] - last[at]);
      }
      onProgress?.((iterations + (i + 1) / rows) / maxIterations);
    }
    [last, current] = [current, last];
    onMatrix?.(last);
  }
  return { matrix: last, iterations };
}

/** The best mapping of the smaller set into the larger. */
function matchNeighbours(
  scores: Float64Array,
  columns: number,
  ofNext: Int32Array,
  ofOld: Int32Array,
  assignment: Assignment,
): number {
  const { weights } = assignment;
  const m = ofNext.length;
  const n = ofOld.length;
  const nextStride = m <= n ? n : 1;
  const oldStride = m <= n ? 1 : m;
  for (let u = 0; u < m; u++) {
    const row = ofNext[u] * columns;
    for (let v = 0; v < n; v++) weights[u * nextStride + v * oldStride] = scores[row + ofOld[v]];
  }
  return assignment.maximize(Math.min(m, n), Math.max(m, n));
}
