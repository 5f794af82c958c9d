/** The puzzle that a seed stands for. */
import { Random } from '../../core/support/random.ts';
import { COVER, type CoverPuzzle } from './cover.ts';
import type { Exercise, Kind } from './exercise.ts';
import { PATH, type PathPuzzle } from './path.ts';
import { PINS, type PinsPuzzle } from './pins.ts';
import { PLACE, type PlacePuzzle } from './place.ts';
import { ROUTE, type RoutePuzzle } from './route.ts';

export type AnyPuzzle = PlacePuzzle | RoutePuzzle | PathPuzzle | CoverPuzzle | PinsPuzzle;
export type PuzzleOf<Own extends Kind> = Extract<AnyPuzzle, { kind: Own }>;

/** Give each only puzzles of its own kind. */
export const EXERCISES: Readonly<Record<Kind, Exercise<AnyPuzzle>>> = {
  place: PLACE,
  route: ROUTE,
  path: PATH,
  cover: COVER,
  pins: PINS,
};

/** A name is the same seed in any case and spacing, and however a keyboard composes its accents. */
export function canonicalSeed(seed: string): string {
  return seed.normalize('NFKC').toLowerCase().trim().replace(/\s+/g, ' ');
}

/** 32-bit FNV-1a, over UTF-16 code units. */
function hash(text: string): number {
  let word = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) word = Math.imul(word ^ text.charCodeAt(i), 0x01000193);
  return word >>> 0;
}

export function puzzleFor<Own extends Kind>(kind: Own, seed: string): PuzzleOf<Own> {
  const random = new Random(hash(`${kind} ${canonicalSeed(seed)}`));
  for (;;) {
    const puzzle = EXERCISES[kind].draw(random);
    if (puzzle !== undefined) return puzzle as PuzzleOf<Own>;
  }
}

/** An answer carries this, so that it is never judged against another puzzle than the one that was solved. */
export function fingerprintOf(puzzle: AnyPuzzle): string {
  return hash(JSON.stringify(EXERCISES[puzzle.kind].statement(puzzle)))
    .toString(16)
    .padStart(8, '0');
}
