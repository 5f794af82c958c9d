/** The conventional flow against VPR 9, on VPR's grid and channel width. Parts: quality, width, fabrics. */
import type { DesignReport } from '../../src/flow/reports.ts';
import { benchmarkPath, type Run, runFramewise, runParts, timeVpr, VPR, yardstickFactor } from '../commands.ts';
import { atMost, geometricMean, median, readReference, startTable } from '../report.ts';

const SEEDS = [1, 2, 3];

type Row = Record<string, string>;

export async function run(args: readonly string[]): Promise<boolean> {
  return runParts({ quality, width, fabrics }, args);
}

function rowsOf(fabric: string): Row[] {
  return readReference('reference/vpr9.tsv').filter((row) => row.fabric === fabric);
}

function compile(row: Row, ...flags: (string | number)[]): Run<DesignReport> {
  const design = benchmarkPath(`mcnc/${row.circuit}.blif`);
  return runFramewise('compile', design, '--fabric', row.fabric, '--grid', row.grid, '--jobs', 1, ...flags);
}

function measure(row: Row): { wirelength: number; delayNs: number; seconds: number } {
  const runs = SEEDS.map((seed) => compile(row, '--channel-width', row.channel_width, '--seed', seed));
  return {
    wirelength: geometricMean(runs.map(({ report }) => report.wirelength)),
    delayNs: geometricMean(runs.map(({ report }) => report.criticalPathNs)),
    seconds: median(runs.map(({ seconds }) => seconds)),
  };
}

function quality(): boolean {
  const factor = VPR === undefined ? yardstickFactor() : undefined;
  const clock =
    factor === undefined ? 'VPR timed in this run' : `VPR's time scaled by the yardstick, ×${factor.toFixed(2)}`;
  const print = startTable(`k4n10 against VPR 9 (${clock})`, [
    'circuit',
    'wirelength',
    'ratio',
    'path ns',
    'ratio',
    'seconds',
    'VPR',
    'ratio',
  ]);
  const ratios = rowsOf('k4n10').map((row) => {
    const { wirelength, delayNs, seconds } = measure(row);
    const circuit = benchmarkPath(`mcnc/${row.circuit}.blif`);
    const theirs =
      factor === undefined
        ? median(SEEDS.map((seed) => timeVpr(VPR as string, circuit, row.channel_width, seed)))
        : factor * Number(row.seconds);
    const [wire, delay, time] = [
      wirelength / Number(row.wirelength),
      delayNs / Number(row.critical_path_ns),
      seconds / theirs,
    ];
    print(
      row.circuit,
      Math.round(wirelength),
      ...[wire, delayNs, delay, seconds, theirs, time].map((value) => value.toFixed(2)),
    );
    return { wire, delay, time };
  });
  return [
    atMost('wirelength against VPR', geometricMean(ratios.map(({ wire }) => wire)), 1),
    atMost('critical path against VPR', geometricMean(ratios.map(({ delay }) => delay)), 1),
    atMost('time against VPR', geometricMean(ratios.map(({ time }) => time)), 1),
  ].every(Boolean);
}

function width(): boolean {
  const print = startTable('Least channel width, seed 1', [
    'circuit',
    'tracks',
    'VPR',
    'ratio',
    'default',
    'over least',
  ]);
  const ratios = rowsOf('k4n10').map((row) => {
    const least = compile(row, '--min-width').report.channelWidth;
    const chosen = compile(row).report.channelWidth;
    print(
      row.circuit,
      least,
      row.min_width,
      (least / Number(row.min_width)).toFixed(2),
      chosen,
      (chosen / least).toFixed(2),
    );
    return { least: least / Number(row.min_width), chosen: chosen / least };
  });
  console.log(`        default width over the least: ${geometricMean(ratios.map(({ chosen }) => chosen)).toFixed(3)}`);
  return atMost('least channel width against VPR', geometricMean(ratios.map(({ least }) => least)), 1.05);
}

function fabrics(): boolean {
  const met = ['k4n4', 'k6n10'].flatMap((fabric) => {
    const print = startTable(`${fabric} against VPR 9`, ['circuit', 'wirelength', 'ratio', 'path ns', 'ratio']);
    const ratios = rowsOf(fabric).map((row) => {
      const { wirelength, delayNs } = measure(row);
      const [wire, delay] = [wirelength / Number(row.wirelength), delayNs / Number(row.critical_path_ns)];
      print(row.circuit, Math.round(wirelength), ...[wire, delayNs, delay].map((value) => value.toFixed(2)));
      return { wire, delay };
    });
    return [
      atMost(`wirelength on ${fabric}`, geometricMean(ratios.map(({ wire }) => wire)), 1.05),
      atMost(`critical path on ${fabric}`, geometricMean(ratios.map(({ delay }) => delay)), 1.05),
    ];
  });
  return met.every(Boolean);
}
