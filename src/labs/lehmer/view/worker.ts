import { workerEntry } from '../../../app/state/workers/worker-entry.ts';
import type { LehmerWorker } from '../engine/jobs.ts';

export const LEHMER = workerEntry<LehmerWorker>(
  () => new Worker(new URL('../engine/jobs.ts', import.meta.url), { type: 'module' }),
);
