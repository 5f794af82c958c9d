/**
 * The page in Chromium, at 1440 × 900: what it costs to open, and how it responds with a large pair of designs. The
 * arguments are two MCNC circuits; by default alu4 replaces clma, in an update.
 */
import { gzipSync } from 'node:zlib';
import { type Browser, chromium, type Page } from '@playwright/test';
import { build } from 'vite';
import { launchOptions } from '../../scripts/chromium.ts';
import { serveSite } from '../../scripts/site.ts';
import { EXAMPLE_PAIRS } from '../../src/formats/examples/examples.ts';
import { benchmarkPath } from '../commands.ts';
import { atMost, median, startTable } from '../report.ts';
import { measurePanZoom } from '../ui/pan-zoom.ts';
import { installProbes, probed } from '../ui/probes.ts';
import { measureRoutingScrub, measureScrub } from '../ui/scrub.ts';

const TIMEOUT_MS = 900_000;
const EXAMPLE_RUNS = 3;
/** The fabric view's parameters, for each look that is timed. */
const LOOKS = {
  'one design': 'show=from',
  difference: 'show=difference',
  'side by side': 'show=both',
  'paths, congestion': 'show=from&layers=routes+paths&paths=10&heat=congestion',
  flylines: 'show=from&layers=flylines',
};

export async function run([first = 'clma', second = 'alu4']: readonly string[]): Promise<boolean> {
  await build({ logLevel: 'error' });
  const site = await serveSite();
  const browser = await chromium.launch(launchOptions());
  try {
    const verdicts = [...(await opening(browser, site.url)), ...(await underLoad(browser, site.url, [first, second]))];
    return verdicts.every(Boolean);
  } finally {
    await browser.close();
    site.stop();
  }
}

/** In a profile of its own, so with nothing cached. */
async function newPage(browser: Browser): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(TIMEOUT_MS);
  await installProbes(page);
  return page;
}

async function finished(page: Page): Promise<void> {
  const alert = page.getByRole('main').getByRole('alert');
  await page.getByRole('status').getByText('Finished.').or(alert).waitFor();
  if (await alert.count()) throw new Error(await alert.innerText());
}

const settled = (page: Page) => page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });

async function show(page: Page, link: string): Promise<void> {
  await page.evaluate(`location.hash = '#/${link}'`);
  await page
    .getByRole('heading', { name: link.startsWith('frames') ? /to write/ : /he fabric/ })
    .first()
    .waitFor();
}

/** In the page: the time from a click on the example until its first proved result, and its last. */
const TIME_EXAMPLE = `new Promise((resolve) => {
  const start = performance.now();
  let first;
  new MutationObserver(() => {
    const seconds = (performance.now() - start) / 1000;
    if (document.querySelector('[aria-label=Answer]')) first ??= seconds;
    if (document.querySelector('main [role=status]')?.textContent === 'Finished.') resolve({ first, last: seconds });
  }).observe(document.body, { subtree: true, childList: true, characterData: true });
  document.activeElement.click();
})`;

async function opening(browser: Browser, url: string): Promise<boolean[]> {
  const runs: { kilobytes: number; first: number; last: number }[] = [];
  while (runs.length < EXAMPLE_RUNS) {
    const page = await newPage(browser);
    const scripts: Promise<Buffer>[] = [];
    page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
    await page.goto(url, { waitUntil: 'networkidle' });
    await page.getByRole('button', { name: EXAMPLE_PAIRS[0].title }).focus();
    const bytes = (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0);
    page.removeAllListeners('response');
    runs.push({ kilobytes: bytes / 1000, ...(await page.evaluate<{ first: number; last: number }>(TIME_EXAMPLE)) });
    await page.close();
  }
  const [kilobytes, first, last] = (['kilobytes', 'first', 'last'] as const).map((key) =>
    median(runs.map((each) => each[key])),
  );
  console.log(`        the default example's conventional result: ${first.toFixed(2)} s`);
  return [
    atMost('gzipped script of the first page', kilobytes, 250, ' kB'),
    atMost("the default example's final result", last, 2, ' s'),
  ];
}

async function underLoad(browser: Browser, url: string, circuits: readonly string[]): Promise<boolean[]> {
  const page = await newPage(browser);
  await page.goto(url);
  await page.getByRole('radio', { name: 'Update' }).check();
  const comparing = await probed(page, false, async () => {
    await page
      .getByLabel('Choose a file for Design A')
      .setInputFiles(circuits.map((name) => benchmarkPath(`mcnc/${name}.blif`)));
    for (const link of ['compare', 'fabric', 'frames', 'compare']) {
      await show(page, link);
      await settled(page);
    }
    await finished(page);
    await settled(page);
  });

  const print = startTable(`Panning and zooming, ${circuits.join(' to ')}`, [
    'look',
    'draws',
    'median ms',
    '95% ms',
    'worst ms',
  ]);
  const medians: number[] = [];
  for (const [look, parameters] of Object.entries(LOOKS)) {
    await show(page, `fabric?${parameters}`);
    await settled(page);
    const times = (await measurePanZoom(page)).sort((a, b) => a - b);
    medians.push(median(times));
    print(
      look,
      times.length,
      ...[median(times), times[Math.floor(0.95 * times.length)], Math.max(...times)].map((ms) => ms.toFixed(1)),
    );
  }

  let scrub = { scrubWorstMs: 0, scrubMedianMs: 0, historyMiB: 0, moves: 0 };
  const annealing = await probed(page, false, async () => {
    scrub = await measureScrub(page);
  });
  let rerouted = { scrubWorstMs: 0, scrubMedianMs: 0, moves: 0 };
  const routing = await probed(page, false, async () => {
    rerouted = await measureRoutingScrub(page);
  });
  console.log(`\n        an anneal of ${scrub.moves} moves; the median scrub: ${scrub.scrubMedianMs.toFixed(0)} ms`);
  console.log(
    `        a routing of ${rerouted.moves} steps; the median scrub: ${rerouted.scrubMedianMs.toFixed(0)} ms`,
  );
  console.log('        the browser reports no task under 50 ms, so 0 stands for any such');
  return [
    atMost('median draw, in the slowest look', Math.max(...medians), 16, ' ms'),
    atMost('longest main-thread task while comparing', Math.max(0, ...comparing.longTasksMs), 100, ' ms'),
    atMost('longest main-thread task while annealing', Math.max(0, ...annealing.longTasksMs), 100, ' ms'),
    atMost('longest main-thread task while routing', Math.max(0, ...routing.longTasksMs), 100, ' ms'),
    atMost('slowest scrub of the anneal', scrub.scrubWorstMs, 200, ' ms'),
    atMost('slowest scrub of the routing', rerouted.scrubWorstMs, 200, ' ms'),
    atMost("an anneal's history", scrub.historyMiB, 200, ' MiB'),
  ];
}
