import type { LogicApi } from '../../../labs/raghuraman/engine/jobs.ts';
import { workerEntry } from './worker-entry.ts';

export const LOGIC = workerEntry<LogicApi>(
  () => new Worker(new URL('../../../labs/raghuraman/engine/jobs.ts', import.meta.url), { type: 'module' }),
);
