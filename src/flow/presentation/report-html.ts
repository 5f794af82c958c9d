/** A comparison as one HTML file that can be handed in: it has no script, fetches nothing, and prints well. */

import { flipsPerFrame } from '../../core/bits/difference.ts';
import { WRITE_MODELS } from '../../core/bits/write-time.ts';
import { type FrameMap, mapFlips } from '../../core/picture/frame-map.ts';
import type { Configuration } from '../../devices/fabric/bits/configuration.ts';
import { fabricOf } from '../../devices/fabric/fabric.ts';
import { checksum } from '../../devices/fabric/formats/patch-text.ts';
import { fabricPicture } from '../../devices/fabric/pictures/picture.ts';
import type { CompareReport, Comparison } from '../reports.ts';
import {
  breakdownTables,
  costTable,
  describeSetting,
  priceTables,
  stepTable,
  type TextTable,
  transitionTables,
} from './comparison-tables.ts';
import { formatChange, formatCount, formatCountOf } from './figures.ts';
import { configurationFileName } from './files.ts';
import { designLetter, OUTCOME_LABELS, OUTCOMES, stepLabel } from './labels.ts';
import { plainNotes, remarksOf, verdict } from './verdict.ts';

const STYLE = `
:root { color-scheme: light dark; --text: #1b2027; --quiet: #565f6b; --line: #d9dde3; --mark: #4a2fa3; }
@media screen and (prefers-color-scheme: dark) {
  :root { --text: #e6e9ee; --quiet: #a5aebb; --line: #39414c; --mark: #bfa3ff; background: #14181e; }
}
body { max-width: 46rem; margin: 2.5rem auto; padding: 0 1rem; font: 15px/1.5 system-ui, sans-serif; color: var(--text); overflow-wrap: break-word; }
h1 { font-size: 1.6rem; line-height: 1.25; margin: 0; }
h2 { font-size: 1.15rem; margin: 2.2rem 0 0.4rem; break-after: avoid; }
p, figcaption { color: var(--quiet); margin: 0.4rem 0; }
.headline { font-size: 1.2rem; color: var(--text); margin: 1rem 0; }
table { width: 100%; table-layout: fixed; border-collapse: collapse; margin: 0.8rem 0 1.2rem; font-variant-numeric: tabular-nums; }
table, figure { break-inside: avoid; }
th, td { padding: 0.25rem 0 0.25rem 0.4rem; border-bottom: 1px solid var(--line); text-align: right; }
th:first-child { width: 40%; padding-left: 0; text-align: left; }
tbody th { font-weight: normal; }
figure { margin: 0.8rem 0; }
svg { display: block; width: 100%; fill: var(--quiet); font-size: 13px; }
.frames { max-height: 16rem; shape-rendering: crispEdges; }
.kept { fill: var(--line); }
.written { fill: var(--mark); }
@media (max-width: 30rem) { table { font-size: 11px; } th:first-child { width: 30%; } }
`;

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function element(tag: string, text: string, attributes = ''): string {
  return `<${tag}${attributes}>${escaped(text)}</${tag}>`;
}

function listHtml(items: readonly string[]): string {
  return `<ul>${items.map((item) => element('li', item)).join('')}</ul>`;
}

function tableHtml({ header, rows }: TextTable): string {
  const head = header.map((title) => element('th', title, ' scope="col"')).join('');
  const body = rows.map(
    ([label, ...cells]) =>
      `<tr>${element('th', label, ' scope="row"')}${cells.map((cell) => element('td', cell)).join('')}</tr>`,
  );
  return ['<table>', `<thead><tr>${head}</tr></thead>`, '<tbody>', ...body, '</tbody>', '</table>'].join('\n');
}

export function reportHtml(comparison: Comparison): string {
  const { report } = comparison;
  const { conventional, optimized } = report;
  const title = `Reconfiguring ${optimized.designs.map(({ file }) => file.replace(/^.*[/\\]/s, '')).join(report.scenario === 'swap' ? ' ↔ ' : ' → ')}`;
  const change = (count: 'frames' | 'flips'): string =>
    `${formatCount(conventional[count])} → ${formatCount(optimized[count])} (${formatChange(conventional[count], optimized[count])})`;
  const writeModels = Object.values(WRITE_MODELS).map((model) => [`Time: ${model.title}`, model] as const);
  const remarks = remarksOf(optimized.designs);
  const notes = [...new Set([...plainNotes(remarks), ...report.notes])];
  const [size, ...setting] = describeSetting(report);
  return `${[
    '<!doctype html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    element('title', title),
    `<style>${STYLE}</style>`,
    '</head>',
    '<body><main>',
    element('h1', title),
    element('p', `Frames to write: ${change('frames')}. Bit flips: ${change('flips')}.`, ' class="headline"'),
    element('p', `${size}. ${setting.join(' ')} Speed budget ${report.speedBudgetPercent}%.`),
    '<h2>The cost</h2>',
    '<p>Conventional is each design compiled alone, and already writes only the frames that differ. Frames and flips are counted in the bits; write times are modelled.</p>',
    ...[costTable(report, writeModels), ...transitionTables(report)].map(tableHtml),
    '<h2>The price</h2>',
    '<p>Leftover wires are those that a live signal toggles although nothing reads them.</p>',
    ...priceTables(report).map(tableHtml),
    '<h2>What each technique saved</h2>',
    stepBars(report),
    tableHtml(stepTable(report)),
    '<h2>Frame by frame, from A to B</h2>',
    '<p>Each row is a column of the fabric. From the left come its LUT, cluster and routing frames; those to write are in colour.</p>',
    ...OUTCOMES.map((outcome) =>
      frameFigure(OUTCOME_LABELS[outcome], frameMapOf(comparison[outcome][0], comparison[outcome][1])),
    ),
    ...breakdownTables(report).map(tableHtml),
    ...(notes.length === 0 ? [] : ['<h2>Notes</h2>', listHtml(notes)]),
    '<h2>Proof</h2>',
    element(
      'p',
      `${verdict('every configuration reads back from its bits as a circuit equal to its source', remarks.assumptions)}.`,
    ),
    ...(remarks.assumptions.length === 0 ? [] : [listHtml(remarks.assumptions)]),
    '<p>These are the checksums that patches name the configurations by.</p>',
    tableHtml({
      header: ['Configuration', ...OUTCOMES.map((outcome) => OUTCOME_LABELS[outcome])],
      rows: optimized.designs.map((_, design) => [
        `${designLetter(design)}: ${configurationFileName(design)}`,
        ...OUTCOMES.map((outcome) => checksum(comparison[outcome][design])),
      ]),
    }),
    '</main></body>',
    '</html>',
  ].join('\n')}\n`;
}

const BARS = { left: 170, width: 490, pitch: 24, height: 16, margin: 76 };

function stepBars({ steps, objective }: CompareReport): string {
  const largest = Math.max(1, ...steps.map((step) => step[objective]));
  const bars = steps.map((step, row) => {
    const [top, width] = [row * BARS.pitch, Math.round((BARS.width * step[objective]) / largest)];
    const baseline = top + BARS.height - 3;
    return [
      element('text', stepLabel(step.technique), ` y="${baseline}"`),
      `<rect class="written" x="${BARS.left}" y="${top}" width="${width}" height="${BARS.height}"/>`,
      element('text', formatCount(step[objective]), ` x="${BARS.left + width + 6}" y="${baseline}"`),
    ].join('');
  });
  const box = `0 0 ${BARS.left + BARS.width + BARS.margin} ${steps.length * BARS.pitch}`;
  const caption = `The ${objective} that are left once each technique has joined those above it.`;
  return `<figure><svg viewBox="${box}" role="img" aria-label="${caption}">${bars.join('\n')}</svg><figcaption>${caption}</figcaption></figure>`;
}

/** Cells between two kinds of frame. */
const KIND_GAP = 1;

function frameMapOf(from: Configuration, to: Configuration): FrameMap {
  const fabric = fabricOf(from.fabric);
  return mapFlips(fabricPicture(fabric), flipsPerFrame(fabric, from.bits, to.bits));
}

function frameFigure(label: string, { columns, rows, bands, flips }: FrameMap): string {
  const cellsWhere = (holds: (flips: number) => boolean): string => {
    let path = '';
    for (let column = 0; column < columns; column++) {
      bands.forEach(({ firstRow, rows: count }, kind) => {
        for (let row = firstRow, run = 0; row <= firstRow + count; row++) {
          if (row < firstRow + count && holds(flips[row * columns + column])) run++;
          else if (run > 0) [path, run] = [`${path}M${row + kind * KIND_GAP} ${column}v.85h-${run}v-.85z`, 0];
        }
      });
    }
    return path;
  };
  const caption = `${label}: ${formatCountOf(flips.filter((count) => count > 0).length, 'frame')} to write`;
  const box = `0 0 ${rows + (bands.length - 1) * KIND_GAP} ${columns}`;
  return [
    `<figure><figcaption>${caption}</figcaption>`,
    `<svg class="frames" viewBox="${box}" preserveAspectRatio="none" role="img" aria-label="${caption}">`,
    `<path class="kept" d="${cellsWhere((count) => count === 0)}"/>`,
    `<path class="written" d="${cellsWhere((count) => count > 0)}"/>`,
    '</svg></figure>',
  ].join('\n');
}
