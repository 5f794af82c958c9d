/**
 * Cover a graph of two-input gates with the fewest LUTs. The student chooses the gates that are LUTs' outputs. Each
 * LUT takes any cut that ends at other such gates or at inputs, so every structural cover can be expressed, those
 * that duplicate gates included. Sets of nodes are bit masks.
 */
import { lowestBit, popCount } from '../../core/support/bits.ts';
import type { Random } from '../../core/support/random.ts';
import { upTo } from '../../core/support/up-to.ts';
import {
  type Attempt,
  type Exercise,
  type Hint,
  leastBy,
  letter,
  listed,
  type Puzzle,
  pick,
  strangeOrRepeated,
  type Verdict,
} from './exercise.ts';

export const COVER_LUT_SIZE = 4;
export const COVER_INPUTS = 8;
const LAYERS = [5, 4, 4, 2];
const LEAST_LUTS = 5;
const INPUT_MASK = (1 << COVER_INPUTS) - 1;

/** An attempt lists the gates that are LUTs' outputs. */
export interface CoverPuzzle extends Puzzle {
  readonly kind: 'cover';
  /** The inputs, then the gates. */
  readonly names: readonly string[];
  /** For each node, two that come before it; none for an input. */
  readonly reads: readonly (readonly number[])[];
  readonly outputs: readonly number[];
}

type Circuit = Pick<CoverPuzzle, 'reads' | 'outputs'>;

export interface CoverLut {
  readonly root: number;
  /** More than fit, if the LUT is illegal. */
  readonly leaves: readonly number[];
  readonly gates: readonly number[];
}

const maskOf = (nodes: readonly number[]): number => nodes.reduce((mask, node) => mask | (1 << node), 0);
const nodesOf = (mask: number): number[] => upTo(31).filter((node) => (mask >> node) & 1);

/** For each gate, its cuts of up to `most` leaves, all of which are `allowed`. The cut nearest to the gate is first. */
function cutsOf({ reads }: Circuit, allowed: number, most: number): number[][] {
  const cuts: number[][] = [];
  for (const fanins of reads) {
    const [left = [], right = []] = fanins.map((node) => [
      ...((allowed >> node) & 1 ? [1 << node] : []),
      ...cuts[node],
    ]);
    cuts.push(
      [...new Set(left.flatMap((one) => right.map((other) => one | other)))].filter((cut) => popCount(cut) <= most),
    );
  }
  return cuts;
}

/** Every smallest cover that has LUTs at the `needed` gates, as its set of roots. */
function smallestCovers(circuit: Circuit, needed: number): number[] {
  const cuts = cutsOf(circuit, -1, COVER_LUT_SIZE);
  let best = new Set<number>();
  let least = circuit.reads.length;
  const extend = (roots: number, open: number): void => {
    if (popCount(roots) > least) return;
    if (open === 0) {
      if (popCount(roots) < least) [best, least] = [new Set(), popCount(roots)];
      best.add(roots);
      return;
    }
    const root = lowestBit(open);
    for (const added of new Set(cuts[root].map((cut) => cut & ~INPUT_MASK & ~roots))) {
      extend(roots | added, (open & ~(1 << root)) | added);
    }
  };
  extend(needed, needed);
  return [...best].sort((a, b) => a - b);
}

function draw(random: Random): CoverPuzzle | undefined {
  const reads: number[][] = upTo(COVER_INPUTS).map(() => []);
  let [earlier, last] = [[] as number[], upTo(COVER_INPUTS)];
  for (const size of LAYERS) {
    const [unread, near] = [random.shuffle([...last]), [...earlier, ...last]];
    const layer = upTo(size).map((index) => [unread[index], unread[size + index] ?? pick(random, near)]);
    [earlier, last] = [last, layer.map((fanins) => reads.push(fanins) - 1)];
  }
  const gates = reads.slice(COVER_INPUTS).map(maskOf);
  if (gates.some((fanins, gate) => popCount(fanins) < 2 || gates.indexOf(fanins) < gate)) return undefined;
  const circuit = { reads, outputs: last };
  const [best] = smallestCovers(circuit, maskOf(last));
  const target = popCount(best);
  // A LUT for every gate with two readers must not be enough: the best cover duplicates.
  const shared = upTo(reads.length).filter((node) => node >= COVER_INPUTS && readerCount(circuit, node) > 1);
  if (target < LEAST_LUTS || popCount(smallestCovers(circuit, maskOf([...last, ...shared]))[0]) === target)
    return undefined;
  const names = reads.map((_, node) => (node < COVER_INPUTS ? `x${node + 1}` : letter(node - COVER_INPUTS)));
  const [start, solution] = [last, nodesOf(best)].map((nodes) => nodes.map((node) => names[node]));
  return { kind: 'cover', ...circuit, names, start, target, solution };
}

function readerCount({ reads }: Circuit, node: number): number {
  return reads.filter((fanins) => fanins.includes(node)).length;
}

const rootsOf = ({ names }: CoverPuzzle, attempt: Attempt): number =>
  maskOf(attempt.map((name) => names.indexOf(name)));

/** A LUT stops at the nearest chosen gates, unless it only fits by reaching past some. */
export function lutsOf(puzzle: CoverPuzzle, attempt: Attempt): CoverLut[] {
  const roots = rootsOf(puzzle, attempt);
  const cuts = cutsOf(puzzle, roots | INPUT_MASK, puzzle.reads.length);
  return nodesOf(roots).map((root) => {
    const cut = leastBy(cuts[root], (each) => Math.max(COVER_LUT_SIZE, popCount(each)));
    const gates = new Set([root]);
    for (const gate of gates) for (const node of puzzle.reads[gate]) if (!((cut >> node) & 1)) gates.add(node);
    return { root, leaves: nodesOf(cut), gates: [...gates].sort((a, b) => a - b) };
  });
}

export const isTooWide = ({ leaves }: CoverLut): boolean => leaves.length > COVER_LUT_SIZE;

function judge(puzzle: CoverPuzzle, attempt: Attempt): Verdict {
  const { names, target } = puzzle;
  const score = attempt.length;
  const wide = lutsOf(puzzle, attempt).find(isTooWide);
  if (wide !== undefined) {
    const inputs = listed(wide.leaves.map((leaf) => names[leaf]));
    const reason = `The LUT at ${names[wide.root]} needs ${wide.leaves.length} inputs (${inputs}), and has ${COVER_LUT_SIZE}.`;
    return { outcome: 'illegal', score, reason };
  }
  return score === target
    ? { outcome: 'correct', score, reason: `${score} LUTs cover the graph. No cover has fewer.` }
    : { outcome: 'wrong', score, reason: `The cover is legal and has ${score} LUTs, but ${target} are enough.` };
}

function nudge(puzzle: CoverPuzzle, attempt: Attempt): Hint {
  const { names, start } = puzzle;
  const wide = lutsOf(puzzle, attempt).find(isTooWide);
  if (wide !== undefined) {
    const text = `The LUT at ${names[wide.root]} is too wide. Give a LUT to a gate inside it that sums up several of its inputs.`;
    return { text, marks: wide.gates.map((gate) => names[gate]) };
  }
  const without = (name: string): Attempt => attempt.filter((other) => other !== name);
  const spare = attempt.find((name) => !start.includes(name) && !lutsOf(puzzle, without(name)).some(isTooWide));
  if (spare !== undefined) return { text: `The LUTs that read ${spare} have room for its gates.`, marks: [spare] };
  return { text: 'No LUT can simply go. A gate with two readers needs no LUT if both take a copy of it.', marks: [] };
}

function hints(puzzle: CoverPuzzle, attempt: Attempt): Hint[] {
  const roots = rootsOf(puzzle, attempt);
  const nearest = leastBy(smallestCovers(puzzle, maskOf(puzzle.outputs)), (cover) => popCount(cover ^ roots));
  const [extra, missing] = [roots & ~nearest, nearest & ~roots];
  const name = puzzle.names[31 - Math.clz32(missing || extra)];
  return [
    nudge(puzzle, attempt),
    {
      text: `The nearest best cover keeps ${popCount(roots & nearest)} of your ${attempt.length} LUTs, and has ${popCount(missing)} more.`,
      marks: [],
    },
    { text: missing ? `It has a LUT at ${name}.` : `It has no LUT at ${name}.`, marks: [name] },
  ];
}

export const COVER: Exercise<CoverPuzzle> = {
  unit: 'LUTs',
  draw,
  statement: ({ reads, outputs, target }) => [reads, outputs, target],
  misfit({ names, start }, attempt) {
    const bare = start.find((output) => !attempt.includes(output));
    const problem = strangeOrRepeated(attempt, names.slice(COVER_INPUTS), 'gate');
    return problem ?? (bare === undefined ? undefined : `The output ${bare} has no LUT.`);
  },
  judge,
  hints,
};
