import { availableParallelism } from 'node:os';
import type { WriteModelName } from '../../core/bits/write-time.ts';
import { compare } from '../../flow/compare.ts';
import { plainNotes, remarksOf } from '../../flow/presentation/verdict.ts';
import { type CompareFlags, compareOptions, loadFabric } from '../kit/flags.ts';
import { noteLines, printResult, provedLines, wroteLines } from '../kit/output.ts';
import { readDesigns } from '../kit/read-designs.ts';
import { runFlow } from '../kit/run-flow.ts';
import { describeComparison } from './comparison-tables.ts';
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
