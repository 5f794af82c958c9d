/**
 * Block selection and block matching as the integer program of Rullmann and Merker, sections 2.3 and 3. Their variable
 * for each two pairs of blocks is summed here into one for each matching net edge, which takes far fewer columns.
 * A route edge therefore counts as matched only if it carries a matching net edge.
 */
import type { BlockId } from '../../../core/netlist/netlist.ts';
import { NONE } from '../../../core/support/id.ts';
import { Random } from '../../../core/support/random.ts';
import { BinaryProgram } from './binary-program.ts';
import { type Both, type MatchingEdge, objective, type Selection, type SelectionProblem } from './selection.ts';

/** A variable S_li,lj. */
interface BlockPair {
  readonly blocks: Both<number>;
  readonly column: number;
}

/** Limits on work that, unlike one on time, give the same answer everywhere. */
const MOST_NODES = 10;
const MOST_COLUMNS = 3000;
/** A program that is too large is solved this many times over a sample of its blocks. */
const SAMPLES = 8;
const FIRST_SAMPLE_SHARE = 0.15;

/**
 * Improves on `start`; undefined if even a sample of the blocks makes too large a program. The paper too stops its
 * larger programs early.
 */
export async function selectByProgram(problem: SelectionProblem, start: Selection): Promise<Selection | undefined> {
  const whole = await solve(problem, start, () => true);
  if (whole !== undefined) return whole;
  const random = new Random(1);
  let best: Selection | undefined;
  let share = FIRST_SAMPLE_SHARE;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const solved = await solve(problem, best ?? start, () => random.fraction() < share);
    if (solved === undefined) share /= 2;
    best = solved ?? best;
  }
  return best;
}

/** Single cells and the blocks of `start` are always offered to the program. */
async function solve(
  problem: SelectionProblem,
  start: Selection,
  isOffered: () => boolean,
): Promise<Selection | undefined> {
  const { blocks, cellCounts, pairs } = problem;
  const program = new BinaryProgram();
  const holders = cellCounts.map((count) => Array.from({ length: count }, (): number[] => []));
  const selected = blocks.map((generated, t) =>
    generated.map(({ cells, local, merged }, block) => {
      const isInStart = start.blockOf[t][cells[0]] === block;
      if (!isInStart && cells.length > 1 && !isOffered()) return NONE;
      for (const cell of cells) holders[t][cell].push(block);
      return program.addColumn((blocks.length - 1) * (local + merged), isInStart);
    }),
  );
  holders.forEach((ofTask, t) => {
    for (const ofCell of ofTask) program.requireOneOf(ofCell.map((block) => selected[t][block]));
  });

  const blockPairs: BlockPair[][] = [];
  for (const [p, { tasks, edges }] of pairs.entries()) {
    const known = new Map<string, BlockPair>();
    const holds = (pair: Both<number>, side: number, cell: BlockId): boolean =>
      blocks[tasks[side]][pair[side]].cells.includes(cell);
    const columnOf = (pair: Both<number>): number => {
      const isInStart = start.matches[p].get(pair[0]) === pair[1];
      const found = known.get(pair.join()) ?? { blocks: pair, column: program.addColumn(0, isInStart) };
      known.set(pair.join(), found);
      return found.column;
    };
    /** The pairs of blocks that hold the cells at one end of an edge, and neither of those at its other end. */
    const pairsAt = (cells: Both<BlockId>, far: Both<BlockId>): Both<number>[] =>
      holders[tasks[0]][cells[0]]
        .flatMap((one) => holders[tasks[1]][cells[1]].map((other): Both<number> => [one, other]))
        .filter((pair) => !holds(pair, 0, far[0]) && !holds(pair, 1, far[1]));
    const earlierOfNet = new Map<BlockId, MatchingEdge[]>();
    for (const edge of edges) {
      const earlier = earlierOfNet.get(edge.drivers[0]) ?? [];
      // Edges that merge into one route edge count once, through the first of them.
      const sinks = pairsAt(edge.readers, edge.drivers).filter(
        (pair) => !earlier.some(({ readers }) => holds(pair, 0, readers[0]) && holds(pair, 1, readers[1])),
      );
      earlierOfNet.set(edge.drivers[0], [...earlier, edge]);
      if (sinks.length === 0) continue;
      const ends = [pairsAt(edge.drivers, edge.readers).map(columnOf), sinks.map(columnOf)];
      const matched = program.addColumn(
        2,
        ends.every((columns) => columns.some((column) => program.start[column])),
      );
      // Equations 4 and 5.
      for (const columns of ends) program.requireAtMost([matched], columns);
      if (program.start.length > MOST_COLUMNS) return undefined;
    }
    // Equations 2 and 3.
    for (const side of [0, 1]) {
      const ofBlock = blocks[tasks[side]].map((): number[] => []);
      for (const pair of known.values()) ofBlock[pair.blocks[side]].push(pair.column);
      ofBlock.forEach((columns, block) => {
        if (columns.length > 0) program.requireAtMost(columns, [selected[tasks[side]][block]]);
      });
    }
    blockPairs.push([...known.values()]);
  }
  if (program.start.length > MOST_COLUMNS) return undefined;

  const isSet = await program.maximize(MOST_NODES);
  const solved: Selection = {
    blockOf: holders.map((ofTask, t) =>
      Int32Array.from(ofTask, (ofCell, cell) => ofCell.find((block) => isSet[selected[t][block]]) ?? cell),
    ),
    matches: blockPairs.map((all) => new Map(all.filter(({ column }) => isSet[column]).map((pair) => pair.blocks))),
  };
  return objective(problem, solved) >= objective(problem, start) ? solved : start;
}
