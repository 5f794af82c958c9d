import { gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { chainFile, scratchFile } from '../test/cli/framewise.ts';
import { audit } from './audit.ts';
import { chooseDesigns, finished, region, test } from './page.ts';

const designs = (['AND', 'OR', 'XOR'] as const).map((gate) => chainFile(gate));

test('axe finds nothing and nothing overflows, before and after a comparison', async ({ page }) => {
  await audit(page);
  await chooseDesigns(page, ...designs);
  await page.getByLabel('Choose a file for Design C').setInputFiles(scratchFile('empty.blif', ''));
  await finished(page);
  await page.locator('details').evaluateAll((all) => {
    for (const details of all) details.setAttribute('open', '');
  });
  await audit(page);
});

test('the keyboard alone starts an example, moves the fabric and reads the frames', async ({ page }) => {
  const skipLink = page.getByRole('button', { name: 'Skip to the view' });
  await expect(page.getByRole('button', { name: 'Two CRCs' })).toBeVisible();
  await page.keyboard.press('Tab');
  await expect(skipLink).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(page.getByRole('main')).toBeFocused();
  for (const stop of [
    page.getByRole('button', { name: 'Compare two designs' }),
    page.getByRole('link', { name: 'Watch the algorithms' }),
    page.getByRole('link', { name: 'Take a lesson' }),
    page.getByRole('button', { name: 'Adder and subtractor' }),
  ]) {
    await page.keyboard.press('Tab');
    await expect(stop).toBeFocused();
  }
  await page.keyboard.press('Enter');
  await finished(page);

  const canvas = region(page, 'On the fabric').getByRole('img');
  const drawn = () => canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL());
  const whole = await drawn();
  for (const key of ['+', 'ArrowRight']) {
    const before = await drawn();
    await canvas.press(key);
    await expect.poll(async () => (await drawn()) === before).toBe(false);
  }
  await canvas.press('0');
  await expect.poll(async () => (await drawn()) === whole).toBe(true);
  await region(page, 'On the fabric').getByRole('radio', { name: 'Difference' }).press('ArrowLeft');
  await expect(canvas).toHaveAccessibleName(/Optimized design B: \d+ elements and pads in use/);
  await expect.poll(async () => (await drawn()) === whole).toBe(false);

  for (const key of ['ArrowDown', 'ArrowRight', 'ArrowDown'])
    await page.getByRole('img', { name: /Conventional: \d+ frames/ }).press(key);
  await expect(page.getByText(/^Frame 1\.0\.1: /)).toBeVisible();
});

test('the first page needs under 250 kB of gzipped script, and works from a subfolder', async ({ page, site }) => {
  let bytes = 0;
  await page.route('**/*', async (route) => {
    const url = route.request().url();
    if (!url.startsWith(`${site}course/`)) return route.abort();
    const response = await route.fetch({ url: url.replace('course/', '') });
    const body = await response.body();
    if (url.endsWith('.js')) bytes += gzipSync(body).length;
    await route.fulfill({ response });
  });
  await page.goto(`${site}course/`);
  await expect(page.getByRole('button', { name: 'Two CRCs' })).toBeVisible();
  await page.waitForLoadState('networkidle');
  expect(bytes).toBeGreaterThan(0);
  expect(bytes).toBeLessThan(250_000);
  await chooseDesigns(page, designs[0]);
});
