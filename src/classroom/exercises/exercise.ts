/**
 * What the five exercises have in common. Saved answers name their puzzle by its seed alone, so every draw, constant
 * and tie-break of a `draw` is part of version 1 of the answer format, and none may ask a stage that is tuned.
 */
import type { Random } from '../../core/support/random.ts';

export const KINDS = ['place', 'route', 'path', 'cover', 'pins'] as const;
export type Kind = (typeof KINDS)[number];

/** An answer, finished or not, in the names that the puzzle gives its parts. */
export type Attempt = readonly string[];

/** Plain data, so that a worker can hand it over. */
export interface Puzzle {
  readonly start: Attempt;
  /** The score that a correct answer reaches. */
  readonly target: number;
  /** A best answer. */
  readonly solution: Attempt;
}

export interface Verdict {
  /** A `wrong` answer keeps the rules, and misses the target. */
  readonly outcome: 'correct' | 'wrong' | 'illegal';
  /** Of the attempt as it stands, legal or not. */
  readonly score: number;
  readonly reason: string;
}

export interface Hint {
  readonly text: string;
  /** The names of the parts to point at. */
  readonly marks: readonly string[];
}

export interface Exercise<Own extends Puzzle> {
  readonly unit: string;
  /** Undefined if the draw is too easy to set. */
  draw(random: Random): Own | undefined;
  /** All that decides a verdict, for the fingerprint. */
  statement(puzzle: Own): unknown;
  /** Why a list of names is no attempt at this puzzle at all. `judge` and `hints` take only those that fit. */
  misfit(puzzle: Own, attempt: Attempt): string | undefined;
  judge(puzzle: Own, attempt: Attempt): Verdict;
  /** For an attempt that is not correct: from a nudge to a step towards a best answer. */
  hints(puzzle: Own, attempt: Attempt): Hint[];
}

export function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[random.below(items.length)];
}

/** The first of the items with the least key. */
export function leastBy<Item>(items: readonly Item[], keyOf: (item: Item) => number): Item {
  const keys = items.map(keyOf);
  return items[keys.reduce((best, key, index) => (key < keys[best] ? index : best), 0)];
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

export function letter(index: number): string {
  return String.fromCharCode(97 + index);
}

/** `a, b and c`. */
export function listed(names: readonly string[]): string {
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names[names.length - 1]}`;
}

/** What is wrong with a list that must name parts of the puzzle, none twice. */
export function strangeOrRepeated(attempt: Attempt, names: readonly string[], part: string): string | undefined {
  const strange = attempt.find((name) => !names.includes(name));
  if (strange !== undefined) return `This puzzle has no ${part} “${strange}”.`;
  const repeated = attempt.find((name, index) => attempt.indexOf(name) < index);
  return repeated === undefined ? undefined : `The ${part} ${repeated} is used twice.`;
}
