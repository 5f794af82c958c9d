import { checkOutput, checkOutputs, readInput, writeOutputs } from '../../../cli/kit/files.ts';
import { noteLines, type OutputFlags, printResult, provedLines, table, wroteLines } from '../../../cli/kit/output.ts';
import { runFlow } from '../../../cli/kit/run-flow.ts';
import { UsageError } from '../../../cli/kit/values.ts';
import { DEFAULT_COMPARE_OPTIONS } from '../../../flow/options.ts';
import { formatChange, formatCountOf } from '../../../flow/presentation/figures.ts';
import { remarksOf } from '../../../flow/presentation/verdict.ts';
import { encodeText } from '../../../formats/text.ts';
import {
  designFilters,
  type FirDesign,
  type FirFormat,
  type FirPoint,
  modeFile,
  modeFileName,
  readFilters,
  sweepFilters,
} from '../engine/fir.ts';
import {
  CHECK_HEADER,
  checkEstimate,
  checkRows,
  checkSentence,
  formatArea,
  MODE_HEADER,
  modeRows,
} from '../engine/fir-figures.ts';
import { FACTORS, type FirOptions } from '../engine/options.ts';

interface Flags extends OutputFlags, FirOptions {
  readonly out?: string;
  readonly vhdl?: boolean;
  readonly bench?: boolean;
  readonly sweep?: boolean;
  readonly compare?: number[];
}

export async function run(path: string, flags: Flags): Promise<void> {
  if ((flags.vhdl || flags.bench) && flags.out === undefined) throw new UsageError('--vhdl and --bench need --out.');
  const filters = readFilters(readInput(path), flags);
  const formats = (['v', flags.vhdl && 'vhd', flags.bench && 'bench'] as const).filter(Boolean) as FirFormat[];
  checkOutput(flags.out, 'folder');
  if (flags.out !== undefined)
    checkOutputs(
      formats.flatMap((format) => filters.bank.modes.map((_, mode) => modeFileName(mode, format))),
      flags.out,
    );
  const design = designFilters(filters, flags);
  const { report } = design;
  const check = flags.compare === undefined ? undefined : await compareModes(design, flags.compare);
  if (flags.out !== undefined) {
    const files = formats.flatMap((format) => report.modes.map((_, mode) => modeFile(design, mode, format)));
    writeOutputs(files, flags.out);
  }
  const sweep = flags.sweep ? sweepFilters(filters) : undefined;
  printResult(flags, { ...report, sweep, check }, () => [
    [
      `${path}: ${formatCountOf(report.modes.length, 'mode')} of ${formatCountOf(report.taps, 'tap')}, from ${report.inputBits} bits to ${report.outputBits}`,
      `Level ${report.level} of ${report.topLevel}, factor ${report.factor}: a static section of ${formatCountOf(report.ports, 'port')} of ${report.portBits} bits`,
    ],
    table(MODE_HEADER, modeRows(report)),
    [
      `Estimated area, in adder bits: ${formatArea(report.area)}, of which ${formatArea(report.staticArea)} static`,
      `A generic filter: ${formatArea(report.genericArea)} (${formatChange(report.genericArea, report.area)})`,
      `Reconfigured from one mode to the next: ${formatArea(report.reconfiguredArea)}`,
    ],
    sweep === undefined ? [] : sweepTable(sweep),
    check === undefined ? [] : [...table(CHECK_HEADER, checkRows(check)), checkSentence(check)],
    noteLines(report.notes),
    [
      ...(check === undefined ? [] : provedLines('both configurations read back as their modes', check.assumptions)),
      ...wroteLines(flags.out),
    ],
  ]);
}

async function compareModes(design: FirDesign, modes: readonly number[]) {
  const { compare } = await import('../../../flow/compare.ts');
  const files = modes
    .map((mode) => modeFile(design, mode, 'bench'))
    .map(({ path, text }) => ({ name: path, bytes: encodeText(text) }));
  const { report } = await runFlow(1, (hooks) => compare(files, DEFAULT_COMPARE_OPTIONS, hooks));
  return { ...checkEstimate(design, modes, report), assumptions: remarksOf(report.optimized.designs).assumptions };
}

function sweepTable(points: readonly FirPoint[]): string[] {
  const levels = [...new Set(points.map(({ level }) => level))];
  const rows = FACTORS.map((factor) => [
    `Factor ${factor}`,
    ...points
      .filter((point) => point.factor === factor)
      .map(({ area, reconfiguredArea }) => `${formatArea(area)} / ${formatArea(reconfiguredArea)}`),
  ]);
  return table(['Area / reconfigured', ...levels.map((level) => `Level ${level}`)], rows);
}
