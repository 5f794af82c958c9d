/** The mapper against ABC's `if`: LUTs, depth and time, with every mapping confirmed by ABC's `cec`. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lutDepth } from '../../src/core/logic/network.ts';
import { mapToLuts } from '../../src/core/map/map-to-luts.ts';
import { readDesign } from '../../src/formats/read-design.ts';
import { writeBlif } from '../../src/formats/write-blif.ts';
import { abcFindsEqual, runAbc, scratchFolder, sharedPath } from '../../test/support/outside.ts';
import { geometricMean, median, readReference, startTable, verdict } from '../report.ts';

const TIMED = /mem_ctrl|multiplier/;
const TIMED_RUNS = 3;

/** Arguments, if any, keep the circuits whose path contains one of them. */
export async function run(args: readonly string[]): Promise<boolean> {
  const rows = readReference('reference/abc.tsv').filter(
    ({ circuit }) => args.length === 0 || args.some((arg) => circuit.includes(arg)),
  );
  const written = join(scratchFolder(), 'mapped.blif');
  const print = startTable('Mapping', ['circuit', 'K', 'LUTs', 'ABC', 'ratio', 'depth', 'ABC', 'cec']);
  const results = rows.map(({ circuit, k, luts, depth }) => {
    const path = sharedPath('benchmarks', circuit);
    const network = mapFile(path, Number(k));
    writeFileSync(written, writeBlif(network));
    const isEqual = abcFindsEqual(path, written);
    const ratio = network.luts.length / Number(luts);
    print(
      circuit,
      k,
      network.luts.length,
      luts,
      ratio.toFixed(3),
      lutDepth(network),
      depth,
      isEqual ? 'equal' : 'NOT CONFIRMED',
    );
    return { ratio, isDeeper: lutDepth(network) > Number(depth), isEqual };
  });

  const printTime = startTable(`Seconds to read and map (median of ${TIMED_RUNS})`, [
    'circuit',
    'K',
    'ours',
    'ABC',
    'ratio',
  ]);
  const timeRatios = rows
    .filter(({ circuit }) => TIMED.test(circuit))
    .map(({ circuit, k }) => {
      const path = sharedPath('benchmarks', circuit);
      const ours = medianSeconds(() => mapFile(path, Number(k)));
      const abc = medianSeconds(() => runAbc(`read "${path}"; strash; if -K ${k}`));
      printTime(circuit, k, ours.toFixed(2), abc.toFixed(2), (ours / abc).toFixed(2));
      return ours / abc;
    });

  console.log();
  const lutRatio = geometricMean(results.map(({ ratio }) => ratio));
  const deeper = results.filter(({ isDeeper }) => isDeeper).length;
  const unconfirmed = results.filter(({ isEqual }) => !isEqual).length;
  const slowest = Math.max(...timeRatios);
  return [
    verdict("LUTs, geometric mean of the ratios to ABC's", lutRatio.toFixed(3), '≤ 1.00', lutRatio <= 1),
    verdict("mappings deeper than ABC's", `${deeper}`, '0', deeper === 0),
    verdict('mappings that cec does not confirm', `${unconfirmed}`, '0', unconfirmed === 0),
    timeRatios.length === 0 || verdict("time, worst ratio to ABC's", slowest.toFixed(2), '≤ 2', slowest <= 2),
  ].every(Boolean);
}

function mapFile(path: string, lutSize: number): ReturnType<typeof mapToLuts> {
  return mapToLuts(readDesign(path, readFileSync(path)).aig, { lutSize });
}

function medianSeconds(job: () => unknown): number {
  const seconds = Array.from({ length: TIMED_RUNS }, () => {
    const start = performance.now();
    job();
    return (performance.now() - start) / 1000;
  });
  return median(seconds);
}
