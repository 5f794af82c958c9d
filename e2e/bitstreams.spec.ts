/** Real iCE40 bitstreams in the page, against the command line and against IceStorm's text. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { chainFile, framewise, framewiseJson } from '../test/cli/framewise.ts';
import { builtDesign, icepack, tool } from '../test/support/icestorm.ts';
import { scratchFolder } from '../test/support/outside.ts';
import { audit } from './audit.ts';
import { download, dropBitstreams, grouped, needIcestorm, region, settled, slot, test } from './page.ts';
import { savedProject, shared } from './sharing.ts';

const go = (page: Page, view: string) => page.evaluate((id) => location.assign(`#/${id}`), view);

function fileOf(name: string, contents: string | Uint8Array): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, contents);
  return path;
}

async function find(page: Page, name: string) {
  await page.getByRole('combobox', { name: /^Find/ }).fill(name);
  await expect(page.getByRole('listbox').getByRole('option').first()).toContainText(name);
  await page.keyboard.press('Enter');
}

test.beforeEach(async ({ page }) => {
  needIcestorm();
  await page.emulateMedia({ reducedMotion: 'reduce' });
});

test('two bitstreams give what diff and readback give, and open in every view of the bits', async ({ page }) => {
  const [a, b] = ['counter', 'pll'].map(builtDesign);
  const report = framewiseJson('diff', a.bin, b.bin);
  await dropBitstreams(page, a.bin, b.bin, a.pcf);
  await expect(region(page, 'Answer')).toContainText('IceStorm’s tools, not tried on silicon');
  for (const [name, count] of Object.entries({
    Frames: report.frames,
    'Bit flips': report.flips,
    'Flash pages': report.flash.pages,
    'Delta bytes': report.delta.bytes,
  }))
    await expect(region(page, name).locator('strong')).toHaveText(grouped(count));
  await settled(page);
  await expect(page.getByRole('main')).not.toContainText(/proved|saving|optimized/i);
  await expect(page.getByRole('img', { name: `Writes: ${grouped(200 * report.flips)} writes` })).toBeVisible();
  expect(JSON.parse(String(await download(page, 'diff.json')))).toEqual(report);
  const verilog = join(scratchFolder(), 'a.v');
  framewise('readback', a.bin, '--pcf', a.pcf, '--out', verilog);
  expect(String(await download(page, 'a.v'))).toBe(readFileSync(verilog, 'utf8'));
  await audit(page);

  await go(page, 'frames');
  await expect(page.getByRole('heading', { name: `${report.frames} of 576 frames differ` })).toBeVisible();
  await find(page, 'clk');
  const inspector = region(page, 'Inspector');
  await expect(inspector).toContainText('From pad');
  await inspector.locator('h3 + .links button').first().click();
  await inspector
    .getByRole('button', { name: /^B\d+\[\d+\].*: \d→\d$/ })
    .first()
    .click();
  await expect(inspector).toContainText('so it flips');
  await audit(page);

  await go(page, 'fabric');
  await expect(
    page.getByRole('img', { name: `The difference between A and B: ${grouped(report.flips)} flips` }),
  ).toBeVisible();
  await go(page, 'differences');
  await expect(page.getByRole('combobox', { name: 'Column' })).toBeVisible();
  await go(page, 'routing');
  await expect(page.getByRole('main')).toContainText('bitstreams are not compiled');
});

test('what cannot be compared is named, and what was loaded stays', async ({ page }) => {
  const [a, b, large] = ['counter', 'pll', 'fifo'].map(builtDesign);
  const bytes = readFileSync(b.bin);
  await dropBitstreams(page, a.bin, b.bin, a.pcf);
  await expect(region(page, 'Answer')).toBeVisible();
  const choose = (path: string) => page.getByLabel('Choose a file for Design B').setInputFiles(path);
  for (const [path, message] of [
    [fileOf('crc.bin', bytes.with(9000, bytes[9000] ^ 1)), /CRC/],
    [fileOf('cut.bin', bytes.subarray(0, 20_000)), /cut short/],
    [fileOf('other.bit', Buffer.from('ffffffffaa995566', 'hex')), /a Xilinx bitstream/],
  ] as const) {
    await choose(path);
    await expect(slot(page, 'B').getByRole('alert')).toContainText(message);
    await expect(slot(page, 'B')).toContainText('pll.bin is still loaded');
  }
  await page.getByLabel('Choose a PCF').setInputFiles(fileOf('bad.pcf', 'set_io clk\n'));
  await expect(region(page, 'Board').getByRole('alert').first()).toContainText(
    /bad\.pcf:1.*counter\.pcf is still loaded/,
  );
  await expect(region(page, 'Answer')).toBeVisible();

  const alert = page.getByRole('main').getByRole('alert');
  await choose(large.bin);
  await expect(alert).toContainText(/counter\.bin is for an iCE40 HX1K.* fifo\.bin for an iCE40 HX8K/);
  await choose(chainFile('AND'));
  await expect(alert).toContainText('can only be compared with another bitstream');
  await page.getByRole('button', { name: 'Remove Design B' }).click();
  await expect(page.getByRole('img', { name: /^Design A: \d+ elements/ })).toBeVisible();
});

test('an image is picked, an unexplained bit is shown, and all is kept by a reload, a project and a link', async ({
  page,
  site,
}) => {
  const a = builtDesign('counter');
  const odd = icepack(`${readFileSync(a.asc, 'utf8')}.extra_bit 1 330 5\n`);
  const both = join(scratchFolder(), 'both.bin');
  tool('icemulti', '-o', both, a.bin, odd);
  await dropBitstreams(page, a.bin, both, a.pcf);
  await expect(region(page, 'Answer')).toContainText('The bitstreams are the same');
  await page.getByLabel('Image of Design B').selectOption('1');
  const isWhole = async (each: Page) => {
    await expect(region(each, 'Answer')).toContainText('1 bit flip, in 1 frame');
    await expect(each.getByRole('row', { name: 'Unexplained bits 0 1' })).toBeVisible();
    await expect(region(each, 'Board')).toContainText(/counter\.pcf.*tq144, by the PCF/);
  };
  await isWhole(page);
  await find(page, '1.5:330');
  await expect(region(page, 'Inspector')).toContainText(/0 in A and 1 in B.*no known/i);

  const project = fileOf('work.framewise', await savedProject(page));
  await page.reload();
  await isWhole(page);
  const context = await page.context().browser()?.newContext({ serviceWorkers: 'block' });
  const other = (await context?.newPage()) as Page;
  await other.goto(site);
  await dropBitstreams(other, project);
  await isWhole(other);

  // Three images are too much for a link.
  await page.getByRole('button', { name: 'Remove Design B' }).click();
  await other.goto(await shared(page));
  await expect(other.getByRole('img', { name: /^Design A: \d+ elements/ })).toBeVisible();
  await expect(region(other, 'Board')).toContainText('counter.pcf');
  await context?.close();
});
