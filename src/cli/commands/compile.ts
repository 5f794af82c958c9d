import { writeConfiguration } from '../../devices/fabric/formats/configuration-text.ts';
import { compile } from '../../flow/compile.ts';
import { describeSize } from '../../flow/presentation/comparison-tables.ts';
import { formatCount, formatNs, formatSeconds } from '../../flow/presentation/figures.ts';
import { plainNotes } from '../../flow/presentation/verdict.ts';
import type { DesignReport } from '../../flow/reports.ts';
import { checkOutput, writeOutputs } from '../kit/files.ts';
import { type CompileFlags, compileOptions, loadFabric } from '../kit/flags.ts';
import { noteLines, printResult, provedLines, table, wroteLines } from '../kit/output.ts';
import { readDesigns } from '../kit/read-designs.ts';
import { runFlow } from '../kit/run-flow.ts';
import { pathTables } from './design-tables.ts';

export async function run(path: string, flags: CompileFlags & { out?: string }): Promise<void> {
  const { architecture, notes } = await loadFabric(flags.fabric, flags);
  const options = compileOptions(flags, architecture);
  const [file] = await readDesigns([path], flags);
  checkOutput(flags.out, 'file');
  // One design's jobs follow one another, so a thread would only add its start-up.
  const { report, configuration } = await runFlow(flags.jobs ?? 1, (hooks) => compile(file, options, hooks));
  if (flags.out !== undefined) writeOutputs([{ path: flags.out, text: writeConfiguration(configuration) }]);
  printResult(flags, report, () => [
    [describeSize(architecture.name, report)],
    figures(report),
    table(
      ['Stage', 'Time'],
      Object.entries(report.seconds).map(([stage, seconds]) => [stage, formatSeconds(seconds)]),
    ),
    ...pathTables(report, flags.paths),
    noteLines([...notes, ...plainNotes(report)]),
    [
      ...provedLines('the configuration reads back as a circuit equal to its source', report.assumptions),
      ...wroteLines(flags.out),
    ],
  ]);
}

function figures(report: DesignReport): string[] {
  return table(
    [report.file, ''],
    [
      ['LUTs', formatCount(report.luts)],
      ['Flip-flops', formatCount(report.flipFlops)],
      ['Depth', formatCount(report.depth)],
      ['Clusters', formatCount(report.clusters)],
      ['Wirelength', formatCount(report.wirelength)],
      ['Critical path', formatNs(report.criticalPathNs)],
    ],
  );
}
