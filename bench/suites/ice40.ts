/**
 * iCE40 bitstreams that Debian's Yosys and nextpnr-ice40 have built, for all three dies: our counts against
 * `iceunpack`'s text, our bytes against `icepack`'s, our read-back against the source in Icarus, PLLs against
 * `icebox_vlog`, and the times of the whole `diff` command and of the page. The arguments are designs; by default all.
 */
import { isDeepStrictEqual } from 'node:util';
import type { DiffReport } from '../../src/flow/diff.ts';
import {
  type Check,
  checkCounts,
  checkPll,
  checkReadBack,
  checkRoundTrip,
  hasPll,
  partnerOf,
} from '../../test/support/ice40-checks.ts';
import { builtDesign, ICE40_DESIGNS } from '../../test/support/icestorm.ts';
import { runFramewise } from '../commands.ts';
import { atMost, median, startTable, verdict } from '../report.ts';
import { secondsToShow } from '../ui/bitstreams.ts';

const TIMED_RUNS = 3;

export async function run(args: readonly string[]): Promise<boolean> {
  const known = ICE40_DESIGNS.map(({ name }) => name);
  const unknown = args.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`No design "${unknown}"; there are ${known.join(', ')}.`);
  const print = startTable('Each design, and its diff with the next for the same die', [
    ...['design', 'part', 'frames', 'flips', 'pages', 'delta bytes', 'diff s'],
    ...['counts', 'round trip', 'read-back', 'PLL'],
  ]);
  let failures = 0;
  const word = ({ found, expected }: Check): string => {
    if (isDeepStrictEqual(found, expected)) return 'equal';
    failures++;
    console.error('found', found, 'expected', expected);
    return 'WRONG';
  };
  const secondsOn8k: number[] = [];
  for (const name of args.length > 0 ? args : known) {
    const design = builtDesign(name);
    const partner = partnerOf(design);
    const runs = Array.from({ length: TIMED_RUNS }, () => runFramewise<DiffReport>('diff', design.bin, partner.bin));
    const seconds = median(runs.map((each) => each.seconds));
    if (design.die === '8k') secondsOn8k.push(seconds);
    const { frames, flips, flash, delta } = runs[0].report;
    print(
      ...[name, design.part, frames, flips, flash?.pages ?? '', delta?.bytes ?? '', seconds.toFixed(2)],
      ...[await checkCounts(design, partner), checkRoundTrip(design), await checkReadBack(design)].map(word),
      hasPll(design) ? word(await checkPll(design)) : '',
    );
  }
  const eightK = ICE40_DESIGNS.filter(({ die }) => die === '8k').map(({ name }) => name);
  const pageSeconds =
    secondsOn8k.length > 0 && (await secondsToShow(eightK.slice(0, 2).map((name) => builtDesign(name).bin)));
  console.log();
  return [
    verdict('checks that an outside tool contradicts', String(failures), '0', failures === 0),
    secondsOn8k.length === 0 ||
      atMost('diff of two files of the 8k die, the slowest pair', Math.max(...secondsOn8k), 1, ' s'),
    pageSeconds === false || atMost('the page shows two files of the 8k die', pageSeconds, 3, ' s'),
  ].every(Boolean);
}
