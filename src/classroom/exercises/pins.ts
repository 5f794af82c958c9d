/**
 * Reorder the pins of a column's LUTs so that their differences fall on the fewest frames: the input permutation of
 * Raghuraman, Wang and Tragoudas, "Minimizing FPGA Reconfiguration Data at Logic Level", 2006.
 */
import { rewire, type TruthTable } from '../../core/logic/truth-table.ts';
import { popCount } from '../../core/support/bits.ts';
import type { Random } from '../../core/support/random.ts';
import { upTo } from '../../core/support/up-to.ts';
import { columnFrames } from '../../reconfig/cost/difference.ts';
import { type Attempt, type Exercise, type Hint, leastBy, type Puzzle, sum } from './exercise.ts';

export const PIN_INPUTS = 'abcd';
const LUT_SIZE = PIN_INPUTS.length;
/** Of each LUT's difference function. */
const MINTERMS = [3, 4, 4, 5];
const LEAST_SAVING = 4;

/** An attempt gives each LUT a word such as `cabd`: the inputs on its pins, from A1 up. */
export interface PinsPuzzle extends Puzzle {
  readonly kind: 'pins';
  /** Each LUT's difference function in the order `abcd`, a bit for each address. */
  readonly differences: readonly number[];
}

function ordersOf(inputs: string): string[] {
  if (inputs.length < 2) return [inputs];
  return [...inputs].flatMap((first) => ordersOf(inputs.replace(first, '')).map((rest) => first + rest));
}
const ORDERS = ordersOf(PIN_INPUTS);

export const lutName = (lut: number): string => `LUT ${lut + 1}`;

function reordered(difference: number, order: string): TruthTable {
  const pinOfInput = [...PIN_INPUTS].map((input) => order.indexOf(input));
  return rewire(Uint32Array.of(difference), pinOfInput, LUT_SIZE);
}

export function differencesOf({ differences }: Pick<PinsPuzzle, 'differences'>, attempt: Attempt): TruthTable[] {
  return differences.map((difference, lut) => reordered(difference, attempt[lut]));
}

const framesOf = (puzzle: Pick<PinsPuzzle, 'differences'>, attempt: Attempt): number =>
  columnFrames(differencesOf(puzzle, attempt));

/** Of the orders with the fewest frames, those that change the fewest LUTs from `attempt`. */
function nearestBest(differences: readonly number[], attempt: Attempt): string[] {
  const tables = differences.map((difference) => ORDERS.map((order) => reordered(difference, order)[0]));
  const perFrame = differences.length + 1;
  const chosen = [...attempt];
  let best = { orders: [...attempt], cost: Infinity };
  const extend = (lut: number, union: number, changes: number): void => {
    const cost = perFrame * popCount(union) + changes;
    if (cost >= best.cost) return;
    if (lut === tables.length) best = { orders: [...chosen], cost };
    else {
      for (let order = 0; order < ORDERS.length; order++) {
        chosen[lut] = ORDERS[order];
        extend(lut + 1, union | tables[lut][order], changes + Number(chosen[lut] !== attempt[lut]));
      }
    }
  };
  extend(0, 0, 0);
  return best.orders;
}

function draw(random: Random): PinsPuzzle | undefined {
  // No order moves the first address or the last, so they would only add to every score.
  const movable = upTo(1 << LUT_SIZE).slice(1, -1);
  const differences = random.shuffle([...MINTERMS]).map((count) =>
    sum(
      random
        .shuffle(movable)
        .slice(0, count)
        .map((address) => 1 << address),
    ),
  );
  const start = differences.map(() => PIN_INPUTS);
  const solution = nearestBest(differences, start);
  const target = framesOf({ differences }, solution);
  const changes = solution.filter((order) => order !== PIN_INPUTS).length;
  if (changes < differences.length - 1 || framesOf({ differences }, start) < target + LEAST_SAVING) return undefined;
  return { kind: 'pins', differences, start, target, solution };
}

/** The LUT that alone dirties the most frames, if any does. */
function loneliest(puzzle: PinsPuzzle, attempt: Attempt): Hint {
  const tables = differencesOf(puzzle, attempt);
  const alone = tables.map(
    (_, lut) => columnFrames(tables) - columnFrames(tables.filter((__, other) => other !== lut)),
  );
  const most = Math.max(...alone);
  const name = lutName(alone.indexOf(most));
  if (most === 0) return { text: 'Every frame is shared, so several LUTs must move together.', marks: [] };
  return { text: `${most === 1 ? 'One frame is' : `${most} frames are`} written for ${name} alone.`, marks: [name] };
}

function hints(puzzle: PinsPuzzle, attempt: Attempt): Hint[] {
  const single = leastBy(
    attempt.flatMap((_, lut) => ORDERS.map((order) => attempt.map((own, other) => (other === lut ? order : own)))),
    (each) => framesOf(puzzle, each),
  );
  const gain = framesOf(puzzle, attempt) - framesOf(puzzle, single);
  const firstChange = (orders: Attempt): number => orders.findIndex((order, lut) => order !== attempt[lut]);
  const best = nearestBest(puzzle.differences, attempt);
  const [greedy, lut] = [lutName(firstChange(single)), firstChange(best)];
  const rule = 'An order never changes how many ones an address has.';
  return [
    loneliest(puzzle, attempt),
    gain > 0
      ? { text: `Reordering ${greedy} alone can save ${gain}. ${rule}`, marks: [greedy] }
      : { text: `No one LUT can save a frame by itself: two or more must change. ${rule}`, marks: [] },
    {
      text: `The nearest best answer gives ${lutName(lut)} the order ${[...best[lut]].join(' ')}.`,
      marks: [lutName(lut)],
    },
  ];
}

export const PINS: Exercise<PinsPuzzle> = {
  unit: 'frames',
  draw,
  statement: ({ differences, target }) => [differences, target],
  misfit({ differences }, attempt) {
    if (attempt.length !== differences.length) {
      return `It orders ${attempt.length} LUTs, and the puzzle has ${differences.length}.`;
    }
    const lut = attempt.findIndex((order) => !ORDERS.includes(order));
    return lut < 0 ? undefined : `“${attempt[lut]}” does not give each input of ${lutName(lut)} one pin.`;
  },
  judge(puzzle, attempt) {
    const score = framesOf(puzzle, attempt);
    if (score === puzzle.target) return { outcome: 'correct', score, reason: `${score} frames. No orders give fewer.` };
    const reason = `${score} frames, where ${puzzle.target} are enough. ${loneliest(puzzle, attempt).text}`;
    return { outcome: 'wrong', score, reason };
  },
  hints,
};
