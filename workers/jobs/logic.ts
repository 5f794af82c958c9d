import { watchMapping, watchPacking } from '../../src/flow/watch/watch-logic.ts';

export const jobs = { watchMapping, watchPacking };

export type LogicApi = typeof jobs;
