/**
 * `npm run bench -- columns [--effort E] [--seed S] [CIRCUIT…]`: LUT frames in the setting of Raghuraman, Wang and
 * Tragoudas, on ISCAS85 circuits paired with randomly modified copies. Every count is taken from the BLIF text.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { EFFORTS } from '../../src/flow/options.ts';
import { readDesign } from '../../src/formats/read-design.ts';
import { type ColumnsOptions, optimizeColumns } from '../../src/labs/raghuraman/engine/columns.ts';
import { abcFindsEqual, scratchFolder, sharedPath } from '../../test/support/outside.ts';
import { blifNodes, recountFrames } from '../../test/support/recount-columns.ts';
import { mean, readReference, startTable, verdict } from '../report.ts';

const REQUIRED_SAVING_PERCENT = 55;
const AIMED_SAVING_PERCENT = 70;

interface Measurement {
  readonly frames: number;
  readonly savingPercent: number;
  readonly seconds: number;
  /** The reported counts equal the recount and the reference, and every LUT lists four pins. */
  readonly consistent: boolean;
  readonly confirmedByAbc: boolean;
}

export async function run(args: readonly string[]): Promise<boolean> {
  const { values, positionals: circuits } = parseArgs({
    args: [...args],
    options: { effort: { type: 'string', default: 'normal' }, seed: { type: 'string', default: '1' } },
    allowPositionals: true,
  });
  const effort = EFFORTS.find((name) => name === values.effort);
  const seed = Number(values.seed);
  const rows = readReference('benchmarks/columns/table.tsv').filter(
    ({ circuit }) => circuits.length === 0 || circuits.includes(circuit),
  );
  if (effort === undefined || !Number.isInteger(seed) || rows.length === 0) {
    console.error(`Usage: npm run bench -- columns [--effort ${EFFORTS.join('|')}] [--seed S] [CIRCUIT…]`);
    return false;
  }

  const headings = ['circuit', 'LUTs a column', 'before', 'greedy', 'paper', 'saved %', 'anneal', 'saved %', 'seconds'];
  const print = startTable("LUT frames: the paper's greedy permutation, its whole procedure, and annealing", headings);
  const results: { greedy: number; paper: Measurement; anneal: Measurement }[] = [];
  for (const row of rows) {
    const lutsPerColumn = Number(row.luts_per_column);
    const greedy = Number(row.frames_greedy_permutation);
    const paper = await measure(row, { lutsPerColumn, method: 'raghuraman' });
    const anneal = await measure(row, { lutsPerColumn, effort, seed });
    const cells = [paper, anneal].flatMap(({ frames, savingPercent }) => [frames, savingPercent.toFixed(1)]);
    print(row.circuit, lutsPerColumn, row.frames_unoptimized, greedy, ...cells, anneal.seconds.toFixed(1));
    results.push({ greedy, paper, anneal });
  }

  const saving = mean(results.map(({ anneal }) => anneal.savingPercent));
  const paperSaving = mean(results.map(({ paper }) => paper.savingPercent));
  const published = mean(rows.map((row) => Number(row.paper_saving_percent)));
  console.log(`\nThe paper's procedure saves ${paperSaving.toFixed(1)}% here; it reports ${published.toFixed(1)}%.`);
  const everyRow = (figure: string, holds: (result: (typeof results)[number]) => boolean): boolean =>
    verdict(figure, `${results.filter(holds).length} of ${results.length}`, 'all', results.every(holds));
  const required = `${REQUIRED_SAVING_PERCENT}%, aiming for ${AIMED_SAVING_PERCENT}%`;
  return [
    verdict('mean saving', `${saving.toFixed(1)}%`, required, saving >= REQUIRED_SAVING_PERCENT),
    everyRow('rows no worse than greedy permutation', ({ greedy, anneal }) => anneal.frames <= greedy),
    everyRow("rows no worse than the paper's procedure", ({ paper, anneal }) => anneal.frames <= paper.frames),
    everyRow('rows whose counts a recount confirms', ({ paper, anneal }) => paper.consistent && anneal.consistent),
    everyRow('rows whose netlists ABC confirms', ({ paper, anneal }) => paper.confirmedByAbc && anneal.confirmedByAbc),
  ].every(Boolean);
}

async function measure(row: Record<string, string>, options: ColumnsOptions): Promise<Measurement> {
  const paths = ['a', 'b'].map((side) => sharedPath('benchmarks', 'columns', `${row.circuit}.${side}.blif`));
  const [a, b] = paths.map((path) => readDesign(path, readFileSync(path)));
  const start = performance.now();
  const { before, after, blifA, blifB } = await optimizeColumns(a, b, options);
  const seconds = (performance.now() - start) / 1000;

  const sites = [...blifNodes(readFileSync(paths[0], 'utf8')).keys()];
  const frames = recountFrames(blifA, blifB, sites, options.lutsPerColumn);
  const unoptimized = Number(row.frames_unoptimized);
  const listsAllPins = [blifA, blifB]
    .map(blifNodes)
    .every((nodes) => sites.every((name) => nodes.get(name)?.pins.length === 4));
  const confirmedByAbc = [blifA, blifB].every((blif, design) => {
    const written = join(scratchFolder(), 'written.blif');
    writeFileSync(written, blif);
    return abcFindsEqual(paths[design], written);
  });
  const consistent = before === unoptimized && after === frames && listsAllPins;
  return { frames, savingPercent: 100 * (1 - frames / unoptimized), seconds, consistent, confirmedByAbc };
}
