import { expect, type Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { designFilters, modeFile, readFilters } from '../src/labs/fir/engine/fir.ts';
import { DEFAULT_FIR_OPTIONS } from '../src/labs/fir/engine/options.ts';
import { MERGE_EXAMPLES } from '../src/labs/merge/engine/examples.ts';
import { mergeDesigns } from '../src/labs/merge/engine/merge-designs.ts';
import { DEFAULT_MERGE_OPTIONS } from '../src/labs/merge/engine/options.ts';
import { scratchFile } from '../test/cli/framewise.ts';
import { textFile } from '../test/support/flows.ts';
import { audit } from './audit.ts';
import { download, enter, finished, region, test } from './page.ts';

async function settled(page: Page) {
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0, { timeout: 120_000 });
}

test('the merge lab shows the paper’s adder, obeys a prohibition, and compiles both realizations', async ({
  page,
  site,
}) => {
  await page.goto(`${site}#/merge`);
  await page.getByRole('button', { name: 'Full adder and subtractor' }).click();
  await expect(page.getByText('Weight 9 = type 3 + position 3 + depth 3.')).toBeVisible();
  await expect(page.getByText('That leaves 1 reconfigurable region with 1 multiplexer.')).toBeVisible();
  await expect(page.getByText('all three configurations read back')).toBeVisible({ timeout: 120_000 });
  expect(Object.keys(unzipSync(await download(page, 'configurations.zip')))).toContain('mode0-to-mode1.patch');
  await settled(page);
  await audit(page);

  await page.getByRole('button', { name: 'u2 and u2: 9, matched' }).focus();
  for (const key of ['ArrowDown', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await page.getByRole('radio', { name: 'Forbidden' }).check();
  await expect(page.getByRole('button', { name: 'u3 and u3: 9', exact: true })).toBeVisible();
  const [a, b] = MERGE_EXAMPLES[0].files().map(({ name, text }) => textFile(name, text));
  const { blif } = await mergeDesigns([a, b], { ...DEFAULT_MERGE_OPTIONS, forbidden: [['u3', 'u3']] });
  expect(String(await download(page, 'merged.blif'))).toBe(blif);

  await page.getByRole('button', { name: 'Sobel and Gaussian filters' }).click();
  await expect(page.getByRole('heading', { name: 'sobel.blif merged with gaussian.blif' })).toBeVisible();
  await enter(page, 'Component of A', 'sub1');
  await enter(page, 'Component of B', 'add2');
  await page.getByRole('button', { name: 'Open these instances' }).click();
  await expect(region(page, 'Graph of B')).toContainText('Inside add2');
});

test('the filter lab reads a spreadsheet, paints, and has the comparison check its estimate', async ({
  page,
  site,
}) => {
  await page.goto(`${site}#/fir`);
  const file = scratchFile('taps.csv', '\ufeffBank\r\n0,5;1;-1,5;1\r\n1;1;0;2\r\n');
  await page.getByLabel('Open a file of coefficients').setInputFiles(file);
  await expect(page.getByRole('alert')).toContainText('taps.csv:2: coefficient 1, "0,5", is not a whole number');
  await enter(page, 'Scale', '2');
  await enter(page, 'Input bits', '3');
  await enter(page, 'Brush', '5');
  await settled(page);
  await page.getByRole('button', { name: 'Tap 2: -3' }).click();
  const text = '1, 2, 5, 2\n2, 2, 0, 4\n';
  await expect(page.getByLabel('Coefficients, one row for each mode')).toHaveValue(text);
  await page.getByRole('slider', { name: 'Level' }).fill('2');
  await page.getByRole('slider', { name: 'Factor' }).fill('1');
  await expect(region(page, 'Area against reconfiguration')).toContainText('Reconfigured0 0% of the largest mode');
  await settled(page);
  await audit(page);

  const filters = readFilters(textFile('taps', text), { ...DEFAULT_FIR_OPTIONS, inputBits: 3 });
  const design = designFilters(filters, { level: 2, factor: 1 });
  await expect(page.locator('.fir-figures strong').first()).toHaveText(`${design.report.area}`);
  expect(strFromU8(unzipSync(await download(page, 'Verilog'))['mode1.v'])).toBe(modeFile(design, 1, 'v').text);

  await page.getByRole('button', { name: 'Compare these modes' }).click();
  await finished(page);
  await expect(region(page, 'The filter’s estimate against real frames')).toContainText('The estimate rewrites 0.0%');
});
