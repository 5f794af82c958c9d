/**
 * Packs a set of tasks together so that as few routes as possible differ between them. Rullmann and Merker, "A
 * Reconfiguration Aware Circuit Mapper for FPGAs", 2007.
 */

import type { Packing } from '../../../core/netlist/implementation.ts';
import type { Netlist } from '../../../core/netlist/netlist.ts';
import { pack } from '../../../core/pack/pack.ts';
import { groupBy, membersOf } from '../../../core/support/groups.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Architecture } from '../../../devices/fabric/architecture.ts';
import { technologyOf } from '../../../devices/fabric/technology.ts';
import type { EdgeTable } from '../../../flow/reports.ts';
import { type Edge, netEdgesOf, tabulateEdges } from './count-edges.ts';
import { type Group, groupBlocks, mergeClusters, overlay } from './groups.ts';
import { selectByProgram } from './integer-program.ts';
import { externalNets, generateLogicBlocks, logicBlockOf } from './logic-blocks.ts';
import { type CellMatching, matchCells } from './match-cells.ts';
import { matchGreedily, pairTasks, type SelectionProblem, selectGreedily } from './selection.ts';

export interface SelectionOptions {
  /** The clusters on the chip. Without it, no unconnected cells are packed together, as in the paper. */
  readonly maxClusters?: number;
  /** Sees the matching of cells as it is annealed, and last the one that is used. */
  readonly onMatching?: (matching: CellMatching) => void;
}

/** Each list has an entry for each task. */
export interface SelectedBlocks {
  readonly packings: Packing[];
  /** Each element's slot in its cluster. */
  readonly slots: Int32Array[];
  /**
   * For each cluster of the packing and then each pad block, a number that it shares with the blocks of other tasks
   * that must take the same place. The groups of clusters come first, and no number is skipped.
   */
  readonly blockGroup: Int32Array[];
  /** Net edges are equal by the matching of cells; route edges, if the router gives them the same cluster input. */
  readonly table: EdgeTable;
  /** What chose the blocks. */
  readonly method: 'integer-program' | 'greedy' | 'conventional-packing';
}

export async function selectLogicBlocks(
  netlists: readonly Netlist[],
  architecture: Architecture,
  { maxClusters = Number.POSITIVE_INFINITY, onMatching }: SelectionOptions = {},
): Promise<SelectedBlocks> {
  const cells = matchCells(netlists, onMatching);
  const problem: SelectionProblem = {
    blocks: netlists.map((task) => generateLogicBlocks(task, architecture)),
    cellCounts: netlists.map(({ blockCount }) => blockCount),
    pairs: pairTasks(netlists, cells),
  };
  const greedy = selectGreedily(problem);
  const solved = await selectByProgram(problem, greedy);
  const isPad = (group: Group): boolean => group.some(([cell], t) => cell >= netlists[t].elementCount);
  const selected = groupBlocks(problem, solved ?? greedy);

  const conventional = netlists.map((task) => pack(task, technologyOf(architecture)));
  const most = Math.max(maxClusters, ...conventional.map(({ clusterCount }) => clusterCount));
  const merged = mergeClusters(
    selected.filter((group) => !isPad(group)),
    netlists,
    architecture,
    most,
  );
  const groups = merged === undefined ? groupPackings(problem, netlists, conventional) : selected;
  const clusters =
    merged ??
    overlay(
      groups.filter((group) => !isPad(group)),
      most,
    );
  const mostPads = Math.max(0, ...netlists.map(({ blockCount, elementCount }) => blockCount - elementCount));
  const pads = overlay(groups.filter(isPad), mostPads);
  const method = merged === undefined ? 'conventional-packing' : solved === undefined ? 'greedy' : 'integer-program';
  return { ...describe(netlists, architecture, cells, clusters, pads), method };
}

/** For a chip too full for the selected blocks: the conventional clusters, matched in the same way. */
function groupPackings(
  { cellCounts, pairs }: SelectionProblem,
  tasks: readonly Netlist[],
  packings: Packing[],
): Group[] {
  const blockOf = packings.map(({ clusterOf, clusterCount }, t) =>
    new Int32Array(cellCounts[t]).map((_, cell) => clusterOf[cell] ?? clusterCount + cell - clusterOf.length),
  );
  const blocks = packings.map(({ clusterOf, clusterCount }, t) => {
    const count = clusterCount + cellCounts[t] - clusterOf.length;
    const members = groupBy(blockOf[t], count);
    return Array.from({ length: count }, (_, block) => logicBlockOf(tasks[t], [...membersOf(members, block)]));
  });
  const matches = pairs.map((pair) => matchGreedily(pair, blockOf));
  return groupBlocks({ blocks, cellCounts, pairs }, { blockOf, matches });
}

/** Matched cells of matched blocks take the same slot: the choice among variants of the paper's figure 2. */
function chooseSlots(
  groups: readonly Group[],
  tasks: readonly Netlist[],
  cells: CellMatching,
  slotCount: number,
): Int32Array[] {
  const slots = tasks.map(({ elementCount }) => new Int32Array(elementCount).fill(NONE));
  for (const group of groups) {
    const used = group.map(() => new Set<number>());
    const positions = new Set(group.flatMap((held, t) => held.map((cell) => cells.positionOf[t][cell])));
    const queue = Array.from(positions, (position) =>
      group.flatMap((held, t) =>
        held.includes(cells.cellAt[t][position]) ? { t, cell: cells.cellAt[t][position] } : [],
      ),
    ).sort((one, other) => other.length - one.length);
    for (const matched of queue) {
      let slot = 0;
      while (matched.some(({ t }) => used[t].has(slot))) slot++;
      if (slot >= slotCount) {
        queue.push(...matched.map((member) => [member]));
        continue;
      }
      for (const { t, cell } of matched) {
        slots[t][cell] = slot;
        used[t].add(slot);
      }
    }
  }
  return slots;
}

function describe(
  tasks: readonly Netlist[],
  { clusterSize }: Architecture,
  cells: CellMatching,
  clusters: readonly Group[],
  pads: readonly Group[],
): Omit<SelectedBlocks, 'method'> {
  const slots = chooseSlots(clusters, tasks, cells, clusterSize);
  const groups = [...clusters, ...pads];
  const results = tasks.map((task, t) => {
    const groupOf = new Int32Array(task.blockCount);
    for (const [g, group] of groups.entries()) for (const cell of group[t]) groupOf[cell] = g;
    const used = [...clusters.keys()].filter((g) => clusters[g][t].length > 0);
    const clusterOf = new Int32Array(task.elementCount);
    for (const [cluster, g] of used.entries()) for (const cell of clusters[g][t]) clusterOf[cell] = cluster;
    const routeEdges = groups.flatMap((group, g) =>
      Array.from(externalNets(task, group[t]), (net): Edge => {
        const outputPin = `${groupOf[net]} ${slots[t][net] ?? 0}`;
        return [outputPin, `${outputPin} to ${g}`];
      }),
    );
    const blockGroup = Int32Array.from([...used, ...groupOf.subarray(task.elementCount)]);
    const netEdges = netEdgesOf(task, (cell) => `${cells.positionOf[t][cell]}`);
    return {
      packing: { clusterCount: used.length, clusterOf },
      blockGroup,
      netEdges,
      routeEdges,
      logicBlocks: blockGroup.length,
    };
  });
  return {
    packings: results.map(({ packing }) => packing),
    slots,
    blockGroup: results.map(({ blockGroup }) => blockGroup),
    table: tabulateEdges(results),
  };
}
