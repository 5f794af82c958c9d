import { checkOutput, checkOutputs, within, writeOutputs } from '../../../cli/kit/files.ts';
import { type CompileFlags, compileOptions, loadFabric } from '../../../cli/kit/flags.ts';
import { noteLines, printResult, provedLines, table, wroteLines } from '../../../cli/kit/output.ts';
import { readDesigns } from '../../../cli/kit/read-designs.ts';
import { runFlow } from '../../../cli/kit/run-flow.ts';
import type { WriteModelName } from '../../../core/bits/write-time.ts';
import type { Architecture } from '../../../devices/fabric/architecture.ts';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { plainNotes } from '../../../flow/presentation/verdict.ts';
import { type MergedDesign, type MergeReport, mergeDesigns } from '../engine/merge-designs.ts';
import { mergeSentence, REGION_HEADER, regionRow } from '../engine/merge-words.ts';
import { DEFAULT_MERGE_OPTIONS, type MergeOptions, type NamedPair } from '../engine/options.ts';
import { REALIZATION_PATHS, realizationFiles } from '../engine/realization-files.ts';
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
  const { out, configs } = flags;
  checkOutput(configs, 'folder');
  checkOutputs([out, ...(configs === undefined ? [] : REALIZATION_PATHS.map((name) => within(configs, name)))]);
  const fabric = flags.compile || configs !== undefined ? await loadFabric(flags.fabric, flags) : undefined;
  const merged = await mergeDesigns([a, b], mergeOptions(flags));
  const { realizations, files = [] } = fabric ? await realize(merged, fabric.architecture, flags) : {};
  writeOutputs([...(out === undefined ? [] : [{ path: out, text: merged.blif }]), ...files]);
  const { report } = merged;
  printResult(flags, { ...report, realizations }, () => [
    [mergeSentence(report)],
    regionTable(report),
    realizations === undefined ? [] : table(REALIZATION_HEADER, realizationRows(realizations)),
    realizations === undefined ? [] : [breakEvenSentence(realizations)],
    noteLines([...(fabric?.notes ?? []), ...plainNotes(report)]),
    [
      ...provedLines(
        `with ${report.modeInput} = 0 the merged design equals ${a.name}, and with 1 it equals ${b.name}`,
        report.assumptions,
      ),
      ...(realizations === undefined
        ? []
        : provedLines('every configuration reads back as the circuit it was made from', [])),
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

async function realize(merged: MergedDesign, architecture: Architecture, flags: Flags) {
  const { realizeMerge } = await import('../engine/realize-merge.ts');
  const options = compileOptions(flags, architecture);
  const made = await runFlow(flags.jobs ?? 1, (hooks) => realizeMerge(merged, options, hooks));
  const { configs, writeModel } = flags;
  return {
    realizations: reportRealizations(made.multiplexed.report, made.partial.report.optimized, writeModel),
    files:
      configs === undefined
        ? []
        : realizationFiles(made).map(({ path, text }) => ({ path: within(configs, path), text })),
  };
}

function regionTable({ regions }: MergeReport): string[] {
  if (regions.length === 0) return [];
  const rows = regions.slice(0, LISTED_REGIONS).map(regionRow);
  const unlisted = regions.length - rows.length;
  return [
    ...table(REGION_HEADER, rows),
    ...(unlisted > 0 ? [`and ${formatCount(unlisted)} more; --json lists them all`] : []),
  ];
}
