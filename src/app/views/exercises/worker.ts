import type { ExercisesApi } from '../../../../workers/jobs/exercises.ts';
import { viewWorker } from '../../state/workers/worker-entry.ts';

export const EXERCISE_WORKER = viewWorker<ExercisesApi>('exercises');
