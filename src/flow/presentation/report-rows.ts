/** The rows of a report that the page and the command line both list. */

import type { CompareReport, EdgeTable } from '../reports.ts';
import type { SweepPoint } from '../sweep.ts';
import { formatChange, formatCount, formatSignedPercent } from './figures.ts';
import { BIT_KIND_LABELS, FRAME_KIND_LABELS } from './labels.ts';

/** A figure of the conventional result, and of the optimized one. */
export interface Change {
  readonly label: string;
  readonly before: number;
  readonly after: number;
}

/** The label, both figures, and the change in per cent. */
export function changeRow({ label, before, after }: Change, format: (value: number) => string = formatCount): string[] {
  return [label, format(before), format(after), formatChange(before, after)];
}

function byKind<Kind extends string>(
  labels: Record<Kind, string>,
  before: Record<Kind, number>,
  after: Record<Kind, number>,
): Change[] {
  return (Object.keys(labels) as Kind[]).map((kind) => ({
    label: labels[kind],
    before: before[kind],
    after: after[kind],
  }));
}

export function framesByKind({ conventional, optimized }: CompareReport): Change[] {
  return byKind(FRAME_KIND_LABELS, conventional.framesByKind, optimized.framesByKind);
}

export function flipsByKind({ conventional, optimized }: CompareReport): Change[] {
  return byKind(BIT_KIND_LABELS, conventional.flipsByKind, optimized.flipsByKind);
}

export const EDGE_COLUMNS = ['Total', 'Equal', 'Different'];

/** Rullmann and Merker's table: how many things of each kind the designs have, and how many of those they share. */
export function edgeRows({ netEdges, routeEdges, pins }: EdgeTable): string[][] {
  return Object.entries({ 'Net edges': netEdges, 'Route edges': routeEdges, Pins: pins }).map(
    ([label, { total, equal, different }]) => [label, ...[total, equal, different].map(formatCount)],
  );
}

export function sweepRow({ speedBudgetPercent, frames, flips, criticalPathPercent }: SweepPoint): string[] {
  return [`${speedBudgetPercent}%`, formatCount(frames), formatCount(flips), formatSignedPercent(criticalPathPercent)];
}
