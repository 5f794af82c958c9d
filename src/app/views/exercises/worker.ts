import type { ExercisesApi } from '../../../../workers/jobs/exercises.ts';
import { workerEntry } from '../../state/workers/worker-entry.ts';

export const EXERCISE_WORKER = workerEntry<ExercisesApi>(
  () => new Worker(new URL('../../../../workers/jobs/exercises.ts', import.meta.url), { type: 'module' }),
);
