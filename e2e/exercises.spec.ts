import { expect, type Page } from '@playwright/test';
import { puzzleFor } from '../src/classroom/exercises/puzzles.ts';
import { framewiseJson, scratchFile } from '../test/cli/framewise.ts';
import { audit } from './audit.ts';
import { download, enter, test } from './page.ts';

const STUDENT = '<img src=x>';

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
const choose = (page: Page, kind: string) => page.getByRole('radio', { name: kind }).check();

async function expectVerdict(page: Page, words: RegExp) {
  await button(page, 'Check').click();
  await expect(page.getByRole('status', { name: 'Verdict' })).toHaveText(words);
}

test.beforeEach(async ({ page, site }) => {
  await page.goto(`${site}#/exercises?kind=place`);
  await enter(page, 'Your name or number', STUDENT);
});

test('a placement by drag, click and keyboard beats the annealer, survives a reload, and is graded', async ({
  page,
}) => {
  const { names, solution, optimum, target } = puzzleFor('place', STUDENT);
  const cost = page.getByRole('status', { name: 'Wiring cost' });
  await expect(page.getByText(`this run reached ${target + 1} in`)).toBeVisible();
  await expectVerdict(page, /^Not yet\. .* does not beat/);
  const wrong = await download(page, 'Save the answer');
  let moves = 0;
  for (const [lut, tile] of solution.entries()) {
    const [from, to] = [button(page, new RegExp(`LUT ${names[lut]}$`)), button(page, new RegExp(`^${tile}:`))];
    if ((await to.innerText()) === names[lut]) continue;
    if (moves === 0) await from.dragTo(to);
    else for (const each of [from, to]) await (moves === 1 ? each.click() : each.press('Enter'));
    await expect(to).toHaveText(names[lut]);
    moves++;
  }
  expect(moves).toBeGreaterThan(2);
  await expectVerdict(page, /^Correct\. .* No placement costs less/);
  await button(page, /^X1Y1:/).press('ArrowUp');
  await expect(button(page, /^X1Y2:/)).toBeFocused();
  await audit(page);
  await page.reload();
  await expect(cost).toHaveText(String(optimum));

  const files = [wrong, await download(page, 'Save the answer')].map((bytes) => scratchFile('a.json', String(bytes)));
  expect(framewiseJson('grade', ...files).grades).toMatchObject([
    { student: STUDENT, outcome: 'wrong', ownSeed: true },
    { student: STUDENT, outcome: 'correct', score: optimum },
  ]);
  await button(page, 'Reset').click();
  await choose(page, 'Pins');
  await page.getByLabel('Open an answer').setInputFiles(scratchFile('cut.json', String(wrong).slice(0, 60)));
  await expect(page.getByRole('alert')).toContainText('cut.json: It is not complete JSON');
  await page.getByLabel('Open an answer').setInputFiles(files[1]);
  await expect(cost).toHaveText(String(optimum));
  await enter(page, 'Your name or number', 'Ada');
  await expect(page.getByText(`This is the puzzle of the seed “${STUDENT}”`)).toBeVisible();
  await expect(cost).toHaveText(String(optimum));
});

test('a route and a path are refused while they stop short, and accepted when they are the best', async ({ page }) => {
  await choose(page, 'Route');
  const route = puzzleFor('route', STUDENT);
  for (const wire of route.solution) await button(page, new RegExp(`^${wire},`)).click();
  await expectVerdict(page, new RegExp(`^Correct\\. The route costs ${route.target}\\.`));
  await button(page, 'Undo').click();
  await expectVerdict(page, /^Not legal\. The route does not end/);
  for (let hint = 0; hint < 3; hint++) await button(page, 'Hint').click();
  await expect(page.getByRole('list', { name: 'Hints' }).getByRole('listitem').nth(2)).toContainText('take CHAN');
  await audit(page);

  await choose(page, 'Path');
  const path = puzzleFor('path', STUDENT);
  for (const [step, block] of path.solution.entries()) {
    if (step === 2) await expectVerdict(page, /^Not legal\. The path stops at/);
    await button(page, new RegExp(`^${block}( .* ns)?$`)).press('Enter');
  }
  await expectVerdict(page, new RegExp(`^Correct\\. The path takes ${path.target.toFixed(1)} ns`));
  await audit(page);
});

test('a cover and a pin order are told how far they are from the optimum, until they reach it', async ({ page }) => {
  await choose(page, 'Cover');
  const { names, start, solution, target } = puzzleFor('cover', STUDENT);
  await expect(page.getByRole('table', { name: 'Your LUTs' })).toBeVisible();
  await expectVerdict(page, /^Not legal\. The LUT at . needs \d inputs/);
  const spare = names.slice(8).filter((gate) => !solution.includes(gate))[0];
  for (const gate of [...solution.filter((each) => !start.includes(each)), spare]) await button(page, gate).click();
  await expectVerdict(page, new RegExp(`^Not yet\\. .* ${target + 1} LUTs, but ${target} are enough`));
  await page.keyboard.press('Control+z');
  await expectVerdict(page, /^Correct\./);
  await audit(page);

  await choose(page, 'Pins');
  const pins = puzzleFor('pins', STUDENT);
  await expect(page.getByRole('status', { name: 'Frames to write' })).toBeVisible();
  await expectVerdict(page, new RegExp(`^Not yet\\. \\d+ frames, where ${pins.target} are enough`));
  for (const [lut, order] of pins.solution.entries()) {
    for (const input of order)
      await page.getByRole('slider', { name: `Input ${input} of LUT ${lut + 1}` }).press('End');
  }
  await expectVerdict(page, /^Correct\./);
  await audit(page);
});
