/** The rows of a report that the page and the command line both list. */

import type { CompareReport, Tally } from '../reports.ts';
import { formatChange, formatCount } from './figures.ts';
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

interface SharedEdges {
  readonly rows: readonly (Tally & { readonly label: string })[];
  readonly logicBlocks: number;
}

/** Rullmann and Merker's table, if the report has one. */
export function sharedEdges(report: CompareReport): SharedEdges | undefined {
  if (report.routeEdges === undefined) return undefined;
  const { netEdges, routeEdges, pins, logicBlocks } = report.routeEdges;
  const rows = [
    { label: 'Net edges', ...netEdges },
    { label: 'Route edges', ...routeEdges },
    { label: 'Pins', ...pins },
  ];
  return { rows, logicBlocks };
}
