/** The two realizations of a merged design side by side, and the point where they break even. */
import { WRITE_MODELS, type WriteModelName, writeSeconds } from '../../../core/bits/write-time.ts';
import { formatCount, formatCountOf, formatNs, formatSeconds } from '../../../flow/presentation/figures.ts';
import type { DesignReport, Outcome } from '../../../flow/reports.ts';

/** For partial reconfiguration, the larger and the slower of the two modes. */
export interface Realization {
  readonly luts: number;
  readonly flipFlops: number;
  readonly clusters: number;
  readonly grid: number;
  readonly criticalPathNs: number;
  /** What a switch writes. */
  readonly frames: number;
  readonly flips: number;
  /** One clock for multiplexers; the modelled write time for frames. */
  readonly switchSeconds: number;
}

export interface RealizationReport {
  readonly multiplexed: Realization;
  readonly partial: Realization;
  readonly writeModel: WriteModelName;
  /** From this many clocks between switches on, partial reconfiguration does more work per area and time; null if never. */
  readonly breakEvenCycles: number | null;
  readonly proved: true;
}

export function reportRealizations(
  single: DesignReport,
  modes: Outcome,
  writeModel: WriteModelName,
): RealizationReport {
  const sizeOf = (designs: readonly DesignReport[]) => {
    const most = (figure: 'luts' | 'flipFlops' | 'clusters' | 'grid' | 'criticalPathNs'): number =>
      Math.max(...designs.map((design) => design[figure]));
    const [luts, flipFlops, clusters, grid] = [most('luts'), most('flipFlops'), most('clusters'), most('grid')];
    return { luts, flipFlops, clusters, grid, criticalPathNs: most('criticalPathNs') };
  };
  const multiplexed = { ...sizeOf([single]), frames: 0, flips: 0, switchSeconds: single.criticalPathNs / 1e9 };
  const switchSeconds = writeSeconds(WRITE_MODELS[writeModel], modes);
  const partial = { ...sizeOf(modes.designs), frames: modes.frames, flips: modes.flips, switchSeconds };
  return { multiplexed, partial, writeModel, breakEvenCycles: breakEvenCycles(multiplexed, partial), proved: true };
}

/** An element holds one LUT and one flip-flop. */
function elementsOf({ luts, flipFlops }: Realization): number {
  return Math.max(luts, flipFlops, 1);
}

/** Wirthlin and Hutchings's functional density: clocks of work for each element and second, with one switch a run. */
export function functionalDensity(realization: Realization, cycles: number): number {
  return cycles / (elementsOf(realization) * ((cycles * realization.criticalPathNs) / 1e9 + realization.switchSeconds));
}

function breakEvenCycles(multiplexed: Realization, partial: Realization): number | null {
  const gainPerCycle =
    (elementsOf(multiplexed) * multiplexed.criticalPathNs - elementsOf(partial) * partial.criticalPathNs) / 1e9;
  const lossPerSwitch =
    elementsOf(partial) * partial.switchSeconds - elementsOf(multiplexed) * multiplexed.switchSeconds;
  return gainPerCycle > 0 ? Math.max(1, Math.ceil(lossPerSwitch / gainPerCycle)) : null;
}

export const REALIZATION_HEADER = ['Figure', 'Multiplexers', 'Partial reconfiguration'];

export function realizationRows({ multiplexed, partial }: RealizationReport): string[][] {
  const row = (title: string, show: (realization: Realization) => string): string[] => [
    title,
    show(multiplexed),
    show(partial),
  ];
  return [
    row('LUTs', ({ luts }) => formatCount(luts)),
    row('Flip-flops', ({ flipFlops }) => formatCount(flipFlops)),
    row('Clusters', ({ clusters }) => formatCount(clusters)),
    row('Critical path', ({ criticalPathNs }) => formatNs(criticalPathNs)),
    row('Frames to switch', ({ frames }) => formatCount(frames)),
    row('Flips to switch', ({ flips }) => formatCount(flips)),
    ['Time to switch', '1 clock', `${formatSeconds(partial.switchSeconds)}, modelled`],
  ];
}

export function breakEvenSentence({ breakEvenCycles: cycles, writeModel }: RealizationReport): string {
  if (cycles === null) return 'Partial reconfiguration never breaks even: it gains nothing in area × delay.';
  return `Partial reconfiguration breaks even at ${formatCountOf(cycles, 'clock')} between switches (${WRITE_MODELS[writeModel].title}).`;
}
