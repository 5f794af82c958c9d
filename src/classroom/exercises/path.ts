/** Find the critical path of a small circuit. The flow's own timing analysis knows the answer. */

import type { Random } from '../../core/support/random.ts';
import { upTo } from '../../core/support/up-to.ts';
import { TimingAnalyzer } from '../../core/timing/analyzer.ts';
import { worstConnections } from '../../core/timing/paths.ts';
import { PRESETS } from '../../devices/fabric/presets.ts';
import { technologyOf } from '../../devices/fabric/technology.ts';
import { type Block, netlistOfBlocks } from './blocks.ts';
import {
  type Attempt,
  type Exercise,
  type Hint,
  leastBy,
  letter,
  type Puzzle,
  pick,
  strangeOrRepeated,
  sum,
  type Verdict,
} from './exercise.ts';

/** Every delay is a whole number of tenths, so that it can be added in the head and a tie is exact. */
export const PATH_DELAYS_NS = { lut: 0.3, clockToOutput: 0.2, setup: 0.1 };
const LONGEST_CONNECTION_TENTHS = 9;
const INPUTS = 3;
const LAYERS = [3, 4, 3, 3];
const FLIP_FLOPS = 2;
const LEAST_CRITICAL_NS = 3;

export interface PathBlock extends Block {
  /** Of the connection from each block that it reads. */
  readonly delaysNs: readonly number[];
}

/** An attempt lists blocks, from where the path starts. */
export interface PathPuzzle extends Puzzle {
  readonly kind: 'path';
  /** Each reads only those before it. */
  readonly blocks: readonly PathBlock[];
}

const rounded = (ns: number): number => Math.round(10 * ns) / 10;
export const tenthsText = (ns: number): string => `${ns.toFixed(1)} ns`;

export function blocksOn({ blocks }: Pick<PathPuzzle, 'blocks'>, attempt: Attempt): number[] {
  return attempt.map((name) => blocks.findIndex((block) => block.name === name));
}

export function connectionNs(blocks: readonly PathBlock[], from: number, to: number): number {
  return blocks[to].delaysNs[blocks[to].reads.indexOf(from)];
}

export function readersOf(blocks: readonly PathBlock[], block: number): number[] {
  return upTo(blocks.length).filter((reader) => blocks[reader].reads.includes(block));
}

export const canStart = ({ role }: Block): boolean => role === 'input' || role === 'flip-flop';
const canEnd = ({ role }: Block): boolean => role === 'output' || role === 'flip-flop';

function pathNs(blocks: readonly PathBlock[], path: readonly number[]): number {
  const { lut, clockToOutput, setup } = PATH_DELAYS_NS;
  const within = { input: 0, output: 0, lut, 'flip-flop': lut + setup };
  const stepNs = (block: number, step: number): number => {
    if (step === 0) return blocks[block].role === 'flip-flop' ? clockToOutput : 0;
    return connectionNs(blocks, path[step - 1], block) + within[blocks[block].role];
  };
  return rounded(sum(path.map(stepNs)));
}

function analyze(blocks: readonly PathBlock[]) {
  const { netlist, idOf } = netlistOfBlocks(blocks);
  const { lut, clockToOutput, setup } = PATH_DELAYS_NS;
  const { classic } = PRESETS;
  const lutPins = classic.delaysNs.lutPins.map(() => lut);
  const delaysNs = { ...classic.delaysNs, lutPins, lutToOutput: 0, inputPad: 0, clockToOutput, setup };
  const timing = new TimingAnalyzer(netlist, technologyOf({ ...classic, delaysNs }));
  for (const [block, id] of idOf.entries()) timing.delayNs.set(blocks[block].delaysNs, netlist.inputStart[id]);
  timing.analyze();
  const [worst] = worstConnections(timing, 1);
  const connection = (from: number, to: number): number =>
    netlist.inputStart[idOf[to]] + blocks[to].reads.indexOf(from);
  return {
    criticalNs: rounded(timing.criticalPathNs),
    critical: [netlist.driverOf[worst[0]], ...worst.map((each) => netlist.readerOf[each])].map((id) =>
      idOf.indexOf(id),
    ),
    arrivalNs: (block: number) => rounded(timing.arrivalNs[idOf[block]]),
    slackNs: (from: number, to: number) => Math.abs(rounded(timing.slackNs(connection(from, to)))),
  };
}

function drawBlocks(random: Random): PathBlock[] {
  const blocks: PathBlock[] = [];
  const add = (name: string, role: Block['role'], reads: number[]): number => {
    const delaysNs = reads.map(() => (1 + random.below(LONGEST_CONNECTION_TENTHS)) / 10);
    return blocks.push({ name, role, reads, delaysNs }) - 1;
  };
  const registered = random.shuffle(upTo(sum(LAYERS))).slice(0, FLIP_FLOPS);
  let [earlier, last] = [[] as number[], upTo(INPUTS).map((input) => add(`in${input + 1}`, 'input', []))];
  for (const size of LAYERS) {
    // Every block of a layer has a reader in the next. A second input may skip a layer.
    const [unread, near] = [random.shuffle([...last]), [...earlier, ...last]];
    const layer = upTo(size).map((index) => {
      const first = unread[index] ?? pick(random, last);
      const others = near.filter((block) => block !== first);
      const element = blocks.length - INPUTS;
      const role = registered.includes(element) ? 'flip-flop' : 'lut';
      return add(letter(element), role, [first, unread[size + index] ?? pick(random, others)]);
    });
    [earlier, last] = [last, layer];
  }
  for (const [output, driver] of last.entries()) add(`out${output + 1}`, 'output', [driver]);
  return blocks;
}

/** The path of someone who always takes the slowest connection. */
function greedyPath(blocks: readonly PathBlock[], start: number): number[] {
  const path = [start];
  for (let at = start; path.length === 1 || !canEnd(blocks[at]); path.push(at)) {
    const from = at;
    at = leastBy(readersOf(blocks, from), (reader) => -connectionNs(blocks, from, reader));
  }
  return path;
}

function draw(random: Random): PathPuzzle | undefined {
  const blocks = drawBlocks(random);
  const starts = upTo(blocks.length).filter((block) => canStart(blocks[block]));
  const { critical, criticalNs } = analyze(blocks);
  if (starts.some((start) => pathNs(blocks, greedyPath(blocks, start)) === criticalNs)) return undefined;
  if (criticalNs < LEAST_CRITICAL_NS) return undefined;
  return { kind: 'path', blocks, start: [], target: criticalNs, solution: critical.map((block) => blocks[block].name) };
}

/** Why a chain of blocks is not a whole timing path. */
function fault(blocks: readonly PathBlock[], path: readonly number[]): string | undefined {
  if (path.length === 0) return 'There is no path yet.';
  const [first, last] = [blocks[path[0]], blocks[path[path.length - 1]]];
  if (!canStart(first)) return `A path starts at an input pad or a flip-flop, and ${first.name} is neither.`;
  const crossed = path.slice(1, -1).find((block) => blocks[block].role === 'flip-flop');
  if (crossed !== undefined) {
    return `The path runs through the flip-flop of ${blocks[crossed].name}, where a signal waits for the next clock edge.`;
  }
  if (path.length > 1 && canEnd(last)) return undefined;
  return `The path stops at ${last.name}. It must go on to an output pad or a flip-flop.`;
}

function judge(puzzle: PathPuzzle, attempt: Attempt): Verdict {
  const path = blocksOn(puzzle, attempt);
  const score = pathNs(puzzle.blocks, path);
  const problem = fault(puzzle.blocks, path);
  if (problem !== undefined) return { outcome: 'illegal', score, reason: problem };
  if (score === puzzle.target) {
    return { outcome: 'correct', score, reason: `The path takes ${tenthsText(score)}. None takes longer.` };
  }
  const slack = tenthsText(puzzle.target - score);
  return { outcome: 'wrong', score, reason: `The path takes ${tenthsText(score)}, and has ${slack} of slack.` };
}

function hints(puzzle: PathPuzzle, attempt: Attempt): Hint[] {
  const { blocks, solution, target } = puzzle;
  const { arrivalNs, slackNs } = analyze(blocks);
  const path = blocksOn(puzzle, attempt);
  const criticalReaders = (block: number): number[] =>
    readersOf(blocks, block).filter((reader) => slackNs(block, reader) === 0);
  // How many of the attempt's blocks begin a critical path.
  let good = path.length > 0 && canStart(blocks[path[0]]) && criticalReaders(path[0]).length > 0 ? 1 : 0;
  const hasEnded = (): boolean => good > 1 && canEnd(blocks[path[good - 1]]);
  while (good > 0 && !hasEnded() && criticalReaders(path[good - 1]).includes(path[good])) good++;

  const luts = upTo(blocks.length).filter((block) => blocks[block].role === 'lut');
  const shown = path.filter((block) => luts.includes(block)).pop() ?? luts[LAYERS[0]];
  const { name } = blocks[shown];
  const method = `Work from the inputs on, and note when each LUT’s latest input arrives. The output of ${name} settles at ${tenthsText(arrivalNs(shown))}.`;
  const last = attempt[good - 1];
  let where = { text: `The critical path takes ${tenthsText(target)}, and you are on it so far.`, marks: [last] };
  if (path.length === 0) where = { text: `The critical path takes ${tenthsText(target)}.`, marks: [] };
  else if (good === 0) where = { text: `No critical path starts at ${attempt[0]}.`, marks: [attempt[0]] };
  else if (hasEnded()) where = { text: `Your path is critical as far as ${last}.`, marks: [last] };
  else if (good < path.length) {
    const slack = tenthsText(slackNs(path[good - 1], path[good]));
    const text = `The connection from ${last} to ${attempt[good]} has ${slack} of slack. On a critical path, none has any.`;
    where = { text, marks: [last, attempt[good]] };
  }
  const next = good === 0 ? solution[0] : hasEnded() ? last : blocks[criticalReaders(path[good - 1])[0]].name;
  const step = good === 0 ? `Start at ${next}.` : hasEnded() ? `Stop at ${next}.` : `From ${last}, go to ${next}.`;
  return [{ text: method, marks: [name] }, where, { text: step, marks: [next] }];
}

export const PATH: Exercise<PathPuzzle> = {
  unit: 'ns',
  draw,
  statement: ({ blocks, target }) => [
    blocks.map(({ name, role, reads, delaysNs }) => [name, role, reads, delaysNs]),
    target,
  ],
  misfit(puzzle, attempt) {
    const names = puzzle.blocks.map(({ name }) => name);
    const problem = strangeOrRepeated(attempt, names, 'block');
    if (problem !== undefined) return problem;
    const path = blocksOn(puzzle, attempt);
    const gap = path.findIndex((block, step) => step > 0 && !puzzle.blocks[block].reads.includes(path[step - 1]));
    return gap < 0 ? undefined : `No connection leads from ${attempt[gap - 1]} to ${attempt[gap]}.`;
  },
  judge,
  hints,
};
