/** The files of a comparison: what `compare --out` writes and the page offers. */

import { writeConfiguration } from '../../devices/fabric/formats/configuration-text.ts';
import { writePatch } from '../../devices/fabric/formats/patch-text.ts';
import type { Comparison } from '../reports.ts';
import { configurationFileName, jsonText, patchFileName, type TextFile } from './files.ts';
import { OUTCOMES } from './labels.ts';
import { reportCsv } from './report-csv.ts';
import { reportHtml } from './report-html.ts';

/** One at a time, since a task set has many patches. Two designs get only the patch from the first to the second. */
export function* resultFiles(comparison: Comparison): Generator<TextFile> {
  for (const outcome of OUTCOMES) {
    const configurations = comparison[outcome];
    for (const [from, configuration] of configurations.entries()) {
      yield { path: `${outcome}/${configurationFileName(from)}`, text: writeConfiguration(configuration) };
      for (const [to, target] of configurations.entries()) {
        if (to === from || (configurations.length === 2 && to < from)) continue;
        yield { path: `${outcome}/${patchFileName(from, to)}`, text: writePatch(configuration, target) };
      }
    }
  }
  yield { path: 'report.json', text: jsonText(comparison.report) };
  yield { path: 'report.csv', text: reportCsv(comparison.report) };
  yield { path: 'report.html', text: reportHtml(comparison) };
}
