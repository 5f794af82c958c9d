import type { ExercisesApi } from '../../../../workers/exercises.ts';
import { workerEntry } from '../../state/workers/worker-entry.ts';

export const EXERCISE_WORKER = workerEntry<ExercisesApi>(
  () => new Worker(new URL('../../../../workers/exercises.ts', import.meta.url), { type: 'module' }),
);
