/** What the lab's view runs in a worker. */
import { followPaper } from './worksheet/paper-steps.ts';
import type { Worksheet } from './worksheet/worksheet.ts';
import { bestSheet, openSheet } from './worksheet/worksheets.ts';

export const jobs = {
  openSheet,
  bestSheet,
  paperStages: (sheet: Worksheet) => followPaper(sheet).stages,
};
