import { workerEntry } from '../../../app/state/workers/worker-entry.ts';
import type { Labs } from '../engine/jobs.ts';

export const LABS = workerEntry<Labs>(
  () => new Worker(new URL('../engine/jobs.ts', import.meta.url), { type: 'module' }),
);
