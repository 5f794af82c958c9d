import type { LehmerWorker } from '../../../../workers/lehmer.ts';
import { workerEntry } from '../../../app/state/workers/worker-entry.ts';

export const LEHMER = workerEntry<LehmerWorker>(
  () => new Worker(new URL('../../../../workers/lehmer.ts', import.meta.url), { type: 'module' }),
);
