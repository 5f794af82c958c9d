import { checkOutput, checkOutputs, readInput, writeOutputs } from '../../../cli/kit/files.ts';
import { type OutputFlags, printResult, remarkLines, table, wroteLines } from '../../../cli/kit/output.ts';
import { withProgressBar } from '../../../cli/kit/progress-bar.ts';
import type { Effort } from '../../../flow/options.ts';
import { formatChange, formatCount } from '../../../flow/presentation/figures.ts';
import { stepLabel } from '../../../flow/presentation/labels.ts';
import { remarksOf } from '../../../flow/presentation/verdict.ts';
import { readDesign } from '../../../formats/read-design.ts';
import { optimizeColumns } from '../engine/columns.ts';

interface Flags extends OutputFlags {
  readonly lutsPerColumn: number;
  readonly method: 'anneal' | 'raghuraman';
  readonly seed: number;
  readonly effort: Effort;
  readonly out?: string;
}

const FILES = ['a.blif', 'b.blif'];

export async function run(pathA: string, pathB: string, flags: Flags): Promise<void> {
  const { lutsPerColumn, method, seed, effort, out } = flags;
  const [a, b] = [pathA, pathB].map((path) => readDesign(path, readInput(path).bytes));
  checkOutput(out, 'folder');
  if (out !== undefined) checkOutputs(FILES, out);
  const { before, after, steps, blifA, blifB } = await withProgressBar(async (report) => {
    const onProgress = (fraction: number): void => report?.({ stage: 'optimize', design: undefined, fraction });
    return optimizeColumns(a, b, { lutsPerColumn, method, seed, effort, onProgress });
  });
  if (out !== undefined) {
    writeOutputs(
      [blifA, blifB].map((text, design) => ({ path: FILES[design], text })),
      out,
    );
  }
  const remarks = remarksOf([a, b].map((design) => ({ ...design, file: design.fileName })));
  printResult(flags, { before, after, steps, ...remarks }, () => [
    table(
      ['Step', 'LUT frames'],
      steps.map((step) => [stepLabel(step.technique), formatCount(step.frames)]),
    ),
    remarkLines(remarks),
    [
      `LUT frames to write: ${formatCount(before)} → ${formatCount(after)} (${formatChange(before, after)})`,
      ...wroteLines(out),
    ],
  ]);
}
