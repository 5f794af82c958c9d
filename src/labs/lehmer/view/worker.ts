import { viewWorker } from '../../../app/state/workers/worker-entry.ts';
import type { LehmerWorker } from '../engine/jobs.ts';

export const LEHMER = viewWorker<LehmerWorker>('lehmer');
