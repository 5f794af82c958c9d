import { expect } from '@playwright/test';
import { framewiseJson, readText, scratchFile } from '../test/cli/framewise.ts';
import { scratchFolder } from '../test/support/outside.ts';
import { download, enter, finished, slot, test } from './page.ts';
import { button, dropOnPage, expectStoredSeeds, savedProject, seedField, storedRecords } from './sharing.ts';

const PROJECT = readText('test/fixtures/project-v1/work.framewise');
const RECORD = JSON.parse(readText('test/fixtures/project-v1/stored-record.txt'));

test('the stored record of version 1 opens, and as a project file gives the command line the page’s bits', async ({
  page,
}) => {
  await expect(seedField(page)).toBeVisible();
  await storedRecords(page, [RECORD]);
  await page.reload();
  await finished(page);
  await expect(seedField(page)).toHaveValue('7');
  const project = String(await savedProject(page));
  expect(JSON.parse(project)).toMatchObject({ ...JSON.parse(PROJECT), view: 'compare' });
  const out = scratchFolder();
  framewiseJson('compare', scratchFile('saved.framewise', project), '--jobs', '1', '--out', out);
  expect(String(await download(page, 'a-to-b.patch'))).toBe(readText(out, 'optimized/a-to-b.patch'));
});

test('a project that is dropped opens, a bad one changes nothing, and an unreadable edit survives a reload', async ({
  page,
}) => {
  await expect(seedField(page)).toBeVisible();
  await dropOnPage(page, 'work.framewise', PROJECT);
  await expect(slot(page, 'A')).toContainText('parity.bench');
  for (const [text, cause] of [
    [PROJECT.slice(0, 900), /bad\.framewise(:\d+)?: the project file is damaged or cut short/],
    [PROJECT.replace('"version": 1', '"version": 2'), /bad\.framewise is from a newer Framewise/],
    [
      PROJECT.replace('"move": 40', '"move": -1').replace('"seed": 7', '"seed": 9'),
      /at "pieces.annealing.move", too small/,
    ],
  ] as const) {
    await dropOnPage(page, 'bad.framewise', text);
    await expect(page.getByRole('alert')).toContainText(cause);
    await expect(seedField(page)).toHaveValue('7');
  }

  await button(page, 'Edit Design A').click();
  await page.locator('.cm-content').click();
  await page.keyboard.press('Control+End');
  await page.keyboard.insertText('w = NAND(');
  await expect.poll(async () => JSON.stringify((await storedRecords(page))[0].designs)).toContain('draft');
  await page.reload();
  await expect(page.locator('.cm-content')).toContainText('w = NAND(');
  await expect(slot(page, 'A')).toContainText('5 in · 2 out');
});

test('a stored record that is newer or damaged is told of, and never written over', async ({ page }) => {
  await expect(seedField(page)).toBeVisible();
  const newer = { ...RECORD, work: { ...RECORD.work, version: 2 } };
  await storedRecords(page, [newer]);
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('stored in this browser is from a newer Framewise');
  await enter(page, 'Seed', '5');
  await expectStoredSeeds(page, [5, 7]);

  const own = (await storedRecords(page)).find(({ id }) => id !== RECORD.id);
  const damaged = { ...own, designs: [{ name: 'a.blif' }] };
  await storedRecords(page, [damaged]);
  await page.reload();
  await expect(page.getByRole('alert')).toContainText('It is left as it is');
  await enter(page, 'Seed', '6');
  await expectStoredSeeds(page, [5, 6, 7]);
  expect(await storedRecords(page)).toEqual(expect.arrayContaining([newer, damaged]));
});

test('two tabs that change the same work each keep their own', async ({ page, site }) => {
  await enter(page, 'Seed', '5');
  await expectStoredSeeds(page, [5]);
  const other = await page.context().newPage();
  await other.goto(site);
  await expect(seedField(other)).toHaveValue('5');
  await enter(other, 'Seed', '6');
  await expectStoredSeeds(other, [6]);
  await enter(page, 'Seed', '8');
  await expect(page.getByRole('main')).toContainText('Another tab has changed this work too. Both are kept');
  await expectStoredSeeds(page, [6, 8]);
  await other.reload();
  await expect(seedField(other)).toHaveValue('6');
  await button(page, 'Open the other tab’s').click();
  await expect(seedField(page)).toHaveValue('6');
});

test('a full disk is told of, spares what was stored, and is got over', async ({ page }) => {
  await enter(page, 'Seed', '5');
  await expectStoredSeeds(page, [5]);
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    // The designs are written second, so the record's first half must be taken back.
    IDBObjectStore.prototype.put = function (value, key) {
      if (this.name === 'designs' && document.title === 'full') throw new DOMException('', 'QuotaExceededError');
      return put.call(this, value, key);
    };
    document.title = 'full';
  });
  await page.getByLabel('Choose a file for Design A').setInputFiles('test/fixtures/configuration-v1/a.blif');
  await expect(page.getByRole('alert')).toContainText('the disk, or this site’s share of it, is full');
  await enter(page, 'Seed', '6');
  expect(JSON.parse(String(await download(page, 'Save a project file'))).designs[0].name).toBe('a.blif');
  await expectStoredSeeds(page, [5]);
  await page.evaluate(() => {
    document.title = 'freed';
  });
  await enter(page, 'Seed', '8');
  await expectStoredSeeds(page, [8]);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('with storage blocked the page works, says so once there is work, and keeps the way back', async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('', 'SecurityError');
        },
      });
    }
  });
  await page.reload();
  await expect(seedField(page)).toBeVisible();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await enter(page, 'Seed', '5');
  await expect(page.getByRole('alert')).toContainText('this browser blocks storage');
  await page.getByLabel('Choose a file for Design B').setInputFiles('test/fixtures/project-v1/work.framewise');
  await expect(seedField(page)).toHaveValue('7');
  await button(page, 'Back to my work').click();
  await expect(seedField(page)).toHaveValue('5');
});
