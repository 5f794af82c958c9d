/** Runs vitest and then Playwright on the built product, and ends with one line that counts them both. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../test/support/outside.ts';
import { ensureChromium } from './chromium.ts';

interface Tally {
  readonly passed: number;
  readonly failed: number;
  readonly skipped: number;
}

type VitestReport = Record<'numPassedTests' | 'numFailedTests' | 'numPendingTests', number>;
type PlaywrightReport = { stats: Record<'expected' | 'unexpected' | 'flaky' | 'skipped', number> };

const COULD_NOT_RUN: Tally = { passed: 0, failed: 1, skipped: 0 };

/** A runner that fails outside any test, say on a file that does not load, counts as one failure. */
function run<Report>(script: string, args: (reportPath: string) => string[], count: (report: Report) => Tally): Tally {
  const reportPath = join(scratchFolder(), 'report.json');
  const env = { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: reportPath };
  const { status } = spawnSync(process.execPath, [script, ...args(reportPath)], { stdio: 'inherit', env });
  if (!existsSync(reportPath)) return COULD_NOT_RUN;
  const tally = count(JSON.parse(readFileSync(reportPath, 'utf8')));
  return status === 0 ? tally : { ...tally, failed: Math.max(1, tally.failed) };
}

const unit = run<VitestReport>(
  'node_modules/vitest/vitest.mjs',
  (reportPath) => [
    'run',
    '--maxWorkers=100%',
    '--reporter=default',
    '--reporter=json',
    `--outputFile.json=${reportPath}`,
  ],
  (report) => ({ passed: report.numPassedTests, failed: report.numFailedTests, skipped: report.numPendingTests }),
);
const browser = ensureChromium()
  ? run<PlaywrightReport>(
      'node_modules/@playwright/test/cli.js',
      () => ['test', '--reporter=list,json'],
      ({ stats }) => ({ passed: stats.expected, failed: stats.unexpected + stats.flaky, skipped: stats.skipped }),
    )
  : COULD_NOT_RUN;

const total = (count: keyof Tally): number => unit[count] + browser[count];
const skipped = total('skipped') > 0 ? `, ${total('skipped')} skipped` : '';
console.log(`\n${total('passed')} passed, ${total('failed')} failed${skipped}`);
process.exitCode = total('failed') > 0 ? 1 : 0;
