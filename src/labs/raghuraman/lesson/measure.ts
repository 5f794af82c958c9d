import type { Measures } from '../../../classroom/lessons/measure.ts';
import { followPaper } from '../engine/worksheet/paper-steps.ts';
import { typedSheet } from '../engine/worksheet/typed-sheet.ts';
import { allFrames } from '../engine/worksheet/worksheet.ts';
import { exampleOf, type Own, type topic } from './topic.ts';

export const measures: Measures<typeof topic.runs, Own> = {
  column(scene) {
    const sheet = typedSheet(exampleOf(scene));
    const [stages] = followPaper(sheet).stages;
    const [afterMapping, afterFilling, afterPermuting] = stages.map(({ frames }) => frames);
    const end = stages.flatMap(({ edits }) => edits).length;
    return { addresses: 1 << sheet.lutSize, start: allFrames(sheet), afterMapping, afterFilling, afterPermuting, end };
  },
};
