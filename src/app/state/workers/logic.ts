import type { LogicApi } from '../../../../workers/logic.ts';
import { workerEntry } from './worker-entry.ts';

export const LOGIC = workerEntry<LogicApi>(
  () => new Worker(new URL('../../../../workers/logic.ts', import.meta.url), { type: 'module' }),
);
