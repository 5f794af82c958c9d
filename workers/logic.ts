/** The worker of the views of difference functions, mapping, packing and similarity. */
import { expose } from 'comlink';
import { watchMapping, watchPacking, watchRullmann, watchXue } from '../src/flow/watch-logic.ts';
import { bestSheet, openSheet } from '../src/flow/worksheets.ts';
import { followPaper } from '../src/reconfig/columns/worksheet/paper-steps.ts';
import type { Worksheet } from '../src/reconfig/columns/worksheet/worksheet.ts';

const api = {
  watchMapping,
  watchPacking,
  watchXue,
  watchRullmann,
  openSheet,
  bestSheet,
  paperStages: (sheet: Worksheet) => followPaper(sheet).stages,
};

export type LogicApi = typeof api;

expose(api);
