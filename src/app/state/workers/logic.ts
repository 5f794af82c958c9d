import type { LogicApi } from '../../../../workers/jobs/logic.ts';
import { viewWorker } from './worker-entry.ts';

export const LOGIC = viewWorker<LogicApi>('logic');
