/** The worker of the views of difference functions, mapping, packing and similarity. */
import { expose } from 'comlink';
import { watchMapping, watchPacking, watchRullmann, watchXue } from '../../../flow/watch/watch-logic.ts';
import { followPaper } from './worksheet/paper-steps.ts';
import type { Worksheet } from './worksheet/worksheet.ts';
import { bestSheet, openSheet } from './worksheet/worksheets.ts';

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
