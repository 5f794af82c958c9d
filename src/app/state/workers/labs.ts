import type { Labs } from '../../../../workers/labs.ts';
import { workerEntry } from './worker-entry.ts';

export const LABS = workerEntry<Labs>(
  () => new Worker(new URL('../../../../workers/labs.ts', import.meta.url), { type: 'module' }),
);
