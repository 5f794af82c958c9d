import { expect, type Locator, type Page } from '@playwright/test';
import { bitAt } from '../src/core/logic/truth-table.ts';
import { compileEach } from '../src/flow/compile.ts';
import { followPaper } from '../src/labs/raghuraman/engine/worksheet/paper-steps.ts';
import { ADDRESS_KINDS, allFrames, framesIn, lutsAt } from '../src/labs/raghuraman/engine/worksheet/worksheet.ts';
import { bestSheet, openSheet } from '../src/labs/raghuraman/engine/worksheet/worksheets.ts';
import { chainFile, readText } from '../test/cli/framewise.ts';
import { FAST, textFile } from '../test/support/flows.ts';
import { audit } from './audit.ts';
import { chooseDesigns, download, enter, region, test } from './page.ts';
import { csvRows, press, scrubber } from './stepping.ts';

const count = (page: Page) => page.locator('.difference-status strong');
const lut = (page: Page, name: string) => page.getByRole('group', { name: `LUT ${name}`, exact: true });
const cell = (within: Locator, map: string, address: string) =>
  within.getByRole('group', { name: map, exact: true }).getByRole('button', { name: `${address}:` });
const scores = (page: Page, nth: number) =>
  page.getByRole('table', { name: 'Frames to write' }).locator(`tbody td:nth-of-type(${nth})`);

test("the paper's three examples fall by hand as in its figures, and so do typed functions", async ({ page }) => {
  await page.evaluate(() => location.assign('#/differences'));

  // Figure 4: LUT 2 gets c, a, b from the highest pin down.
  await expect(count(page)).toHaveText('5 of 8 frames');
  await page.getByRole('radio', { name: 'Of f and h together' }).check();
  await lut(page, '2').getByRole('combobox', { name: 'Pin A3 of f' }).selectOption({ label: 'c' });
  await lut(page, '2').getByRole('combobox', { name: 'Pin A2 of f' }).selectOption({ label: 'a' });
  await expect(count(page)).toHaveText('3 of 8 frames');
  await expect(scores(page, 1)).toHaveText(['5', '5', '5', '3', '1', '3']);
  const luts = await region(page, 'The LUTs').innerHTML();
  await press(page, 'Go to the start');
  await expect(count(page)).toHaveText('5 of 8 frames');
  await press(page, 'Step forward');
  await press(page, 'Step forward');
  expect(await region(page, 'The LUTs').innerHTML()).toBe(luts);

  // Example 1: a with y, b with z and c with x.
  await press(page, 'Example 1: variable mapping');
  await expect(count(page)).toHaveText('2 of 8 frames');
  await page.getByRole('radio', { name: 'Pins of one function' }).check();
  await lut(page, '1').getByRole('combobox', { name: 'Pin A1 of h' }).selectOption({ label: 'x' });
  await expect(count(page)).toHaveText('0 of 8 frames');
  await press(lut(page, '1'), 'Invert h1, the output of h');
  await expect(count(page)).toHaveText('8 of 8 frames');

  // Example 2, from the keyboard: an address that matters does not flip.
  await press(page, 'Example 2: don’t-cares');
  await expect(count(page)).toHaveText('4 of 8 frames');
  await cell(lut(page, '1'), 'f', '000').focus();
  for (const key of ['Enter', 'ArrowRight', 'Enter', 'ArrowLeft', 'ArrowLeft', 'Space']) await page.keyboard.press(key);
  await expect(count(page)).toHaveText('2 of 8 frames');
  await expect(cell(lut(page, '1'), 'f', '001')).toHaveAccessibleName('001: 0, needed');
  await expect(cell(lut(page, '1'), 'f', '010')).toHaveAccessibleName('010: 1, given don’t-care');
  await press(lut(page, '1'), 'Fill');
  await expect(count(page)).toHaveText('0 of 8 frames');

  await enter(page, 'h1', 'a (b + c');
  await expect(page.getByRole('main').getByRole('alert')).toHaveText('Column 3: this “(” is never closed.');
  await expect(count(page)).toHaveText('0 of 8 frames');
  await enter(page, 'h1', 'a ^ b ^ c ^ d');
  await expect(page.getByRole('main').getByRole('alert')).toContainText(
    'h1 has 4 variables (a, b, c, d), and a LUT has 3',
  );
  await page.getByRole('combobox', { name: 'LUT size' }).selectOption('4');
  await page.getByRole('radio', { name: 'Truth tables' }).check();
  await expect(count(page)).toHaveText('8 of 16 frames');
  expect(String(await download(page, 'Save union.svg'))).toContain('1111');
  await audit(page);
});

test("a column of real configurations has the engine's bits, don't-cares and counts", async ({ page }) => {
  const paths = [chainFile('AND'), chainFile('XOR')];
  const compiled = await compileEach(
    paths.map((path) => textFile('design.bench', readText(path))),
    FAST,
    {},
  );
  const source = { configurations: [compiled[0].configuration, compiled[1].configuration] as const, fixedA: false };
  const { sheet } = await openSheet(source);
  const column = sheet.columns.length - 1;
  const { stages, result } = followPaper(sheet);

  await page.evaluate(() => location.assign('#/differences?of=designs'));
  await page.getByRole('radio', { name: 'Fast' }).check();
  await chooseDesigns(page, ...paths);
  await page.getByRole('radio', { name: 'Conventional' }).check();
  const best = await bestSheet(source, FAST);
  await page.getByRole('combobox', { name: 'Column' }).selectOption(`${column}`);
  const [start, ours] = [sheet, best].map((each) => framesIn(each, column));
  await expect(scores(page, 1)).toHaveText(
    [start, ...stages[column].map(({ frames }) => frames), ours, start].map(String),
  );
  await expect(scores(page, 2).nth(3)).toHaveText(`${allFrames(result)}`);
  await expect(scores(page, 2).nth(4)).toHaveText(`${allFrames(best)}`);

  const expectTables = async (expected: typeof sheet) =>
    expect((await csvRows(page, 'luts')).map((row) => row.slice(2, 6).join())).toEqual(
      sheet.columns[column].flatMap((site) =>
        Array.from({ length: 16 }, (_, address) =>
          lutsAt(expected, site)
            .flatMap(({ table, kinds }) => [bitAt(table, address), ADDRESS_KINDS[kinds[address]]])
            .join(),
        ),
      ),
    );
  await expectTables(sheet);
  await press(page, 'Go to the end');
  await expect(scrubber(page)).toHaveValue(`${stages[column].flatMap(({ edits }) => edits).length}`);
  await expectTables(result);
  await press(page, 'Show our best');
  await expect(count(page)).toHaveText(`${ours} of 16 frames`);
  await expectTables(best);

  // A frame of the union lists its LUTs. A signal that is chosen in another view brings up its column.
  await press(page, 'Show the start');
  const union = page.getByRole('group', { name: 'The union of the differences' });
  await union.getByRole('button', { name: 'frame written' }).first().click();
  await expect(page.getByRole('heading', { name: /^The LUTs that differ at [01]{4}, or did$/ })).toBeVisible();
  await page.evaluate(() => location.assign('#/mapping?reach=far'));
  await page.getByText('The graph as a table').click();
  await page
    .getByRole('row', { name: /^q flip-flop/ })
    .getByRole('button')
    .click();
  await page.goBack();
  await expect(page.locator('.lut-row[data-marked=true]').getByRole('paragraph').first()).toHaveText('fq¬');
  await audit(page);
});
