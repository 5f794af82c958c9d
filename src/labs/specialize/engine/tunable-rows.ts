/** A design with parameters in words and figures, for the page and the command line. */
import type { WriteModel } from '../../../core/bits/write-time.ts';
import { formatCount, formatCountOf, formatNs, formatSeconds } from '../../../flow/presentation/figures.ts';
import type { TunableReport } from './compile-tunable.ts';
import type { Cost } from './cost-model.ts';

export const TUNABLE_FIGURES = {
  luts: 'LUTs',
  tunableLuts: 'Tunable LUTs',
  tunableConnections: 'Tunable connections',
  flipFlops: 'Flip-flops',
  depth: 'Depth',
  grid: 'Grid',
  channelWidth: 'Channel width',
  wirelength: 'Wirelength',
  criticalPathNs: 'Critical path',
  tuningGates: 'Tuning gates',
  tunedBits: 'Tuned bits',
  tunedFrames: 'Tuned frames',
} as const satisfies Partial<Record<keyof TunableReport, string>>;

export type TunableFigure = keyof typeof TUNABLE_FIGURES;

export function formatFigure(figure: TunableFigure, report: TunableReport): string {
  return figure === 'criticalPathNs' ? formatNs(report[figure]) : formatCount(report[figure]);
}

/** A row for each figure: its name, and its value in each report. */
export function tunableRows(reports: readonly TunableReport[]): string[][] {
  return (Object.keys(TUNABLE_FIGURES) as TunableFigure[]).map((figure) => [
    TUNABLE_FIGURES[figure],
    ...reports.map((report) => formatFigure(figure, report)),
  ]);
}

export function costSentences({ evaluateSeconds, writeSeconds, breakEvenCycles }: Cost, model: WriteModel): string[] {
  return [
    `Modelled: a change takes ${formatSeconds(evaluateSeconds)} to evaluate, and at most ${formatSeconds(writeSeconds)} to write (${model.title}).`,
    breakEvenCycles === null
      ? 'Specializing never pays here: the tunable circuit is no denser, even if nothing changes.'
      : `Specializing pays if the parameters stay the same for more than ${formatCountOf(breakEvenCycles, 'cycle')}.`,
  ];
}
