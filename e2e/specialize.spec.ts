import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { framewiseJson, plainDifference, readText, scratchFile } from '../test/cli/framewise.ts';
import { scratchFolder } from '../test/support/outside.ts';
import { audit } from './audit.ts';
import { chooseDesigns, download, enter, grouped, region, test } from './page.ts';

const COMPILED = { timeout: 120_000 };
const figures = (page: Page, name: string) =>
  region(page, 'Side by side')
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name, exact: true }) })
    .getByRole('cell');
const chooseCircuit = (page: Page, name: string) => page.getByRole('combobox', { name: 'Circuit' }).selectOption(name);
const written = (page: Page) => region(page, 'Change the values').getByRole('status').first();

test.beforeEach(async ({ page, site }) => {
  await page.goto(`${site}#/specialize`);
});

test('a multiplier is specialized as on the command line, and axe finds nothing', async ({ page }) => {
  const folder = scratchFolder();
  const [design, params, a, b] = ['multiplier.bench', 'params', 'a.config', 'b.config'].map((name) =>
    join(folder, name),
  );
  framewiseJson('generate', 'multiplier', '--out', design, '--params', params);
  const specialize = (value: number, ...more: string[]) =>
    framewiseJson(
      'specialize',
      design,
      '--params',
      params,
      '--values',
      scratchFile('values', `c ${value}`),
      '--out',
      ...more,
    );
  specialize(3, a);
  const report = specialize(200, b, '--cost');
  const { frames, flips } = plainDifference(readText(a), readText(b));

  await expect(figures(page, 'LUTs').nth(0)).toHaveText(grouped(report.conventional.luts), COMPILED);
  await expect(figures(page, 'LUTs').nth(1)).toHaveText(grouped(report.luts));
  await expect(region(page, 'When it pays')).toContainText(`${grouped(report.cost.breakEvenCycles)} cycles`);
  await enter(page, 'c', '256');
  await expect(page.getByRole('alert')).toHaveText('c must be a whole number from 0 to 255.');
  await enter(page, 'c', '3');
  await expect(page.getByRole('textbox', { name: 'c', exact: true })).toHaveValue('3');
  await enter(page, 'c', '200');
  await expect(written(page)).toContainText(`${frames} frames to write, with ${flips} flips`);
  expect(String(await download(page, 'multiplier.config'))).toBe(readText(b));

  await audit(page);
});

test('the multiplexer ends on the paper’s last row of reduced cuts', async ({ page }) => {
  await chooseCircuit(page, 'multiplexer');
  const cuts = region(page, 'Reduced cuts');
  await expect(cuts).toContainText('1 of 7', COMPILED);
  await cuts.getByRole('slider').press('End');
  await expect(cuts).toContainText('becomes one of the 2 LUTs');
  await expect(
    cuts
      .getByRole('row')
      .filter({ hasText: /\} best/ })
      .getByRole('cell')
      .first(),
  ).toHaveText('2');
});

test('a design’s ticked input steers routing, and a switch opens as a function of it', async ({ page }) => {
  const gates = 'n = NOT(p)\nu = AND(n, a)\nv = AND(p, b)\ny = OR(u, v)\n';
  await chooseDesigns(page, scratchFile('choice.bench', `INPUT(a)\nINPUT(b)\nINPUT(p)\nOUTPUT(y)\n${gates}`));
  await chooseCircuit(page, 'design');
  await page.getByRole('checkbox', { name: 'Find tunable connections' }).check();
  await page.getByRole('checkbox', { name: 'p 1 bit' }).check();
  await expect(figures(page, 'Tunable connections').nth(1)).toHaveText('1', COMPILED);
  await expect(figures(page, 'LUTs').nth(1)).toHaveText('0');
  await enter(page, 'p', '0');
  await enter(page, 'p', '1');
  await expect(written(page)).toContainText(/^[1-9]\d* frames? to write/);
  await expect(region(page, 'Tuning function').getByRole('status').first()).toHaveText(/^(p = 1|¬p = 0)$/);
});
