/**
 * The smallest reconfigurable section (Gholamipour and others, sections 3.3 and 3.4). The paper tries every
 * combination of the coefficients' groupings, which is exponential in the number of coefficients. But the MAT depends
 * only on how many products there are of each width, so this is a dynamic program over that histogram, one coefficient
 * at a time.
 *
 * Its bound: the MAT's area is the sum, over all widths, of the number of adders at least that wide, which is the
 * number of sums still apart at that width less the ports. Stop that sum at any threshold and leave out its rounding,
 * and what remains is a price for each product alone, and no more than the area.
 */
import { mix } from '../../../core/support/random.ts';
import {
  type AreaModel,
  type Cat,
  type Cut,
  catArea,
  catCapacity,
  matArea,
  multiplierRate,
  portShare,
  productBits,
  sectionArea,
} from './area.ts';
import { type Grouping, groupings } from './groupings.ts';

export interface Partition {
  readonly cats: readonly Cat[];
  readonly area: number;
  /** False if the program had to drop states that might have led to a smaller area. */
  readonly isOptimal: boolean;
}

/** A narrow pass first: its result lets the wide one discard most states. Time grows with the last. */
const STATE_LIMITS = [8, 4000];
const ROUNDING = 1e-6;

interface Choice {
  readonly coefficient: number;
  readonly grouping: Grouping;
  /** The width of each of the grouping's sizes. */
  readonly widths: readonly number[];
  readonly area: number;
  /** Adds up over choices, and tells histograms apart. */
  readonly key: number;
}

/** `prices` has the area plus the products' price at each threshold, and then their share of the ports. */
interface Priced {
  readonly choice: Choice;
  readonly prices: readonly number[];
}

interface State {
  readonly before: State | undefined;
  readonly choice: Choice | undefined;
  readonly area: number;
  readonly key: number;
  readonly prices: readonly number[];
  readonly bound: number;
}

/** `known` is any partition that fits the cut; the result is never larger. */
export function optimalPartition(
  counts: ReadonlyMap<number, number>,
  cut: Cut,
  model: AreaModel,
  known: readonly Cat[],
): Partition {
  const choices = Array.from(counts, ([coefficient, count]) => listChoices(coefficient, count, cut, model));
  const { stages, allowances } = priceChoices(choices, cut);
  // Whole areas can only improve by a whole unit.
  const leastGain = Number.isInteger(model.multiplierCost) ? 1 - ROUNDING : ROUNDING;
  let best: Partition = { cats: known, area: sectionArea(model, cut, known), isOptimal: false };
  for (const limit of STATE_LIMITS) {
    const { states, isComplete } = search(stages, allowances, best.area - leastGain, limit);
    for (const state of states) {
      const chosen = choicesOf(state);
      const area = state.area + matArea(histogramOf(chosen, cut), cut);
      if (area <= best.area - leastGain) best = { cats: chosen.flatMap(catsOf), area, isOptimal: false };
    }
    if (isComplete) return { ...best, isOptimal: true };
  }
  return best;
}

function listChoices(coefficient: number, count: number, cut: Cut, model: AreaModel): Choice[] {
  const rate = multiplierRate(model, coefficient);
  const mergingPays = catArea(model, rate, 2) <= 2 * catArea(model, rate, 1);
  return Array.from(groupings(count, catCapacity(model, cut, coefficient, count), mergingPays), (grouping) => {
    const widths = grouping.map(([taps]) => productBits(model, { coefficient, taps }));
    let [area, key] = [0, 0];
    for (const [i, [taps, cats]] of grouping.entries()) {
      area += cats * catArea(model, rate, taps);
      key += cats * (256 * (mix(widths[i] + 1) >>> 0) + widths[i]);
    }
    return { coefficient, grouping, widths, area, key };
  });
}

/** Prices every choice at the threshold with the best bound, and at its two neighbours. */
function priceChoices(choices: readonly Choice[][], cut: Cut): { stages: Priced[][]; allowances: number[] } {
  const total = ({ grouping, widths }: Choice, priceOf: (width: number) => number): number =>
    grouping.reduce((sum, [, cats], i) => sum + cats * priceOf(widths[i]), 0);
  const priceAt = (choice: Choice, threshold: number): number =>
    choice.area + total(choice, (width) => Math.min(width, threshold) + 1 - portShare(width, threshold));
  const bounds = Array.from({ length: cut.portBits }, (_, threshold) =>
    choices.reduce((sum, list) => sum + least(list, (choice) => priceAt(choice, threshold)), -threshold * cut.ports),
  );
  const middle = bounds.indexOf(Math.max(...bounds));
  const thresholds = [Math.max(0, middle - 1), middle, Math.min(cut.portBits - 1, middle + 1)];
  const stages = choices.map((list) =>
    list.map((choice) => ({
      choice,
      prices: [
        ...thresholds.map((threshold) => priceAt(choice, threshold)),
        total(choice, (width) => portShare(width, cut.portBits)),
      ],
    })),
  );
  return { stages, allowances: [...thresholds.map((threshold) => threshold * cut.ports), cut.ports] };
}

/** The complete states that may have an area of `target` or less. */
function search(
  stages: readonly Priced[][],
  allowances: readonly number[],
  target: number,
  limit: number,
): { states: State[]; isComplete: boolean } {
  const portsIndex = allowances.length - 1;
  /** The bound on a state or a choice with these prices, when all else adds `rest`. */
  const boundOf = (prices: readonly number[], rest: readonly number[]): number => {
    if (prices[portsIndex] + rest[portsIndex] > ROUNDING) return Infinity;
    let bound = -Infinity;
    for (let i = 0; i < portsIndex; i++) bound = Math.max(bound, prices[i] + rest[i]);
    return bound;
  };
  const floors = stages.map((stage) => allowances.map((_, i) => least(stage, ({ prices }) => prices[i])));
  let rest = floors.reduce(
    plus,
    allowances.map((allowance) => -allowance),
  );
  // Most coefficients are left with one choice. They go first, while there is one state to extend.
  const open = stages
    .map((stage, s) => {
      const others = minus(rest, floors[s]);
      return { floor: floors[s], stage: stage.filter(({ prices }) => boundOf(prices, others) <= target) };
    })
    .sort((a, b) => a.stage.length - b.stage.length);

  const nothing = allowances.map(() => 0);
  let states: State[] = [{ before: undefined, choice: undefined, area: 0, key: 0, prices: nothing, bound: 0 }];
  let isComplete = true;
  for (const { floor, stage } of open) {
    rest = minus(rest, floor);
    const next = new Map<number, State>();
    for (const before of states) {
      const others = plus(before.prices, rest);
      for (const { choice, prices } of stage) {
        const bound = boundOf(prices, others);
        if (bound > target) continue;
        const [key, area] = [before.key + choice.key, before.area + choice.area];
        if (area < (next.get(key)?.area ?? Infinity))
          next.set(key, { before, choice, area, key, prices: plus(before.prices, prices), bound });
      }
    }
    states = [...next.values()];
    if (states.length <= limit) continue;
    states = states.sort((a, b) => a.bound - b.bound).slice(0, limit);
    isComplete = false;
  }
  return { states, isComplete };
}

function choicesOf(last: State): Choice[] {
  const chosen: Choice[] = [];
  for (let state: State | undefined = last; state?.choice; state = state.before) chosen.push(state.choice);
  return chosen;
}

function histogramOf(chosen: readonly Choice[], cut: Cut): Int32Array {
  const productsOfWidth = new Int32Array(cut.portBits + 1);
  for (const { grouping, widths } of chosen) {
    for (let i = 0; i < widths.length; i++) productsOfWidth[widths[i]] += grouping[i][1];
  }
  return productsOfWidth;
}

function catsOf({ coefficient, grouping }: Choice): Cat[] {
  return grouping.flatMap(([taps, cats]) => new Array<Cat>(cats).fill({ coefficient, taps }));
}

function least<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  return items.reduce((smallest, item) => Math.min(smallest, measure(item)), Infinity);
}

function plus(a: readonly number[], b: readonly number[]): number[] {
  return a.map((value, i) => value + b[i]);
}

function minus(a: readonly number[], b: readonly number[]): number[] {
  return a.map((value, i) => value - b[i]);
}
