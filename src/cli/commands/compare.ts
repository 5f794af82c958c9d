import { availableParallelism } from 'node:os';
import { WRITE_MODELS, type WriteModelName } from '../../core/bits/write-time.ts';
import { compare } from '../../flow/compare.ts';
import {
  breakdownTables,
  costTable,
  describeSetting,
  priceTables,
  stepTable,
  type TextTable,
  transitionTables,
} from '../../flow/presentation/comparison-tables.ts';
import { plainNotes, remarksOf } from '../../flow/presentation/verdict.ts';
import type { CompareReport } from '../../flow/reports.ts';
import { type CompareFlags, compareOptions, loadFabric } from '../kit/flags.ts';
import { noteLines, printResult, provedLines, table, wroteLines } from '../kit/output.ts';
import { readDesigns } from '../kit/read-designs.ts';
import { runFlow } from '../kit/run-flow.ts';
import { pathTables } from './design-tables.ts';
import { checkResultFolder, writeResultFolder } from './result-folder.ts';

interface Flags extends CompareFlags {
  readonly out?: string;
  readonly writeModel: WriteModelName;
}

export async function run(paths: readonly string[], flags: Flags): Promise<void> {
  const { architecture, notes } = await loadFabric(flags.fabric, flags);
  const options = compareOptions(flags, architecture, paths.length);
  const files = await readDesigns(paths, flags);
  checkResultFolder(flags.out, files.length);
  const comparison = await runFlow(flags.jobs ?? availableParallelism(), (hooks) => compare(files, options, hooks));
  if (flags.out !== undefined) writeResultFolder(flags.out, comparison);
  const { report } = comparison;
  const { designs } = report.optimized;
  const remarks = remarksOf(designs);
  printResult(flags, report, () => [
    ...describeComparison(report, flags.writeModel),
    ...designs.flatMap((design) => pathTables(design, flags.paths)),
    noteLines([...notes, ...plainNotes(remarks), ...report.notes]),
    [
      ...provedLines('every configuration reads back as a circuit equal to its source', remarks.assumptions),
      ...wroteLines(flags.out),
    ],
  ]);
}

/** A comparison as tables: the answer, its price, and then where it came from. */
function describeComparison(report: CompareReport, writeModel: WriteModelName): string[][] {
  const model = WRITE_MODELS[writeModel];
  const lines = ({ header, rows }: TextTable): string[] => table(header, rows);
  return [
    describeSetting(report),
    [...lines(costTable(report, [['Write time', model]])), `The write time is modelled: ${model.title}.`],
    ...[...priceTables(report), ...transitionTables(report), stepTable(report), ...breakdownTables(report)].map(lines),
  ];
}
