/**
 * What timing-driven placement gains, set up as in table 1.6 of Marquardt, Betz and Rose, "Timing-Driven Placement
 * for FPGAs", 2000: one LUT a tile, length-4 wires, exponent 8, and routing at 1.2 times the least width.
 * The arguments are circuits; by default the MCNC circuits of up to 2,000 LUTs.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeArchitecture } from '../../src/devices/fabric/formats/architecture-json.ts';
import { PRESETS } from '../../src/devices/fabric/presets.ts';
import type { DesignReport } from '../../src/flow/reports.ts';
import { scratchFolder } from '../../test/support/outside.ts';
import { benchmarkPath, runFramewise } from '../commands.ts';
import { geometricMean, growth, startTable, verdict } from '../report.ts';

const CIRCUITS = ['tseng', 'ex5p', 'apex4', 'diffeq', 'alu4', 'des', 'seq', 's298', 'bigkey'];

export async function run(args: readonly string[]): Promise<boolean> {
  const fabric = join(scratchFolder(), 'one-lut-l4.json');
  writeFileSync(fabric, writeArchitecture({ ...PRESETS.classic, name: 'one-lut-l4', wireLength: 4 }));
  const print = startTable('λ = 0.5 against λ = 0', [
    'circuit',
    'tracks λ=0',
    'tracks λ=0.5',
    'path ns λ=0',
    'path ns λ=0.5',
  ]);
  const ratios = (args.length > 0 ? args : CIRCUITS).map((circuit) => {
    const [wiring, timed] = [0, 0.5].map((tradeOff) => {
      const command = [
        'compile',
        benchmarkPath(`mcnc/${circuit}.blif`),
        '--fabric',
        fabric,
        '--jobs',
        1,
        '--trade-off',
        tradeOff,
        '--criticality-exponent',
        8,
      ];
      const tracks = runFramewise<DesignReport>(...command, '--min-width').report.channelWidth;
      return {
        tracks,
        delayNs: runFramewise<DesignReport>(...command, '--channel-width', Math.ceil(1.2 * tracks)).report
          .criticalPathNs,
      };
    });
    print(circuit, wiring.tracks, timed.tracks, wiring.delayNs.toFixed(2), timed.delayNs.toFixed(2));
    return { tracks: timed.tracks / wiring.tracks, delay: timed.delayNs / wiring.delayNs };
  });
  const [tracks, delay] = (['tracks', 'delay'] as const).map((key) =>
    growth(1, geometricMean(ratios.map((ratio) => ratio[key]))),
  );
  console.log(`        tracks: ${tracks.toFixed(1)}% (the paper: +5%)`);
  return verdict('critical path', `${delay.toFixed(1)}% (the paper: -20%)`, 'shorter than with λ = 0', delay < 0);
}
