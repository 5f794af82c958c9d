/** Checks answers from scratch: each puzzle is drawn again from its seed. */
import type { Answer, Refusal } from './answer-file.ts';
import type { Verdict } from './exercise.ts';
import { canonicalSeed, EXERCISES, fingerprintOf, puzzleFor } from './puzzles.ts';

export interface Submission {
  readonly file: string;
  readonly content: Answer | Refusal;
}

/** Null stands for what a file does not tell. */
export interface Grade {
  readonly file: string;
  readonly student: string | null;
  readonly kind: string | null;
  readonly seed: string | null;
  readonly outcome: Verdict['outcome'] | Refusal['outcome'];
  /** 1 for a correct answer, else 0. */
  readonly points: number;
  /** Of a legal answer. */
  readonly score: number | null;
  readonly target: number | null;
  readonly unit: string | null;
  readonly hints: number | null;
  /** Whether the seed is the student's name. */
  readonly ownSeed: boolean | null;
  /** The other students who answered the same exercise with this seed. */
  readonly sharedWith: readonly string[];
  readonly reason: string;
}

const OTHER_PUZZLE =
  'Its fingerprint is not that of its seed’s puzzle: the seed, the kind or the fingerprint was edited.';

/** Why an answer cannot be shown on its puzzle. */
export function misfitOf({ kind, seed, fingerprint, answer }: Answer): string | undefined {
  const puzzle = puzzleFor(kind, seed);
  return fingerprintOf(puzzle) === fingerprint ? EXERCISES[kind].misfit(puzzle, answer) : OTHER_PUZZLE;
}

const UNKNOWN = { points: 0, score: null, target: null, unit: null, hints: null, ownSeed: null, sharedWith: [] };

function gradeOne({ file, content }: Submission): Grade {
  if ('outcome' in content) {
    const { student = null, kind = null, seed = null } = content.legible;
    return { file, student, kind, seed, outcome: content.outcome, ...UNKNOWN, reason: content.reason };
  }
  const { student, kind, seed, hints, answer } = content;
  const exercise = EXERCISES[kind];
  const puzzle = puzzleFor(kind, seed);
  const ownSeed = canonicalSeed(seed) === canonicalSeed(student);
  const known = { file, student, kind, seed, outcome: 'damaged' as const, ...UNKNOWN, hints, ownSeed };
  if (fingerprintOf(puzzle) !== content.fingerprint) return { ...known, reason: OTHER_PUZZLE };
  const posed = { ...known, target: puzzle.target, unit: exercise.unit };
  const misfit = exercise.misfit(puzzle, answer);
  if (misfit !== undefined) return { ...posed, outcome: 'illegal', reason: misfit };
  const { outcome, score, reason } = exercise.judge(puzzle, answer);
  return {
    ...posed,
    outcome,
    points: Number(outcome === 'correct'),
    score: outcome === 'illegal' ? null : score,
    reason,
  };
}

export function gradeClass(submissions: readonly Submission[]): Grade[] {
  const grades = submissions.map(gradeOne);
  const puzzleKey = ({ kind, seed }: Grade): string => JSON.stringify([kind, canonicalSeed(seed ?? '')]);
  const studentsOf = new Map<string, Map<string, string>>();
  for (const grade of grades) {
    if (grade.student === null || grade.seed === null) continue;
    const students = studentsOf.get(puzzleKey(grade)) ?? new Map<string, string>();
    studentsOf.set(puzzleKey(grade), students.set(canonicalSeed(grade.student), grade.student));
  }
  return grades.map((grade) => {
    if (grade.student === null || grade.seed === null) return grade;
    const own = canonicalSeed(grade.student);
    const students = [...(studentsOf.get(puzzleKey(grade)) ?? [])];
    return { ...grade, sharedWith: students.flatMap(([key, student]) => (key === own ? [] : student)) };
  });
}
