import { layOutGraph } from '../../src/flow/presentation/graph-layout.ts';

export const jobs = { layOutGraph };

export type GraphApi = typeof jobs;
