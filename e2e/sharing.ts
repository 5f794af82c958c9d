/** What the tests of links, stored work and the network share. */
import '../src/labs/list.ts';
import { expect, type Page } from '@playwright/test';
import { writeLink } from '../src/flow/project/link.ts';
import { parseSnapshot } from '../src/flow/project/snapshot.ts';
import { download } from './page.ts';

/** Designs that compile in a moment. */
export const SMALL = { designs: 'ripple-adder', settings: { fabric: 'k4n4', effort: 'fast' } };

export const fragmentOf = (snapshot: object) =>
  writeLink(parseSnapshot({ view: 'compare', ...snapshot }, 'test')) as string;

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

export const seedField = (page: Page) => page.getByRole('textbox', { name: 'Seed', exact: true });

/** One of the fields of the Share dialog. */
export async function shared(page: Page, field = 'Link') {
  await button(page, 'Share').click();
  const text = await page.getByRole('textbox', { name: field, exact: true }).inputValue();
  await page.keyboard.press('Escape');
  return text;
}

export async function savedProject(page: Page) {
  await button(page, 'Share').click();
  return download(page, 'Save a project file', page.getByRole('dialog'));
}

export async function dropOnPage(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

/** Files hold `{ bytes: number[] }` here, where the browser has a Uint8Array. */
export interface StoredRecord {
  readonly id: string;
  readonly work: { version: number; choices: { settings: { seed: number }; pieces: Record<string, unknown> } };
  readonly designs: unknown;
}

/** Puts these into the browser's store, and gives all that is in it. */
export function storedRecords(page: Page, added: readonly object[] = []): Promise<StoredRecord[]> {
  return page.evaluate(async (text) => {
    const answer = <Result>(request: IDBRequest<Result>) =>
      new Promise<Result>((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const database = await answer(indexedDB.open('framewise'));
    const transaction = database.transaction(['work', 'designs'], 'readwrite');
    const [work, designs] = ['work', 'designs'].map((name) => transaction.objectStore(name));
    for (const record of JSON.parse(text, (key, value) => (key === 'bytes' ? Uint8Array.from(value) : value))) {
      work.put(record.work, record.id);
      designs.put(record.designs, record.id);
    }
    const records = [];
    for (const id of await answer(work.getAllKeys())) {
      records.push({ id, work: await answer(work.get(id)), designs: await answer(designs.get(id)) });
    }
    database.close();
    return JSON.parse(JSON.stringify(records, (key, value) => (key === 'bytes' ? [...value] : value)));
  }, JSON.stringify(added));
}

export async function expectStoredSeeds(page: Page, seeds: readonly number[]) {
  const found = async () => (await storedRecords(page)).map(({ work }) => work.choices.settings.seed).sort();
  await expect.poll(found, { intervals: [50] }).toEqual(seeds);
}
