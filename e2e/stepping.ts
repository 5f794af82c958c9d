/** What the tests of the annealing and routing views share. */
import { expect, type Locator, type Page } from '@playwright/test';
import { EXAMPLE_PAIRS } from '../src/formats/examples/examples.ts';
import { textFile } from '../test/support/flows.ts';
import { download } from './page.ts';

const [EXAMPLE] = EXAMPLE_PAIRS.filter(({ id }) => id === 'unrelated');

export const FILES = EXAMPLE.files().map(({ name, text }) => textFile(name, text));

export async function openWithExample(page: Page, link: string) {
  await page.evaluate((hash) => location.assign(hash), link);
  await page.getByRole('main').getByRole('button', { name: EXAMPLE.title }).click();
  await settled(page);
}

export async function settled(page: Page) {
  await expect(page.locator('.stepping-scene canvas').first()).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole('main').locator('[aria-busy=true]')).toHaveCount(0);
}

export const press = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true }).click();

export const scrubber = (page: Page) => page.getByRole('slider', { name: /^Scrub/ });

export async function arrivedAt(page: Page, position: number) {
  await expect(scrubber(page)).toHaveValue(String(position));
  await settled(page);
}

export async function scrubTo(page: Page, position: number) {
  await scrubber(page).fill(String(position));
  await arrivedAt(page, position);
}

export const stepBy = (page: Page, unit: string) => page.getByRole('combobox', { name: 'Step' }).selectOption(unit);

/** The words and the pixels of the first scene. */
export function shown(page: Page) {
  return page
    .locator('.stepping-scene')
    .first()
    .evaluate(async (scene: HTMLElement) => {
      await new Promise(requestAnimationFrame);
      return { words: scene.textContent, pixels: scene.querySelector('canvas')?.toDataURL() };
    });
}

/** Without the header. */
export async function csvRows(page: Page, name: string) {
  const lines = String(await download(page, `Save ${name}.csv`))
    .trim()
    .split(/\r?\n/);
  return lines.slice(1).map((line) => line.split(','));
}
