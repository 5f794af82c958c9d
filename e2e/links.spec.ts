import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, type Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { Random } from '../src/core/support/random.ts';
import { readLink } from '../src/flow/project/link.ts';
import { audit } from './audit.ts';
import { download, enter, finished, region, slot, test } from './page.ts';
import {
  button,
  dropOnPage,
  expectStoredSeeds,
  fragmentOf,
  SMALL,
  savedProject,
  seedField,
  shared,
  storedRecords,
} from './sharing.ts';
import { arrivedAt, scrubTo, settled, shown } from './stepping.ts';

const go = (page: Page, fragment: string) => page.evaluate((hash) => location.assign(hash), fragment);

async function configurations(page: Page) {
  await go(page, '#/compare');
  await finished(page);
  const files = Object.entries(unzipSync(await download(page, 'zip')));
  return files.filter(([path]) => path.endsWith('.config')).map(([path, bytes]) => [path, strFromU8(bytes)]);
}

test('a link gives a fresh profile the same bits, view, selection and point in the anneal', async ({
  page,
  browser,
}) => {
  await go(page, fragmentOf({ ...SMALL, view: 'annealing', selected: { kind: 'signal', name: 'a0' } }));
  await settled(page);
  await enter(page, 'Seed', '7');
  await page.getByRole('radio', { name: 'B alone' }).check();
  await settled(page);
  await enter(page, 'Cooling factor', '0.7');
  await settled(page);
  await scrubTo(page, 123);
  const [link, scene] = [await shared(page), await shown(page)];
  expect(link.length).toBeLessThan(700);

  const other = await (await browser.newContext()).newPage();
  await other.goto(link);
  await arrivedAt(other, 123);
  await expect(other).toHaveURL(/#\/annealing\?design=b$/);
  await expect(region(other, 'Inspector')).toContainText('Signal a0');
  expect(await shown(other)).toEqual(scene);
  const bits = await configurations(page);
  expect(bits).toHaveLength(4);
  expect(await configurations(other)).toEqual(bits);

  // The anneal's view is not opened after the reload, and its place is passed on all the same.
  await expectStoredSeeds(other, [7]);
  await other.reload();
  expect(JSON.parse(String(await savedProject(other))).pieces.annealing.move).toBe(123);
  await enter(other, 'Seed', '8');
  expect(JSON.parse(String(await savedProject(other))).pieces.annealing.move).toBe(0);
  await other.context().close();
});

test('the link of version 1 opens, with the state of every view, beside the work that was there', async ({ page }) => {
  await enter(page, 'Seed', '5');
  await go(page, readFileSync('test/fixtures/project-v1/link.txt', 'utf8').trim());
  await arrivedAt(page, 40);
  const { pieces, selected, pinnedNets } = JSON.parse(readFileSync('test/fixtures/project-v1/work.framewise', 'utf8'));
  expect(JSON.parse(String(await savedProject(page)))).toMatchObject({ pieces, selected, pinnedNets });
  await go(page, '#/routing');
  await arrivedAt(page, 9);
  await go(page, '#/packing');
  await expect(page.getByRole('slider')).toHaveValue('2');
  await button(page, 'Share').click();
  await expect(page.getByRole('list', { name: 'Earlier work' }).getByRole('listitem')).toHaveCount(1);
  await audit(page);
  await page.keyboard.press('Escape');

  await button(page, 'Back to my work').click();
  await expect(seedField(page)).toHaveValue('5');
  await expect(slot(page, 'A')).toContainText('Drop a netlist');
});

test('a link neither gives a student’s answers away nor takes them', async ({ page, site }) => {
  const exercises = { student: 'Ada', attempts: [] };
  await expect(seedField(page)).toBeVisible();
  await dropOnPage(
    page,
    'own.framewise',
    JSON.stringify({ format: 'framewise-project', version: 1, pieces: { exercises } }),
  );
  await expectStoredSeeds(page, [1]);
  expect(readLink(new URL(await shared(page)).hash).pieces).toEqual({});
  await page.goto(`${site}?from=slide${fragmentOf({ settings: { seed: 3 } })}`);
  await expect(seedField(page)).toHaveValue('3');
  expect(JSON.parse(String(await savedProject(page))).pieces).toEqual({ exercises });
});

test('a damaged link or a newer one changes nothing, and too large a design gets a file', async ({ page }) => {
  await enter(page, 'Seed', '5');
  const link = fragmentOf(SMALL);
  await go(page, link.slice(0, -9));
  await expect(page.getByRole('alert')).toContainText('The link is damaged or cut short');
  await expectStoredSeeds(page, [5]);
  await go(page, link.replace('share=1.', 'share=2.'));
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('The link is from a newer Framewise');
  await expect(seedField(page)).toHaveValue('5');

  const random = new Random(1);
  const text = `INPUT(a)\nOUTPUT(y)\ny = NOT(a)\n# ${Array.from({ length: 4000 }, () => random.below(1e6))}\n`;
  await page
    .getByLabel('Choose a file for Design A')
    .setInputFiles({ name: 'long.bench', mimeType: '', buffer: Buffer.from(text) });
  await expect(slot(page, 'A')).toContainText('1 in');
  await button(page, 'Share').click();
  await expect(page.getByRole('dialog')).toContainText('too large for a link');
  expect(JSON.parse(String(await download(page, 'Save a project file'))).designs[0].text).toBe(text);
});

test('names in a link or a project stay text', async ({ page }) => {
  const MARKUP = '<img src=x>';
  const design = (name: string, row: string) => ({
    name,
    text: `.model m\n.inputs <img/src=x> =1+1\n.outputs y\n.names <img/src=x> =1+1 y\n${row} 1\n.end\n`,
  });
  const work = {
    designs: [design(`${MARKUP}.blif`, '11'), design('=1+1.blif', '10')],
    pinnedNets: [{ name: MARKUP, colour: 1 }],
  };
  await go(
    page,
    fragmentOf({ ...work, parameters: { x: `">${MARKUP}` }, selected: { kind: 'signal', name: '<img/src=x>' } }),
  );
  await finished(page);
  await expect(region(page, 'Answer')).toContainText(`${MARKUP}.blif`);
  const csv = String(await download(page, 'report.csv'));
  expect(csv).toContain("'=1+1");
  expect(csv).not.toMatch(/(^|,)"?=/m);
  expect(await shared(page, 'HTML for a course page')).not.toContain('<img');

  await dropOnPage(
    page,
    `${MARKUP}.framewise`,
    JSON.stringify({ format: 'framewise-project', version: 1, view: MARKUP }),
  );
  await expect(page.getByRole('main')).toContainText(`${MARKUP}.framewise is open`);
  await expect(page.getByRole('alert')).toContainText(`There is no view called “${MARKUP}”`);
  await button(page, 'Share').click();
  await expect(page.getByRole('list', { name: 'Earlier work' })).toContainText(`${MARKUP}.blif, =1+1.blif`);
  await expect(page.locator('img[src=x]')).toHaveCount(0);
});

test('a view embeds in the page of another site, and leaves the stored work alone', async ({ page, site, browser }) => {
  await go(page, fragmentOf({ ...SMALL, view: 'annealing', pieces: { annealing: { move: 50 } } }));
  await arrivedAt(page, 50);
  const snippet = await shared(page, 'HTML for a course page');

  const context = await browser.newContext();
  const own = await context.newPage();
  await own.goto(site);
  await enter(own, 'Seed', '5');
  await expectStoredSeeds(own, [5]);
  const before = await storedRecords(own);
  const course = await context.newPage();
  const server = createServer((_, response) => response.setHeader('Content-Type', 'text/html').end(snippet)).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  // Under the first name it is another site. Under the second, its frame could reach the stored work.
  for (const host of ['127.0.0.1', 'localhost']) {
    await course.goto(`http://${host}:${(server.address() as AddressInfo).port}/`);
    const frame = course.frameLocator('iframe');
    await expect(frame.getByRole('slider', { name: /^Scrub/ })).toHaveValue('50');
    await expect(frame.getByRole('navigation')).toHaveCount(0);
    await expect(frame.getByRole('alert')).toHaveCount(0);
  }
  const open = course.frameLocator('iframe').getByRole('link', { name: 'Open in Framewise' });
  const first = (await open.getAttribute('href')) as string;
  await course
    .frameLocator('iframe')
    .getByRole('slider', { name: /^Scrub/ })
    .fill('77');
  await expect(open).not.toHaveAttribute('href', first);
  expect(await storedRecords(own)).toEqual(before);
  const [whole] = await Promise.all([context.waitForEvent('page'), open.click()]);
  await arrivedAt(whole, 77);
  await expect(button(whole, 'Back to my work')).toBeVisible();
  await context.close();
  server.close();
});
