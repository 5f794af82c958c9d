/** A comparison as tables: the answer, its price, and then where it came from. */
import { WRITE_MODELS, type WriteModelName } from '../../core/bits/write-time.ts';
import {
  breakdownTables,
  costTable,
  describeSetting,
  priceTables,
  stepTable,
  type TextTable,
  transitionTables,
} from '../../flow/presentation/comparison-tables.ts';
import type { CompareReport } from '../../flow/reports.ts';
import { table } from '../kit/output.ts';

export function describeComparison(report: CompareReport, writeModel: WriteModelName): string[][] {
  const model = WRITE_MODELS[writeModel];
  const lines = ({ header, rows }: TextTable): string[] => table(header, rows);
  return [
    describeSetting(report),
    [...lines(costTable(report, [['Write time', model]])), `The write time is modelled: ${model.title}.`],
    ...[...priceTables(report), ...transitionTables(report), stepTable(report), ...breakdownTables(report)].map(lines),
  ];
}
