/** How long the page takes to show two bitstreams. */
import { chromium } from '@playwright/test';
import { build } from 'vite';
import { launchOptions } from '../../scripts/chromium.ts';
import { serveSite } from '../../scripts/site.ts';
import { median } from '../report.ts';

const RUNS = 3;

/** From the choice of the files until their counts and the chip are on the screen, each time with nothing cached. */
export async function secondsToShow(paths: readonly string[]): Promise<number> {
  await build({ logLevel: 'error' });
  const site = await serveSite();
  const browser = await chromium.launch(launchOptions());
  try {
    const seconds: number[] = [];
    for (let run = 0; run < RUNS; run++) {
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: 'block' });
      await page.goto(site.url);
      const input = page.getByLabel('Choose a file for Design A');
      await input.waitFor({ state: 'attached' });
      const start = performance.now();
      await input.setInputFiles(paths);
      await page.locator('main:has([aria-label=Answer]) [aria-label^="The difference between"]').waitFor();
      await page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
      seconds.push((performance.now() - start) / 1000);
      await page.close();
    }
    return median(seconds);
  } finally {
    await browser.close();
    site.stop();
  }
}
