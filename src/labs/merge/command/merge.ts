import { checkOutput, writeOutputs } from '../../../cli/kit/files.ts';
import { type CompileFlags, compileOptions, loadFabric } from '../../../cli/kit/flags.ts';
import { noteLines, printResult, table, wroteLines } from '../../../cli/kit/output.ts';
import { readDesigns } from '../../../cli/kit/read-designs.ts';
import { runFlow } from '../../../cli/kit/run-flow.ts';
import type { WriteModelName } from '../../../devices/fabric/bits/write-time.ts';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { type MergedDesign, type MergeReport, mergeDesigns } from '../engine/merge-designs.ts';
import { mergeSentence, nameList } from '../engine/merge-words.ts';
import { DEFAULT_MERGE_OPTIONS, type MergeOptions, type NamedPair } from '../engine/options.ts';
import { breakEvenSentence, REALIZATION_HEADER, realizationRows, reportRealizations } from '../engine/realizations.ts';

interface Flags extends CompileFlags {
  readonly out?: string;
  readonly modeInput: string;
  readonly compile?: boolean;
  readonly configs?: string;
  readonly writeModel: WriteModelName;
  readonly typeWeight: number;
  readonly similarWeight: number;
  readonly positionWeight: number;
  readonly depthWeight: number;
  readonly outputDepthWeight: number;
  readonly similar?: string[][];
  readonly pin?: NamedPair[];
  readonly forbid?: NamedPair[];
  readonly refine: boolean;
}

const LISTED_REGIONS = 12;

export async function run(paths: readonly string[], flags: Flags): Promise<void> {
  const [a, b] = await readDesigns(paths, flags);
  checkOutput(flags.out, 'file');
  checkOutput(flags.configs, 'folder');
  const merged = await mergeDesigns([a, b], mergeOptions(flags));
  if (flags.out !== undefined) writeOutputs([{ path: flags.out, text: merged.blif }]);
  const realizations = flags.compile || flags.configs !== undefined ? await realize(merged, flags) : undefined;
  const { report } = merged;
  printResult(flags, { ...report, realizations }, () => [
    [mergeSentence(report)],
    regionTable(report),
    realizations === undefined ? [] : table(REALIZATION_HEADER, realizationRows(realizations)),
    realizations === undefined ? [] : [breakEvenSentence(realizations)],
    noteLines(report.notes),
    [
      `Proved: with ${report.modeInput} = 0 the merged design equals ${a.name}, and with 1 it equals ${b.name}.`,
      ...(realizations === undefined
        ? []
        : ['Proved: every configuration reads back as the circuit it was made from.']),
      ...wroteLines(flags.out),
      ...wroteLines(flags.configs),
    ],
  ]);
}

function mergeOptions(flags: Flags): MergeOptions {
  return {
    weights: {
      type: flags.typeWeight,
      similar: flags.similarWeight,
      position: flags.positionWeight,
      depth: flags.depthWeight,
      outputDepth: flags.outputDepthWeight,
    },
    similar: [...DEFAULT_MERGE_OPTIONS.similar, ...(flags.similar ?? [])],
    pinned: flags.pin ?? [],
    forbidden: flags.forbid ?? [],
    refine: flags.refine,
    modeInput: flags.modeInput,
  };
}

async function realize(merged: MergedDesign, flags: Flags) {
  const { realizeMerge } = await import('../engine/realize-merge.ts');
  const { realizationFiles } = await import('../engine/realization-files.ts');
  const options = compileOptions(flags, (await loadFabric(flags.fabric, flags)).architecture);
  const realizations = await runFlow(flags.jobs ?? 1, (hooks) => realizeMerge(merged, options, hooks));
  if (flags.configs !== undefined) writeOutputs(realizationFiles(realizations), flags.configs);
  return reportRealizations(realizations.multiplexed.report, realizations.partial.report.optimized, flags.writeModel);
}

function regionTable({ regions }: MergeReport): string[] {
  if (regions.length === 0) return [];
  const rows = regions
    .slice(0, LISTED_REGIONS)
    .map(({ a, b, demultiplexers, multiplexers }, i) => [
      `${i + 1}`,
      nameList(a),
      nameList(b),
      formatCount(demultiplexers),
      formatCount(multiplexers),
    ]);
  const unlisted = regions.length - rows.length;
  return [
    ...table(['Region', 'A', 'B', 'RC_DMux', 'RC_Mux'], rows),
    ...(unlisted > 0 ? [`and ${formatCount(unlisted)} more; --json lists them all`] : []),
  ];
}
