import { MOST_ANSWER_BYTES, OVERSIZED, readAnswer } from '../../src/classroom/exercises/answer-file.ts';
import type { Attempt } from '../../src/classroom/exercises/exercise.ts';
import { misfitOf } from '../../src/classroom/exercises/grade.ts';
import { type AnyPuzzle, EXERCISES, puzzleFor } from '../../src/classroom/exercises/puzzles.ts';
import { rivalOf } from '../../src/classroom/exercises/rival.ts';
import { inputError } from '../../src/core/support/errors.ts';

export const jobs = {
  puzzleFor,
  rivalOf,
  hints: (puzzle: AnyPuzzle, attempt: Attempt) => EXERCISES[puzzle.kind].hints(puzzle, attempt),
  async openAnswer(file: File) {
    const content = file.size > MOST_ANSWER_BYTES ? OVERSIZED : readAnswer(new Uint8Array(await file.arrayBuffer()));
    if ('outcome' in content) throw inputError(file.name, undefined, content.reason);
    const misfit = misfitOf(content);
    if (misfit !== undefined) throw inputError(file.name, undefined, misfit);
    return content;
  },
};

export type ExercisesApi = typeof jobs;
