/** Time and memory on large generated designs. Parts: compile, revision. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { LutNetwork } from '../../src/core/logic/network.ts';
import { Random } from '../../src/core/support/random.ts';
import type { CompareReport, DesignReport } from '../../src/flow/reports.ts';
import { syntheticDesign } from '../../src/formats/examples/synthetic.ts';
import { readDesign } from '../../src/formats/read-design.ts';
import { writeBlif } from '../../src/formats/write-blif.ts';
import { scratchFolder } from '../../test/support/outside.ts';
import { edited, shuffled } from '../../test/support/revisions.ts';
import { benchmarkPath, runFramewise, runParts } from '../commands.ts';
import { atLeast, atMost, growth, startTable } from '../report.ts';

/** LUTs that get another bit or another input. Names and orders are shuffled as well. */
const EDITS = 10;

export async function run(args: readonly string[]): Promise<boolean> {
  return runParts({ compile, revision }, args);
}

function save(name: string, text: string): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}

function compile(): boolean {
  const print = startTable('One whole compile', ['design', 'LUTs', 'grid', 'tracks', 'seconds', 'MiB']);
  const generated = [5000, 50_000].map((luts) => syntheticDesign(luts, 1)).map(({ name, text }) => save(name, text));
  const [small, large, clma] = [...generated, benchmarkPath('mcnc/clma.blif')].map((path, i) => {
    const run = runFramewise<DesignReport>('compile', path, '--jobs', 1);
    print(
      i < 2 ? 'generated' : 'clma',
      run.report.luts,
      run.report.grid,
      run.report.channelWidth,
      run.seconds.toFixed(1),
      Math.round(run.peakMiB),
    );
    return run;
  });
  return [
    atMost('time of 50,000 LUTs over 5,000', large.seconds / small.seconds, 25),
    atMost('memory for 50,000 LUTs', large.peakMiB, 1024, ' MiB'),
    atMost('memory for clma', clma.peakMiB, 400, ' MiB'),
  ].every(Boolean);
}

function revision(): boolean {
  const { name, text } = syntheticDesign(50_000, 1);
  const random = new Random(1);
  const network = readDesign(name, new TextEncoder().encode(text)).luts as LutNetwork;
  const revised = shuffled(edited(network, random, EDITS, ['bit', 'input']), random);
  const files = [save(name, text), save(`revised-${name}`, writeBlif(revised))];
  const { report, seconds, peakMiB } = runFramewise<CompareReport>(
    'compare',
    ...files,
    '--scenario',
    'update',
    '--jobs',
    1,
  );
  const { conventional, optimized } = report;
  const print = startTable('A revision of 50,000 LUTs', [
    'edits',
    'frames',
    'after',
    'flips',
    'after',
    'seconds',
    'MiB',
  ]);
  print(
    EDITS,
    conventional.frames,
    optimized.frames,
    conventional.flips,
    optimized.flips,
    seconds.toFixed(1),
    Math.round(peakMiB),
  );
  return atLeast('flips saved', -growth(conventional.flips, optimized.flips), 98, '%');
}
