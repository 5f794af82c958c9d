/** The files of a comparison: what `compare --out` writes and the page offers. */

import { writeConfiguration } from '../../devices/fabric/formats/configuration-text.ts';
import { writePatch } from '../../devices/fabric/formats/patch-text.ts';
import type { Comparison } from '../reports.ts';
import { configurationFileName, jsonText, patchFileName, type TextFile } from './files.ts';
import { OUTCOMES } from './labels.ts';
import { reportCsv } from './report-csv.ts';
import { reportHtml } from './report-html.ts';

/** Each file's path, and how to make its text. Two designs get only the patch from the first to the second. */
function* plan(designCount: number): Generator<[string, (comparison: Comparison) => string]> {
  for (const outcome of OUTCOMES) {
    for (let from = 0; from < designCount; from++) {
      yield [`${outcome}/${configurationFileName(from)}`, (result) => writeConfiguration(result[outcome][from])];
      for (let to = 0; to < designCount; to++) {
        if (to === from || (designCount === 2 && to < from)) continue;
        yield [
          `${outcome}/${patchFileName(from, to)}`,
          (result) => writePatch(result[outcome][from], result[outcome][to]),
        ];
      }
    }
  }
  yield ['report.csv', ({ report }) => reportCsv(report)];
  yield ['report.html', reportHtml];
  // Last, so that a folder which has it has all.
  yield ['report.json', ({ report }) => jsonText(report)];
}

export function resultPaths(designCount: number): string[] {
  return Array.from(plan(designCount), ([path]) => path);
}

/** One at a time, since a task set has many patches. */
export function* resultFiles(comparison: Comparison): Generator<TextFile> {
  for (const [path, write] of plan(comparison.optimized.length)) yield { path, text: write(comparison) };
}
