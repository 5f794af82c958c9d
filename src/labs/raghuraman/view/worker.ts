import { viewWorker } from '../../../app/state/workers/worker-entry.ts';
import type { jobs } from '../engine/jobs.ts';

export const WORKER = viewWorker<typeof jobs>('raghuraman');
