/** The worker of the views of difference functions, mapping, packing and similarity. */
import { expose } from 'comlink';
import { watchMapping, watchPacking, watchRullmann, watchXue } from '../src/flow/watch/watch-logic.ts';
import { followPaper } from '../src/labs/raghuraman/engine/worksheet/paper-steps.ts';
import type { Worksheet } from '../src/labs/raghuraman/engine/worksheet/worksheet.ts';
import { bestSheet, openSheet } from '../src/labs/raghuraman/engine/worksheet/worksheets.ts';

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
