/** Records Rullmann's method for two tasks of a set: the cell matching as it is annealed, and the blocks it leads to. */

import { blockName, type Netlist } from '../../../core/netlist/netlist.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Architecture } from '../../../devices/fabric/architecture.ts';
import { findEdge } from './match-cells.ts';
import { type SelectedBlocks, selectLogicBlocks } from './select-logic-blocks.ts';
import type { Both } from './selection.ts';

export interface SeenTask {
  /** By cell. */
  readonly names: readonly string[];
  /** By element. */
  readonly clusterOf: Int32Array;
  readonly slots: Int32Array;
  readonly clusterCount: number;
}

export interface SeenMatching {
  /** For each cell of the first task, the second's, or NONE. */
  readonly partners: Int32Array;
  /** For each net edge of the first task, 1 if the second has it between the partners. */
  readonly isMatched: Uint8Array;
  readonly matchedEdges: number;
}

export interface RullmannHistory extends Pick<SelectedBlocks, 'table' | 'method'> {
  readonly tasks: Both<SeenTask>;
  /** The net edges of the first task. */
  readonly driverOf: Int32Array;
  readonly readerOf: Int32Array;
  /** The last is the one that the blocks are selected by. */
  readonly matchings: readonly SeenMatching[];
  /** For each cluster of the first task, the cluster of the second that takes the same place, or NONE. */
  readonly partnerClusters: Int32Array;
}

export async function recordRullmann(
  netlists: readonly Netlist[],
  [first, second]: Both<number>,
  architecture: Architecture,
  maxClusters: number,
): Promise<RullmannHistory> {
  const { driverOf, readerOf } = netlists[first];
  const matchings: SeenMatching[] = [];
  const { packings, slots, blockGroup, table, method } = await selectLogicBlocks(netlists, architecture, {
    maxClusters,
    onMatching: ({ positionOf, cellAt }) => {
      const partners = positionOf[first].map((position) => cellAt[second][position]);
      const isMatched = Uint8Array.from(driverOf, (driver, edge) =>
        Number(findEdge(netlists[second], partners[driver], partners[readerOf[edge]]) !== NONE),
      );
      matchings.push({ partners, isMatched, matchedEdges: isMatched.reduce((sum, one) => sum + one, 0) });
    },
  });
  const seen = (task: number): SeenTask => ({
    ...packings[task],
    names: Array.from({ length: netlists[task].blockCount }, (_, cell) => blockName(netlists[task], cell)),
    slots: slots[task],
  });
  const groupsOf = (task: number): Int32Array => blockGroup[task].subarray(0, packings[task].clusterCount);
  const partnerClusters = groupsOf(first).map((group) => groupsOf(second).indexOf(group));
  return { tasks: [seen(first), seen(second)], driverOf, readerOf, matchings, partnerClusters, table, method };
}

/** For each cluster of the first task and each of the second, the ends of matching net edges that lie in both. */
export function blockSimilarity(history: RullmannHistory, { partners, isMatched }: SeenMatching): Float32Array {
  const [first, second] = history.tasks;
  const matrix = new Float32Array(first.clusterCount * second.clusterCount);
  isMatched.forEach((matches, edge) => {
    if (!matches) return;
    for (const cell of [history.driverOf[edge], history.readerOf[edge]]) {
      if (cell < first.clusterOf.length)
        matrix[first.clusterOf[cell] * second.clusterCount + second.clusterOf[partners[cell]]]++;
    }
  });
  return matrix;
}
