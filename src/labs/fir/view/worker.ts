import { viewWorker } from '../../../app/state/workers/worker-entry.ts';
import type { FirJobs } from '../engine/jobs.ts';

export const FIR = viewWorker<FirJobs>('fir');
