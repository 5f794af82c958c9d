/** A comparison as tables of text, for the terminal and the HTML report. */
import { type WriteModel, writeSeconds } from '../../core/bits/write-time.ts';
import type { CompareReport, DesignReport } from '../reports.ts';
import { formatCount, formatNs, formatSeconds } from './figures.ts';
import { designLetter, stepLabel } from './labels.ts';
import { changeRow, EDGE_COLUMNS, edgeRows, flipsByKind, framesByKind } from './report-rows.ts';

export interface TextTable {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

const CHANGE_COLUMNS = ['Conventional', 'Optimized', 'Change'];

export function describeSize(
  name: string,
  { grid, channelWidth }: Pick<DesignReport, 'grid' | 'channelWidth'>,
): string {
  return `Fabric ${name}: ${grid} × ${grid} clusters, ${channelWidth} tracks`;
}

export function describeSetting(report: CompareReport): string[] {
  const { fabric } = report;
  return [
    describeSize(fabric.name, fabric),
    `A full reload is ${formatCount(fabric.frames)} frames and ${formatCount(fabric.bits)} bits.`,
    `Scenario ${report.scenario}, objective ${report.objective}, method ${report.method}, seed ${report.seed}.`,
  ];
}

/** With a row of write time for each model, under its label. */
export function costTable(
  { conventional, optimized }: CompareReport,
  writeModels: readonly (readonly [label: string, model: WriteModel])[],
): TextTable {
  return {
    header: [optimized.designs.length > 2 ? 'Sum over all pairs' : 'Cost', ...CHANGE_COLUMNS],
    rows: [
      changeRow({ label: 'Frames to write', before: conventional.frames, after: optimized.frames }),
      changeRow({ label: 'Bit flips', before: conventional.flips, after: optimized.flips }),
      ...writeModels.map(([label, model]) =>
        changeRow(
          { label, before: writeSeconds(model, conventional), after: writeSeconds(model, optimized) },
          formatSeconds,
        ),
      ),
    ],
  };
}

export function priceTables({ conventional, optimized }: CompareReport): TextTable[] {
  return optimized.designs.map((after, design) => {
    const before = conventional.designs[design];
    return {
      header: [`${designLetter(design)}: ${after.file}`, ...CHANGE_COLUMNS],
      rows: [
        changeRow({ label: 'Critical path', before: before.criticalPathNs, after: after.criticalPathNs }, formatNs),
        changeRow({ label: 'Wirelength', before: before.wirelength, after: after.wirelength }),
        changeRow({ label: 'Leftover wirelength', before: before.leftoverWirelength, after: after.leftoverWirelength }),
        changeRow({ label: 'LUTs', before: before.luts, after: after.luts }),
      ],
    };
  });
}

/** None for two designs, whose one transition is the whole cost. */
export function transitionTables({ conventional, optimized }: CompareReport): TextTable[] {
  if (optimized.designs.length === 2) return [];
  const rows = optimized.transitions.map((after, index) => {
    const before = conventional.transitions[index];
    return [
      `${designLetter(after.from)} ↔ ${designLetter(after.to)}`,
      String(after.weight),
      `${formatCount(before.frames)} → ${formatCount(after.frames)}`,
      `${formatCount(before.flips)} → ${formatCount(after.flips)}`,
    ];
  });
  return [{ header: ['Transition', 'Weight', 'Frames', 'Flips'], rows }];
}

export function stepTable({ steps }: CompareReport): TextTable {
  return {
    header: ['Step', 'Frames', 'Flips'],
    rows: steps.map((step) => [stepLabel(step.technique), formatCount(step.frames), formatCount(step.flips)]),
  };
}

/** Frames and flips by kind, and Rullmann and Merker's edges if the report has them. */
export function breakdownTables(report: CompareReport): TextTable[] {
  const tables = [
    { header: ['Frames by kind', ...CHANGE_COLUMNS], rows: framesByKind(report).map((row) => changeRow(row)) },
    { header: ['Flips by kind', ...CHANGE_COLUMNS], rows: flipsByKind(report).map((row) => changeRow(row)) },
  ];
  const shared = report.routeEdges;
  if (shared === undefined) return tables;
  return [
    ...tables,
    { header: [`In ${formatCount(shared.logicBlocks)} logic blocks`, ...EDGE_COLUMNS], rows: edgeRows(shared) },
  ];
}
