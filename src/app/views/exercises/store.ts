/** Who the student is, and their attempt at each puzzle that they have touched. */
import { create } from 'zustand';
import type { Attempt } from '../../../classroom/exercises/exercise.ts';

export interface Work {
  readonly answer: Attempt;
  /** How many have been shown. */
  readonly hints: number;
  /** What Undo goes back through, oldest first. */
  readonly earlier: readonly Attempt[];
}

interface State {
  readonly student: string;
  /** By `kind seed`. */
  readonly work: Readonly<Record<string, Work>>;
}

export const useExercises = create<State>(() => ({ student: '', work: {} }));

export function setWork(key: string, own: Work): void {
  useExercises.setState(({ work }) => ({ work: { ...work, [key]: own } }));
}

export function withAnswer({ answer: before, hints, earlier }: Work, answer: Attempt): Work {
  return { answer, hints, earlier: String(before) === String(answer) ? earlier : [...earlier, before] };
}
