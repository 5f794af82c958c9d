import { FramewiseError } from '../../core/support/errors.ts';
import { designLetter } from './labels.ts';

/** Counting wear takes time in proportion to the sequence. */
export const MAX_RECONFIGURATIONS = 1_000_000;

export function designOfLetter(letter: string, designCount: number): number {
  const design = Array.from({ length: designCount }, (_, each) => designLetter(each)).indexOf(letter.toUpperCase());
  if (design < 0)
    throw new FramewiseError(`There is no design “${letter}”: they are A to ${designLetter(designCount - 1)}.`);
  return design;
}

/** The designs in the order that the chip holds them: `rounds` times through a cycle such as "A B A C", and back to its first. */
export function cycleSequence(cycle: string, rounds: number, designCount: number): number[] {
  const letters = cycle.split(/[\s,]+/).filter((letter) => letter !== '');
  const designs = letters.map((letter) => designOfLetter(letter, designCount));
  if (new Set(designs).size < 2) throw new FramewiseError('A cycle needs two different designs, such as A, B.');
  if (designs.length * rounds > MAX_RECONFIGURATIONS) {
    throw new FramewiseError(
      `That is ${designs.length * rounds} reconfigurations; the limit is ${MAX_RECONFIGURATIONS}.`,
    );
  }
  return Array.from({ length: designs.length * rounds + 1 }, (_, step) => designs[step % designs.length]);
}

/** Every design in turn. */
export function defaultCycle(designCount: number): string {
  return Array.from({ length: designCount }, (_, design) => designLetter(design)).join(', ');
}
