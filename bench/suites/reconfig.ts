/** Reconfiguration-aware compilation, beside the papers' methods. Parts: flips, frames, revisions, edges, papers. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeFields } from '../../src/devices/fabric/bits/configuration.ts';
import { lift } from '../../src/devices/fabric/bits/lift.ts';
import { fabricOf } from '../../src/devices/fabric/fabric.ts';
import { readConfiguration } from '../../src/devices/fabric/formats/read-configuration.ts';
import type { CompareReport } from '../../src/flow/reports.ts';
import { countEdges } from '../../src/labs/rullmann/engine/count-edges.ts';
import { scratchFolder } from '../../test/support/outside.ts';
import { abcConfirms, benchmarkPath, runFramewise, runParts } from '../commands.ts';
import { atLeast, atMost, growth, mean, readReference, startTable, verdict } from '../report.ts';

type Flags = readonly (string | number)[];

const UPDATE_FLIPS = ['--scenario', 'update', '--objective', 'flips'];
const SWAP_FRAMES = ['--scenario', 'swap', '--objective', 'frames'];

export async function run(args: readonly string[]): Promise<boolean> {
  return runParts({ flips, frames, revisions, edges, papers }, args);
}

/** Runs one comparison, and has ABC confirm the read-back of each optimized configuration. */
function compare(names: readonly string[], flags: Flags) {
  const out = scratchFolder();
  const sources = names.map(benchmarkPath);
  const { report, seconds, peakMiB } = runFramewise<CompareReport>(
    'compare',
    ...sources,
    ...flags,
    '--jobs',
    1,
    '--out',
    out,
  );
  const files = names.map((_, design) => join(out, 'optimized', `${'abc'[design]}.config`));
  if (!files.every((file, design) => abcConfirms(file, sources[design])))
    throw new Error(`ABC rejects a result of ${names}.`);
  const { conventional, optimized } = report;
  // The price is that of the designs that may change.
  const price = (key: 'criticalPathNs' | 'wirelength'): number =>
    mean(
      optimized.designs
        .map((design, i) => growth(conventional.designs[i][key], design[key]))
        .slice(report.scenario === 'update' ? 1 : 0),
    );
  const saved = (count: 'frames' | 'flips'): number => -growth(conventional[count], optimized[count]);
  return {
    report,
    files,
    seconds,
    peakMiB,
    frames: saved('frames'),
    flips: saved('flips'),
    delay: price('criticalPathNs'),
    wire: price('wirelength'),
  };
}

/** The two whole `compile` commands, on the fabric of a comparison. */
function conventionalSeconds(names: readonly string[], { fabric }: CompareReport): number {
  const flags = ['--grid', fabric.grid, '--channel-width', fabric.channelWidth, '--jobs', 1];
  return names.reduce((sum, name) => sum + runFramewise('compile', benchmarkPath(name), ...flags).seconds, 0);
}

function pairs(): { label: string; names: string[]; size: Flags }[] {
  return readReference('reference/pairs.tsv').map(({ a, b, grid, channel_width }) => ({
    label: `${a} → ${b}`,
    names: [`mcnc/${a}.blif`, `mcnc/${b}.blif`],
    size: ['--grid', grid, '--channel-width', channel_width],
  }));
}

function ourPairs(title: string, flags: Flags, count: 'frames' | 'flips', least: number, mostWire: number): boolean {
  const print = startTable(title, [
    'pair',
    'before',
    'after',
    'saved %',
    'path %',
    'wire %',
    'seconds',
    'ratio',
    'MiB',
  ]);
  const results = pairs().map(({ label, names, size }) => {
    const result = compare(names, [...flags, ...size]);
    const { report, seconds } = result;
    const ratio = seconds / conventionalSeconds(names, report);
    const figures = [result[count], result.delay, result.wire, seconds, ratio].map((value) => value.toFixed(1));
    print(label, report.conventional[count], report.optimized[count], ...figures, Math.round(result.peakMiB));
    return { ...result, ratio };
  });
  const meanOf = (key: 'frames' | 'flips' | 'delay' | 'wire' | 'ratio'): number =>
    mean(results.map((result) => result[key]));
  return [
    atLeast(`${count} saved`, meanOf(count), least, '%'),
    atMost('price in critical path', meanOf('delay'), 5, '%'),
    atMost('price in wirelength', meanOf('wire'), mostWire, '%'),
    atMost('time over the two conventional compiles', meanOf('ratio'), 8),
    atMost('memory', Math.max(...results.map(({ peakMiB }) => peakMiB)), 1024, ' MiB'),
  ].every(Boolean);
}

function flips(): boolean {
  return ourPairs('update, flips (Xue reports 57.4% for +7.9% path and +21.3% wire)', UPDATE_FLIPS, 'flips', 62, 20);
}

function frames(): boolean {
  return ourPairs('swap, frames (StaticRoute reports 34% less time)', SWAP_FRAMES, 'frames', 30, 30);
}

function revisions(): boolean {
  const print = startTable('Revisions', ['revision', 'scenario', 'frames', 'after', 'flips', 'after', 'time ratio']);
  const ratios: number[] = [];
  const revise = (original: string, revised: string, scenario: string) => {
    const names = [original, `revisions/${revised}`];
    const result = compare(names, ['--scenario', scenario]);
    const { conventional, optimized } = result.report;
    ratios.push(result.seconds / conventionalSeconds(names, result.report));
    print(
      revised,
      scenario,
      conventional.frames,
      optimized.frames,
      conventional.flips,
      optimized.flips,
      ratios[ratios.length - 1].toFixed(2),
    );
    return result;
  };
  const ofKind = (kind: string, scenarios: readonly string[]) =>
    ['alu4', 'tseng'].flatMap((circuit) =>
      scenarios.map((scenario) => revise(`mcnc/${circuit}.blif`, `${circuit}.${kind}.blif`, scenario)),
    );
  const same = ofKind('same', ['update', 'swap']);
  const oneBit = ofKind('one-bit', ['update', 'swap']);
  const onePercent = ofKind('one-percent', ['update']);
  const oneGate = revise('iscas85/c3540.bench', 'c3540.one-gate.bench', 'update');
  return [
    atMost('frames for no change', Math.max(...same.map(({ report }) => report.optimized.frames)), 0),
    atMost('flips for one bit', Math.max(...oneBit.map(({ report }) => report.optimized.flips)), 1),
    atLeast('flips saved for one per cent', Math.min(...onePercent.map((result) => result.flips)), 98, '%'),
    atLeast('frames saved for one per cent', Math.min(...onePercent.map((result) => result.frames)), 85, '%'),
    atMost('flips for one gate', oneGate.report.optimized.flips, 100),
    atMost('time over the two conventional compiles', mean(ratios), 1.5),
  ].every(Boolean);
}

/**
 * Route edges that run between the same pins in two tasks, counted on the configuration files. The default method is
 * judged, and `rullmann` stands beside it.
 */
function edges(): boolean {
  const print = startTable("Equal route edges in Rullmann's task sets, swap, flips", [
    'set',
    'method',
    'equal',
    'total',
    'share %',
    'paper %',
    'flips saved %',
  ]);
  const sets = [
    { tasks: ['b01', 'b02', 'b06'], paperShare: (100 * 47) / 170 },
    { tasks: ['b03', 'b08', 'b10'], paperShare: (100 * 213) / 1173 },
  ];
  const shares = sets.map(({ tasks, paperShare }) =>
    ['framewise', 'rullmann'].map((method) => {
      const result = compare(
        tasks.map((task) => `itc99/${task}.bench`),
        ['--objective', 'flips', '--method', method],
      );
      const designs = result.files.map((file) => {
        const { fabric, bits, labels } = readConfiguration(file, readFileSync(file));
        return lift(fabricOf(fabric), decodeFields(fabricOf(fabric), bits), labels);
      });
      const { equal, total } = countEdges(designs).routeEdges;
      print(
        tasks.join('+'),
        method,
        equal,
        total,
        ...[(100 * equal) / total, paperShare, result.flips].map((value) => value.toFixed(1)),
      );
      return (100 * equal) / total;
    }),
  );
  return sets
    .map(({ tasks, paperShare }, i) =>
      verdict(
        `equal route edges in ${tasks.join('+')}`,
        `${shares[i][0].toFixed(1)}%`,
        `over ${paperShare.toFixed(1)}%`,
        shares[i][0] > paperShare,
      ),
    )
    .every(Boolean);
}

/** Nothing is required of the papers' methods but that their results are proved and confirmed. */
function papers(): boolean {
  const print = startTable("The papers' methods on the same pairs", [
    'pair',
    'method',
    'objective',
    'saved %',
    'path %',
    'wire %',
    'seconds',
  ]);
  for (const [method, flags, count] of [
    ['xue', UPDATE_FLIPS, 'flips'],
    ['raghuraman', UPDATE_FLIPS, 'flips'],
    ['raghuraman', SWAP_FRAMES, 'frames'],
    ['rullmann', SWAP_FRAMES, 'frames'],
  ] as const) {
    const rows = pairs().flatMap(({ label, names, size }) => {
      const result = compare(names, [...flags, ...size, '--method', method]);
      const figures = [result[count], result.delay, result.wire, result.seconds];
      const { notes } = result.report;
      print(label, method, count, ...(notes.length > 0 ? [notes[0]] : figures.map((value) => value.toFixed(1))));
      return notes.length > 0 ? [] : [figures];
    });
    if (rows.length > 0)
      print(
        `mean of ${rows.length}`,
        method,
        count,
        ...rows[0].map((_, i) => mean(rows.map((row) => row[i])).toFixed(1)),
      );
  }
  return true;
}
