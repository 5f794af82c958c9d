/** The page as a user meets it, served from the production build. */
import { readFileSync } from 'node:fs';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { serveSite } from '../scripts/site.ts';
import { findOnPath, hasShared } from '../test/support/outside.ts';

/** Every test also checks that the page throws nothing, and asks nothing of another origin. */
export const test = base.extend<object, { site: string }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const site = await serveSite();
      await use(site.url);
      site.stop();
    },
    { scope: 'worker' },
  ],
  page: async ({ page, site }, use) => {
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on(
      'console',
      (message) => message.text().includes('Content Security Policy') && problems.push(message.text()),
    );
    page
      .context()
      .on(
        'request',
        (request) => new URL(request.url()).origin !== new URL(site).origin && problems.push(request.url()),
      );
    await page.goto(site);
    await use(page);
    expect(problems).toEqual([]);
  },
});

export function needShared() {
  if (!hasShared && process.env.CI) throw new Error('../shared is not there');
  test.skip(!hasShared, '../shared is not there');
}

export function needIcestorm() {
  const isThere = ['yosys', 'nextpnr-ice40', 'icepack'].every((tool) => findOnPath(tool) !== undefined);
  if (!isThere && process.env.CI) throw new Error('Yosys, nextpnr-ice40 or IceStorm is not on PATH');
  test.skip(!isThere, 'Yosys, nextpnr-ice40 or IceStorm is not on PATH');
}

/** All at once, on A. */
export const dropBitstreams = (page: Page, ...paths: string[]) =>
  page.getByLabel('Choose a file for Design A').setInputFiles(paths);

export const settled = (page: Page) => expect(page.locator('[aria-busy=true], main progress')).toHaveCount(0);

export function region(page: Page, name: string) {
  return page.getByRole('region', { name, exact: true });
}

export function slot(page: Page, letter: string) {
  return page.getByRole('group', { name: `Design ${letter}` });
}

/** Picks files for A, B and on, one after another. */
export async function chooseDesigns(page: Page, ...paths: string[]) {
  for (const [design, path] of paths.entries()) {
    await page.getByLabel(design < 2 ? `Choose a file for Design ${'AB'[design]}` : 'Add a design').setInputFiles(path);
    await expect(slot(page, 'ABCD'[design]).getByText(/ out · |Configuration of/)).toBeVisible();
  }
}

export async function finished(page: Page) {
  await expect(
    page.getByRole('status').getByText('Finished.').or(page.getByRole('main').getByRole('alert')),
  ).toBeAttached({ timeout: 170_000 });
  await expect(page.getByRole('main').getByRole('alert')).toHaveText([]);
  await expect(page.getByText('Proved equal to the sources')).toBeVisible();
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
}

export async function enter(page: Page, label: string, text: string) {
  await page.getByRole('textbox', { name: label, exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

export async function download(page: Page, button: string, within: Page | Locator = page) {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    within.getByRole('button', { name: button }).click(),
  ]);
  return readFileSync(await file.path());
}

export async function downloadReport(page: Page) {
  return JSON.parse(String(await download(page, 'report.json')));
}

export const grouped = (count: number) => count.toLocaleString('en-US');
