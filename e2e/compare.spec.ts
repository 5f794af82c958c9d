import { join } from 'node:path';
import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { EXAMPLE_PAIRS } from '../src/formats/examples/examples.ts';
import { chainFile, framewiseJson, plainDifference, readText, scratchFile } from '../test/cli/framewise.ts';
import { scratchFolder, sharedPath } from '../test/support/outside.ts';
import {
  chooseDesigns,
  download,
  downloadReport,
  enter,
  finished,
  grouped,
  needShared,
  region,
  slot,
  test,
} from './page.ts';

const [and, or, xor] = (['AND', 'OR', 'XOR'] as const).map((gate) => chainFile(gate));

test('an example starts with one click, and every figure shown is that of the downloaded files', async ({ page }) => {
  await page.getByRole('button', { name: 'Two counters' }).click();
  await finished(page);
  const optimized = plainDifference(String(await download(page, 'a.config')), String(await download(page, 'b.config')));
  await region(page, 'Downloads').getByLabel('Conventional').check();
  const conventional = plainDifference(
    String(await download(page, 'a.config')),
    String(await download(page, 'b.config')),
  );
  expect(String(await download(page, 'b-to-a.patch')).match(/^frame /gm)).toHaveLength(conventional.frames);

  await expect(region(page, 'Frames to write')).toContainText(
    `${grouped(conventional.frames)} → ${grouped(optimized.frames)}`,
  );
  await expect(region(page, 'Bit flips')).toContainText(`${grouped(conventional.flips)} → ${grouped(optimized.flips)}`);
  await expect(
    page.getByRole('img', { name: `Conventional: ${grouped(conventional.frames)} frames to write` }),
  ).toBeVisible();
  await expect(
    page.getByRole('img', { name: `Optimized: ${grouped(optimized.frames)} frames to write` }),
  ).toBeVisible();
  await expect(
    page.getByRole('img', { name: `Optimized difference between A and B: ${grouped(optimized.flips)} flips` }),
  ).toBeVisible();

  const waterfall = region(page, 'What each technique saved');
  await waterfall.getByRole('radio', { name: 'Flips' }).check();
  const figures = (await waterfall.locator('td:last-child').allTextContents()).map((text) =>
    Number(text.replace('−', '-').replaceAll(',', '')),
  );
  expect([figures[0], figures.pop(), figures.reduce((total, figure) => total + figure)]).toEqual([
    conventional.flips,
    optimized.flips,
    optimized.flips,
  ]);

  await enter(page, 'Rounds', '7');
  await expect(
    region(page, 'Wear').getByRole('img', { name: `Optimized: ${grouped(14 * optimized.flips)} writes` }),
  ).toBeVisible();
  await expect(region(page, 'Wear')).toContainText(/Worst: 14 writes, in tile/);
});

test('Chromium and Node produce the same bits', async ({ page }) => {
  const example = EXAMPLE_PAIRS[3];
  const out = scratchFolder();
  await page.getByRole('button', { name: example.title }).click();
  framewiseJson(
    'compare',
    ...example.files().map(({ name, text }) => scratchFile(name, text)),
    '--jobs',
    '1',
    '--out',
    out,
  );
  await finished(page);
  const files = Object.entries(unzipSync(await download(page, 'Everything, as a zip'))).filter(
    ([path]) => !path.startsWith('report.'),
  );
  expect(files).toHaveLength(6);
  for (const [path, bytes] of files) expect(strFromU8(bytes), path).toBe(readText(out, path));
});

test('ex5p with tseng shows the conventional result first, and ends proved', async ({ page }) => {
  needShared();
  await page.getByLabel('Fast').check();
  await chooseDesigns(page, sharedPath('benchmarks/mcnc/ex5p.blif'), sharedPath('benchmarks/mcnc/tseng.blif'));
  await expect(page.getByRole('progressbar', { name: 'Place B' })).toBeVisible();
  await expect(page.getByRole('status')).toContainText('Optimizing', { timeout: 120_000 });
  await expect(region(page, 'Bit flips')).toBeVisible();
  await finished(page);
  const { conventional, optimized } = await downloadReport(page);
  expect(optimized.frames).toBeLessThan(conventional.frames);
  expect(optimized.designs).toMatchObject([
    { file: 'ex5p.blif', proved: true },
    { file: 'tseng.blif', proved: true },
  ]);
});

test('cancelling ends every worker, keeps what was proved, and the job can run again', async ({ page }) => {
  const engines = () => page.workers().filter((worker) => worker.url().includes('/engine-')).length;
  await page.getByLabel('Best').check();
  await page.getByRole('button', { name: 'Multiplier and sorter' }).click();
  await expect(page.getByRole('status')).toContainText('Optimizing', { timeout: 60_000 });
  const busy = engines();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('status')).toHaveText('Cancelled. This is the best result that had been proved.');
  await expect(region(page, 'Bit flips')).toBeVisible();
  // Two idle workers are kept for the next jobs.
  await expect.poll(() => engines()).toBeLessThanOrEqual(Math.min(2, busy - 1));
  await page.getByRole('button', { name: 'Run again' }).click();
  await expect(page.getByRole('button', { name: 'Cancel' })).toBeVisible();
  await page.getByLabel('Fast').check();
  await finished(page);
});

test('the settings reach the engine', async ({ page }) => {
  await page.getByLabel('Fabric', { exact: true }).selectOption('k4n4');
  await page.getByLabel('Update').check();
  await page.getByLabel('Fewest flips').check();
  await enter(page, 'Seed', '-3');
  await expect(page.getByRole('alert')).toContainText('A whole number from 0');
  await enter(page, 'Seed', '9');
  await enter(page, 'Speed budget, %', '7.5');
  await page.getByText('Method and techniques').click();
  await page.getByLabel('Polarity').uncheck();
  await page.getByText('Size and frames').click();
  await enter(page, 'Grid', '5');
  await enter(page, 'Channel width', '22');
  await page.getByLabel('Packed').check();
  await enter(page, 'Rows in a frame', '3');
  await chooseDesigns(page, and, xor);
  await finished(page);

  const out = scratchFolder();
  const flags =
    '--fabric k4n4 --scenario update --objective flips --seed 9 --speed-budget 7.5 --without polarity --grid 5 --channel-width 22 --frame-layout packed --frame-rows 3';
  framewiseJson('compare', and, xor, ...flags.split(' '), '--out', out);
  expect(String(await download(page, 'b.config'))).toBe(readText(out, 'optimized/b.config'));
  expect(await downloadReport(page)).toMatchObject({ speedBudgetPercent: 7.5, objective: 'flips' });
});

test('three designs get a matrix with weights, and a patch for the transition chosen', async ({ page }) => {
  await chooseDesigns(page, and, or, xor);
  await enter(page, 'B ↔ C', '4');
  const cell = page.getByRole('button', { name: 'C to B' });
  await expect(cell).toContainText('weight 4');
  await finished(page);
  await cell.click();
  const { frames, flips } = plainDifference(
    String(await download(page, 'c.config')),
    String(await download(page, 'b.config')),
  );
  await expect(cell.locator('strong')).toHaveText(grouped(frames));
  await expect(page.getByRole('img', { name: `difference between C and B: ${grouped(flips)} flip` })).toBeVisible();
  expect(String(await download(page, 'c-to-b.patch')).match(/^frame /gm) ?? []).toHaveLength(frames);

  await page.getByRole('button', { name: 'Remove Design A' }).click();
  await expect(slot(page, 'A')).toContainText('or.bench');
  await finished(page);
  await expect(region(page, 'Transitions')).toHaveCount(0);
});

test('each paper’s method runs beside ours, with the counts of the command line', async ({ page }) => {
  await chooseDesigns(page, and, xor);
  await finished(page);
  for (const method of ['Raghuraman', 'Xue', 'Rullmann']) {
    await page.getByRole('button', { name: `Run ${method}` }).click();
    const { optimized } = framewiseJson('compare', and, xor, '--method', method.toLowerCase());
    const cells = page.getByRole('row', { name: method }).getByRole('cell');
    await expect(cells.nth(0)).toHaveText(new RegExp(`^${grouped(optimized.frames)} `));
    await expect(cells.nth(1)).toHaveText(new RegExp(`^${grouped(optimized.flips)} `));
  }
  await page.getByRole('button', { name: 'Show Rullmann' }).click();
  await expect(region(page, 'Answer')).toContainText('by the method of Rullmann and Merker');
  await expect(region(page, 'Shared between the designs')).toContainText(/Route edges\d/);
  await expect(page.getByRole('button', { name: 'Show Framewise' })).toBeVisible();
});

test('the sweep draws the points of the command line', async ({ page }) => {
  await chooseDesigns(page, and, xor);
  await page.getByRole('button', { name: 'Run the sweep' }).click();
  const { points } = framewiseJson('sweep', and, xor);
  await expect(page.getByRole('img', { name: `at ${points.length} speed budgets` })).toBeVisible();
  await page.getByText('The sweep’s figures').click();
  await expect(region(page, 'Saving against speed').locator('td:nth-child(3)')).toHaveText(
    points.map((point) => grouped(point.flips)),
  );
});

test('a configuration as A fixes the fabric and is left as it is', async ({ page }) => {
  const onChip = join(scratchFolder(), 'on-chip.config');
  framewiseJson('compile', and, '--fabric', 'k4n4', '--grid', '5', '--channel-width', '24', '--out', onChip);
  await chooseDesigns(page, onChip, xor);
  await finished(page);
  await expect(page.getByLabel('Update')).toBeChecked();
  await expect(page.getByLabel('Fabric', { exact: true })).toBeDisabled();
  expect(String(await download(page, 'a.config'))).toBe(readText(onChip));
  await page.getByLabel('Choose a file for Design B').setInputFiles(onChip);
  await expect(slot(page, 'B').getByRole('alert')).toContainText('a configuration can only be design A');
});
