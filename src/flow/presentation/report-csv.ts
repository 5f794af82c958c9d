/** A comparison's figures for a spreadsheet: one a row, under the names that they have in the JSON report. */
import { BIT_KINDS } from '../../devices/fabric/fields.ts';
import { FRAME_KINDS } from '../../devices/fabric/frames.ts';
import type { CompareReport, Outcome } from '../reports.ts';
import { type CsvCell, csvText } from './csv.ts';
import { designLetter } from './labels.ts';

const DESIGN_FIGURES = [
  'file',
  'luts',
  'flipFlops',
  'depth',
  'clusters',
  'wirelength',
  'leftoverWirelength',
  'criticalPathNs',
  'proved',
] as const;

export function reportCsv(report: CompareReport): string {
  const { conventional, optimized } = report;
  const rows: CsvCell[][] = [['group', 'item', 'figure', 'conventional', 'optimized']];
  const add = (group: string, item: string, figure: string, of: (outcome: Outcome) => CsvCell): void => {
    rows.push([group, item, figure, of(conventional), of(optimized)]);
  };
  for (const figure of ['frames', 'flips', 'bytes'] as const) add('total', 'all', figure, (outcome) => outcome[figure]);
  for (const kind of FRAME_KINDS) add('kind', kind, 'frames', ({ framesByKind }) => framesByKind[kind]);
  for (const kind of BIT_KINDS) add('kind', kind, 'flips', ({ flipsByKind }) => flipsByKind[kind]);
  for (const design of optimized.designs.keys()) {
    for (const figure of DESIGN_FIGURES)
      add('design', designLetter(design), figure, ({ designs }) => designs[design][figure]);
    for (const assumption of optimized.designs[design].assumptions)
      add('design', designLetter(design), 'assumption', () => assumption);
  }
  for (const [index, { from, to }] of optimized.transitions.entries()) {
    for (const figure of ['weight', 'frames', 'flips'] as const)
      add(
        'transition',
        `${designLetter(from)}-${designLetter(to)}`,
        figure,
        ({ transitions }) => transitions[index][figure],
      );
  }
  for (const step of report.steps) {
    for (const figure of ['frames', 'flips'] as const)
      rows.push(['step', step.technique, figure, conventional[figure], step[figure]]);
  }
  for (const [figure, value] of Object.entries(report.fabric)) add('setting', 'fabric', figure, () => value);
  for (const figure of ['scenario', 'objective', 'method', 'seed', 'speedBudgetPercent'] as const)
    add('setting', 'run', figure, () => report[figure]);
  return csvText(rows);
}
