import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { chainFile, framewiseJson } from '../test/cli/framewise.ts';
import { audit } from './audit.ts';
import { chooseDesigns, download, enter, region, test } from './page.ts';
import { csvRows, press } from './stepping.ts';

const [a, b] = [chainFile('AND', '=1+1 <img src=x>.bench'), chainFile('XOR')];

test.beforeEach(async ({ page }) => {
  await page.evaluate(() => location.assign('#/experiments'));
  await page.getByRole('radio', { name: 'Fast' }).check();
  await chooseDesigns(page, a, b);
});

test('a sweep of the width shows what does not route, and the command line’s figures for the rest', async ({
  page,
}) => {
  await page.getByRole('combobox', { name: 'Sweep' }).selectOption('channelWidth');
  await enter(page, 'Values', '2, 25');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('25 is odd');
  await enter(page, 'Values', '2, 24');
  await enter(page, 'Seeds for each value', '2');
  await press(page, 'Run');
  await expect(region(page, 'Experiment').getByRole('status')).toHaveText('4 of 4 runs finished.');

  const flips = ['1', '2'].map(
    (seed) =>
      framewiseJson('compare', a, b, '--effort', 'fast', '--channel-width', '24', '--seed', seed, '--jobs', '1')
        .optimized.flips,
  );
  const [header, ...rows] = String(await download(page, 'Save runs.csv'))
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  const column = (name: string) => rows.map((row) => row[header.indexOf(name)]);
  expect(column('status')).toEqual(['unroutable', 'unroutable', 'done', 'done']);
  expect(column('optimized.flips')).toEqual(['', '', ...flips.map(String)]);
  expect(column('a.file')[0]).toBe("'=1+1 <img src=x>.bench");
  const [mean, deviation] = (await csvRows(page, 'flips'))[3].slice(-2).map(Number);
  expect(mean).toBe((flips[0] + flips[1]) / 2);
  expect(deviation).toBeCloseTo(Math.abs(flips[0] - flips[1]) / Math.SQRT2, 9);
  await expect(page.getByRole('row', { name: '2 did not route' })).toBeVisible();
  expect(String(await download(page, 'Save flips.svg'))).toMatch(/✕2.*runs that did not route/s);

  const saved = unzipSync(await download(page, 'Save with its files'));
  expect(strFromU8(saved['experiment/sweep.sh'])).toContain(await page.locator('pre').innerText());
  expect(strFromU8(saved['experiment/=1+1 <img src=x>.bench'])).toBe(readFileSync(a, 'utf8'));
  await audit(page);
});

test('cancelling keeps the finished runs, and the rest go on behind another view', async ({ page }) => {
  await page.getByRole('combobox', { name: 'Run on' }).selectOption('B alone');
  await enter(page, 'Values', '0..1 by 0.025');
  await enter(page, 'Seeds for each value', '20');
  await press(page, 'Run');
  await expect(region(page, 'Results')).toBeVisible();
  await press(page, 'Cancel');
  const done = async () => (await csvRows(page, 'runs')).filter((row) => row[3] === 'done');
  const kept = await done();
  expect(kept.length).toBeGreaterThan(0);
  await press(page, `Run the other ${820 - kept.length}`);
  await page.evaluate(() => location.assign('#/glossary'));
  await expect(region(page, 'Results')).toHaveCount(0);
  await page.goBack();
  await expect(region(page, 'Experiment').getByRole('status')).not.toHaveText(`${kept.length} of 820 runs finished.`);
  await press(page, 'Cancel');
  expect(await done()).toEqual(expect.arrayContaining(kept));
});
