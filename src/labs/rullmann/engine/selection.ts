/** The problem of sections 2.3 and 3 of Rullmann and Merker: which blocks to select, and which of them to match. */
import type { BlockId, Netlist } from '../../../core/netlist/netlist.ts';
import { NONE } from '../../../core/support/id.ts';
import type { LogicBlock } from './logic-blocks.ts';
import { type CellMatching, findEdge } from './match-cells.ts';

/** One thing of each of two tasks. */
export type Both<Thing> = readonly [Thing, Thing];

export interface MatchingEdge {
  readonly drivers: Both<BlockId>;
  readonly readers: Both<BlockId>;
}

export interface TaskPair {
  readonly tasks: Both<number>;
  readonly edges: readonly MatchingEdge[];
}

export interface SelectionProblem {
  /** For each task, its generated blocks; block `i` is cell `i` alone. */
  readonly blocks: readonly (readonly LogicBlock[])[];
  readonly cellCounts: readonly number[];
  readonly pairs: readonly TaskPair[];
}

export interface Selection {
  /** For each task, the block of each cell. */
  readonly blockOf: readonly Int32Array[];
  /** For each of the problem's pairs, from blocks of its first task to those of its second, one to one. */
  readonly matches: readonly ReadonlyMap<number, number>[];
}

export function pairTasks(tasks: readonly Netlist[], { positionOf, cellAt }: CellMatching): TaskPair[] {
  return tasks.flatMap((second, j) =>
    tasks.slice(0, j).map(({ driverOf, readerOf }, i): TaskPair => {
      const edges: MatchingEdge[] = [];
      driverOf.forEach((driver, edge) => {
        const [from, to] = [driver, readerOf[edge]].map((cell) => cellAt[j][positionOf[i][cell]]);
        if (findEdge(second, from, to) !== NONE) edges.push({ drivers: [driver, from], readers: [readerOf[edge], to] });
      });
      return { tasks: [i, j], edges };
    }),
  );
}

/** The blocks at both ends of each matching net edge that is routed in both tasks; merged edges count once. */
function routedEdges({ tasks, edges }: TaskPair, blockOf: Selection['blockOf']): Both<Both<number>>[] {
  const blocksOf = (cells: Both<BlockId>): Both<number> => [blockOf[tasks[0]][cells[0]], blockOf[tasks[1]][cells[1]]];
  const routed = new Map<string, Both<Both<number>>>();
  for (const { drivers, readers } of edges) {
    const [from, to] = [blocksOf(drivers), blocksOf(readers)];
    if (from[0] !== to[0] && from[1] !== to[1]) routed.set(`${drivers[0]} ${to}`, [from, to]);
  }
  return [...routed.values()];
}

/** The paper's objective: 2·Σ R_matched + (I − 1)·Σ (R_local + R_merged). */
export function objective({ blocks, pairs }: SelectionProblem, { blockOf, matches }: Selection): number {
  let total = 0;
  blockOf.forEach((selected, t) => {
    for (const block of new Set(selected))
      total += (blocks.length - 1) * (blocks[t][block].local + blocks[t][block].merged);
  });
  pairs.forEach((pair, p) => {
    const isMatched = ([one, other]: Both<number>): boolean => matches[p].get(one) === other;
    total += 2 * routedEdges(pair, blockOf).filter((ends) => ends.every(isMatched)).length;
  });
  return total;
}

/** What a block is charged for each matching edge that it touches, as a share of the edge's worth. Each is tried. */
const CHARGES = [0, 0.25, 0.5, 0.75, 1, 2];

/** Takes the blocks that hide most edges first, then matches those that most route edges ask for. */
export function selectGreedily(problem: SelectionProblem): Selection {
  const { blocks, cellCounts, pairs } = problem;
  const touching = cellCounts.map((count) => new Int32Array(count));
  for (const { tasks, edges } of pairs) {
    for (const { drivers, readers } of edges) {
      for (const side of [0, 1]) for (const cells of [drivers, readers]) touching[tasks[side]][cells[side]]++;
    }
  }
  const selections = CHARGES.map((charge): Selection => {
    const blockOf = blocks.map((generated, t) => {
      const worth = generated.map(
        ({ cells, local, merged }) =>
          Math.max(1, blocks.length - 1) * (local + merged) -
          charge * cells.reduce((sum, c) => sum + touching[t][c], 0),
      );
      const selected = new Int32Array(cellCounts[t]).map((_, cell) => cell);
      for (const block of [...generated.keys()].slice(cellCounts[t]).sort((a, b) => worth[b] - worth[a])) {
        const { cells } = generated[block];
        if (worth[block] <= 0 || cells.some((cell) => selected[cell] !== cell)) continue;
        for (const cell of cells) selected[cell] = block;
      }
      return selected;
    });
    return { blockOf, matches: pairs.map((pair) => matchGreedily(pair, blockOf)) };
  });
  const values = selections.map((selection) => objective(problem, selection));
  return selections[values.indexOf(Math.max(...values))];
}

export function matchGreedily(pair: TaskPair, blockOf: Selection['blockOf']): Map<number, number> {
  const demands = new Map<string, { blocks: Both<number>; edges: number }>();
  for (const blocks of routedEdges(pair, blockOf).flat()) {
    demands.set(blocks.join(), { blocks, edges: 1 + (demands.get(blocks.join())?.edges ?? 0) });
  }
  const matches = new Map<number, number>();
  const taken = new Set<number>();
  for (const { blocks } of [...demands.values()].sort((a, b) => b.edges - a.edges)) {
    if (matches.has(blocks[0]) || taken.has(blocks[1])) continue;
    matches.set(blocks[0], blocks[1]);
    taken.add(blocks[1]);
  }
  return matches;
}
