import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { test as base, expect, type Page } from '@playwright/test';
import sirv from 'sirv';
import { writeServiceWorker } from '../scripts/offline.ts';
import { CONTENT_SECURITY_POLICY } from '../src/cli/content-policy.ts';
import { builtDesign } from '../test/support/icestorm.ts';
import { scratchFolder } from '../test/support/outside.ts';
import { dropBitstreams, finished, needIcestorm, region, settled, slot } from './page.ts';
import { button, fragmentOf, SMALL } from './sharing.ts';

const FOLDER = '/courses/fpga%201';
/** Its grid has room for the Lehmer lab's watermark. */
const TINY = fragmentOf({ ...SMALL, settings: { ...SMALL.settings, grid: 7 }, designs: 'full-adder' });

interface Host {
  readonly url: string;
  readonly asked: string[];
  /** With no folder, every connection is dropped. */
  serve(folder: string | undefined): void;
}

/** A host with the strict policy and a sub-path, whose files no browser may cache. */
const test = base.extend<{ host: Host }>({
  serviceWorkers: 'allow',
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  host: async ({}, use) => {
    let site: string | undefined = 'dist/site';
    const asked: string[] = [];
    const server = createServer((request, response) => {
      if (site === undefined) return void request.socket.destroy();
      asked.push(request.url as string);
      request.url = request.url?.startsWith(`${FOLDER}/`) ? request.url.slice(FOLDER.length) : '/nowhere';
      response.setHeader('Content-Security-Policy', CONTENT_SECURITY_POLICY);
      response.setHeader('Cache-Control', 'no-store');
      sirv(site, { dev: true })(request, response);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const serve = (folder: string | undefined): void => {
      site = folder;
    };
    await use({ url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}/`, asked, serve });
    server.closeAllConnections();
    server.close();
  },
});

const isKept = (page: Page) =>
  page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated', undefined, { timeout: 90_000 });
const cacheCount = (page: Page) => page.evaluate(async () => (await caches.keys()).length);
const entryOf = (page: Page) => page.locator('script[type=module]').getAttribute('src');

/** The built site as a release that changed every script and style would leave it: none of the old names is there. */
async function nextVersion() {
  const site = scratchFolder();
  mkdirSync(join(site, 'assets'));
  const assets = readdirSync('dist/site/assets');
  const changed = new Set(assets.filter((name) => /\.(js|css)$/.test(name)));
  const renamed = (text: string) =>
    text.replace(/[\w.-]+\.(js|css)\b/g, (name) => (changed.has(name) ? `next-${name}` : name));
  for (const path of ['index.html', 'icon.svg', ...assets.map((name) => `assets/${name}`)]) {
    const from = join('dist/site', path);
    if (/\.(js|css|html)$/.test(path)) writeFileSync(join(site, renamed(path)), renamed(readFileSync(from, 'utf8')));
    else symlinkSync(resolve(from), join(site, path));
  }
  await writeServiceWorker(site);
  return site;
}

test('after one visit every view works with the network off, and Verilog once it has been used', async ({
  page,
  host,
}) => {
  await page.goto(host.url);
  await isKept(page);
  expect(host.asked.filter((url) => /yosys\.core|\.v$/.test(url))).toEqual([]);

  host.serve(undefined);
  await page.context().setOffline(true);
  const failures: string[] = [];
  page.on(
    'requestfailed',
    (request) => request.failure()?.errorText !== 'net::ERR_ABORTED' && failures.push(request.url()),
  );
  await page.goto(`${host.url}index.html?from=slide${TINY}`);
  await finished(page);
  const visited = new Set<string>();
  for (const section of await page.getByRole('navigation', { name: 'Sections' }).getByRole('link').all()) {
    await section.click();
    await expect(section).toHaveAttribute('aria-current', 'true');
    for (const view of await page.locator('.view-links a').all()) {
      await view.click();
      await expect(view).toHaveAttribute('aria-current', 'page');
      await expect(page.getByRole('main').locator('[aria-busy=true], progress')).toHaveCount(0);
      await expect(page.getByRole('alert')).toHaveText([]);
      visited.add(await page.title());
    }
  }
  expect(visited.size).toBeGreaterThan(15);
  expect(failures).toEqual([]);

  host.serve('dist/site');
  await page.context().setOffline(false);
  await page.goto(host.url);
  await page.getByLabel('Choose a file for Design A').setInputFiles('test/fixtures/export/traffic.v');
  await expect(slot(page, 'A')).toContainText(/traffic\.v.* FF/, { timeout: 90_000 });
  await button(page, 'Share').click();
  await expect(page.getByRole('dialog')).toContainText('works without a network, Verilog too');
  host.serve(undefined);
  await page.context().setOffline(true);
  await page.reload();
  await expect(slot(page, 'A')).toContainText(/traffic\.v.* FF/, { timeout: 90_000 });
});

test('a chip’s data is fetched only for its bitstreams, which then open with the network off', async ({
  page,
  host,
}) => {
  needIcestorm();
  const chips = () => [...new Set(host.asked.flatMap((url) => /chipdb-\w+/.exec(url) ?? []))];
  await page.goto(host.url);
  await isKept(page);
  expect(chips()).toEqual([]);
  await dropBitstreams(page, builtDesign('counter').bin, builtDesign('pll').bin);
  const answer = await region(page, 'Answer').innerText();
  await settled(page);
  expect(chips()).toEqual(['chipdb-1k']);

  host.serve(undefined);
  await page.context().setOffline(true);
  await page.reload();
  await expect(region(page, 'Answer')).toHaveText(answer, { useInnerText: true });
  await expect(page.getByRole('img', { name: /^The difference between A and B/ })).toBeVisible();
  await settled(page);
  await expect(page.getByRole('alert')).toHaveText([]);
});

test('a new version leaves an open tab working, and the old one goes when its last tab has', async ({ page, host }) => {
  await page.goto(host.url);
  const next = await nextVersion();
  await isKept(page);
  host.serve(next);
  const other = await page.context().newPage();
  await other.goto(host.url);
  expect(await entryOf(other)).toContain('next-');
  await expect(page.getByRole('main')).toContainText('There is a new version', { timeout: 90_000 });
  await expect(other.getByRole('main')).not.toContainText('There is a new version');

  // This tab has not loaded its workers or its cards yet, and the server no longer has them.
  await page.evaluate((hash) => location.assign(hash), TINY);
  await finished(page);
  expect(await cacheCount(page)).toBe(2);

  await other.close();
  host.serve(undefined);
  await Promise.all([page.waitForEvent('load'), button(page, 'Reload').click()]);
  await expect(slot(page, 'A')).toContainText('full-adder.blif');
  expect(await entryOf(page)).toContain('next-');
  await expect.poll(() => cacheCount(page)).toBe(1);
});
