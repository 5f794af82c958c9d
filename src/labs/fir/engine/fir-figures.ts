/** A multi-mode filter's figures as the page and the command line show them. */

import { formatChange, formatCount } from '../../../flow/presentation/figures.ts';
import type { CompareReport } from '../../../flow/reports.ts';
import type { FirDesign, FirReport } from './fir.ts';

/** The paper's estimate for going between two modes, beside what compiling them gave. */
export interface EstimateCheck {
  readonly modes: readonly number[];
  /** The share of the filter's area that the estimate rewrites. */
  readonly estimatedShare: number;
  /** That share of the fabric's frames. */
  readonly estimatedFrames: number;
  readonly conventionalFrames: number;
  readonly optimizedFrames: number;
  readonly fabricFrames: number;
  /** Each mode's estimated area, and its LUTs. */
  readonly areas: readonly number[];
  readonly luts: readonly number[];
}

export function formatArea(area: number): string {
  return formatCount(Math.round(area));
}

export function checkEstimate(
  { report, reconfiguredAreas }: Pick<FirDesign, 'report' | 'reconfiguredAreas'>,
  modes: readonly number[],
  { fabric, conventional, optimized }: CompareReport,
): EstimateCheck {
  const areas = modes.map((mode) => report.staticArea + report.modes[mode].reconfigurableArea);
  const estimatedShare = reconfiguredAreas[modes[0]][modes[1]] / Math.max(1, ...areas);
  return {
    modes,
    estimatedShare,
    estimatedFrames: Math.round(estimatedShare * fabric.frames),
    conventionalFrames: conventional.frames,
    optimizedFrames: optimized.frames,
    fabricFrames: fabric.frames,
    areas,
    luts: optimized.designs.map(({ luts }) => luts),
  };
}

export const CHECK_HEADER = ['Figure', 'Estimated', 'Compiled'];

export function checkRows(check: EstimateCheck): string[][] {
  const estimate = formatCount(check.estimatedFrames);
  return [
    ...check.modes.map((mode, i) => [
      `Size of mode ${mode}`,
      `${formatArea(check.areas[i])} adder bits`,
      `${formatCount(check.luts[i])} LUTs`,
    ]),
    ['Frames, conventional', estimate, formatCount(check.conventionalFrames)],
    ['Frames, optimized', estimate, formatCount(check.optimizedFrames)],
  ];
}

export function checkSentence({ estimatedShare, fabricFrames }: EstimateCheck): string {
  const share = `${(100 * estimatedShare).toFixed(1)}%`;
  return `The estimate rewrites ${share} of the area, and so of the fabric’s ${formatCount(fabricFrames)} frames. It leaves out wiring.`;
}

export const MODE_HEADER = [
  'Mode',
  'Multipliers',
  'Adders',
  'Area',
  'Reconfigured',
  'Optimal alone',
  'Clustering',
  'Change',
];

export function modeRows({ modes }: FirReport): string[][] {
  return modes.map((mode, i) => [
    `${i}`,
    formatCount(mode.multipliers),
    formatCount(mode.adders),
    formatArea(mode.reconfigurableArea),
    i === 0 ? '–' : formatArea(mode.reconfiguredArea),
    formatArea(mode.optimalArea),
    formatArea(mode.clusteringArea),
    formatChange(mode.clusteringArea, mode.optimalArea),
  ]);
}
