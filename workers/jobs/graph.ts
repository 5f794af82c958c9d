import { expose } from 'comlink';
import { layOutGraph } from '../../src/flow/presentation/graph-layout.ts';

const api = { layOutGraph };

export type GraphApi = typeof api;

expose(api);
