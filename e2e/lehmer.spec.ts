import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { chainFile, framewiseJson, readText, scratchFile } from '../test/cli/framewise.ts';
import { scratchFolder } from '../test/support/outside.ts';
import { audit } from './audit.ts';
import { chooseDesigns, download, enter, grouped, region, test } from './page.ts';

const code = (page: Page) => page.getByRole('status', { name: 'Lehmer code' });
const bits = (page: Page) => page.getByRole('group', { name: 'The bits' });
const input = (page: Page, select: number) =>
  page.getByRole('slider', { name: `The input with select ${select}`, exact: true });

test.beforeEach(async ({ page, site }) => {
  await page.goto(`${site}#/lehmer`);
});

test('dragging an input, the arrow keys and a click on a bit change the code and the decoder', async ({ page }) => {
  await enter(page, 'Selects, pin by pin', '1 2 3 4');
  await expect(code(page)).toHaveText('0000');
  await input(page, 4).dragTo(input(page, 1));
  await expect(code(page)).toHaveText('3000');
  await expect(bits(page)).toHaveText('0011');
  await input(page, 2).press('ArrowRight');
  await expect(input(page, 2)).toBeFocused();
  await expect(code(page)).toHaveText('3010');
  await page.getByRole('button', { name: 'Address 1' }).click();
  await expect(bits(page)).toHaveText('1111');
  await expect(region(page, 'The decoder at work').getByRole('img')).toHaveAccessibleName(
    'The selects 4, 2, 3, 1 give the digits 3110, and from address 0 the bits 1111.',
  );
  await enter(page, 'Selects, pin by pin', '1 1');
  await expect(page.getByRole('alert')).toHaveText(/all differ/);

  await page.getByRole('button', { name: 'The paper’s example' }).click();
  await expect(code(page)).toHaveText('56012210');
  const decoder = join(scratchFolder(), 'decoder.v');
  const { gates } = framewiseJson('lehmer', 'decoder', '-k', '8', '--out', decoder);
  await expect(page.getByText(`${gates} gates`)).toBeVisible();
  expect(String(await download(page, 'lehmer_decoder.v'))).toBe(readText(decoder));
});

test('a pair is packed, unpacked, marked and costed as on the command line, and axe finds nothing', async ({
  page,
}) => {
  const [designs, out] = [[chainFile('AND'), chainFile('XOR')], scratchFolder()];
  await chooseDesigns(page, ...designs);
  framewiseJson('compare', ...designs, '--jobs', '1', '--out', out);
  const [a, b] = ['a', 'b'].map((letter) => join(out, 'optimized', `${letter}.config`));
  const [packed, unpacked] = ['b.lehmer', 'b.config'].map((name) => join(out, name));
  const report = framewiseJson('lehmer', 'pack', b, '--out', packed);
  framewiseJson('lehmer', 'unpack', packed, '--out', unpacked);
  const cost = framewiseJson('lehmer', 'cost', a, b);

  await expect(
    page.getByRole('table', { name: 'Optimized' }).getByRole('row', { name: 'Frames to write' }),
  ).toContainText(grouped(cost.before.frames) + grouped(cost.after.frames), { timeout: 120_000 });
  await region(page, 'On real bits').getByRole('radio', { name: 'B', exact: true }).check();
  await region(page, 'On real bits').getByRole('radio', { name: 'Optimized' }).check();
  await expect(page.getByRole('row', { name: 'LUT bits' })).toContainText(grouped(report.lutBitsAfter));
  expect(String(await download(page, 'b.lehmer'))).toBe(readText(packed));
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.getByLabel('Unpack a file').setInputFiles(packed),
  ]);
  expect(readFileSync(await file.path(), 'utf8')).toBe(readText(unpacked));

  await enter(page, 'The mark', '<b>©</b>');
  await expect(page.getByText('9 bytes and their check')).toBeVisible();
  const marked = scratchFile('marked.config', String(await download(page, 'b-marked.config')));
  await page.getByLabel('Read a configuration’s mark').setInputFiles(marked);
  await expect(page.getByText('marked.config is marked “<b>©</b>”.')).toBeVisible();

  await page.getByRole('button', { name: 'The paper’s example' }).click();
  await audit(page);
});
