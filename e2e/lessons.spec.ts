import { readFileSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import { filesOf, optionsOf } from '../src/classroom/lessons/scene.ts';
import { compare } from '../src/flow/compare.ts';
import { compile } from '../src/flow/compile.ts';
import { chainFile } from '../test/cli/framewise.ts';
import { COURSE, DOC_EXAMPLE, LESSON_V1 } from '../test/support/lessons.ts';
import { audit } from './audit.ts';
import { chooseDesigns, enter, grouped, region, slot, test } from './page.ts';

test.use({ contextOptions: { reducedMotion: 'reduce' } });

const panel = (page: Page) => page.getByRole('complementary', { name: 'Lesson', exact: true });
const link = (page: Page, name: string | RegExp) => panel(page).getByRole('link', { name, exact: true });
const heading = (page: Page) => panel(page).getByRole('heading', { level: 3 });

/** What a student does with the page's own controls. `task` is the text that asks for it. */
type Act = (page: Page, task: string) => Promise<unknown>;
const press =
  (name: string): Act =>
  (page) =>
    page.getByRole('main').getByRole('button', { name, exact: true }).click();
const pick =
  (name: string, option: string): Act =>
  (page) =>
    page.getByRole('combobox', { name, exact: true }).selectOption(option);
const slide =
  (name: string, value: string): Act =>
  (page) =>
    page.getByRole('slider', { name }).fill(value);
const type =
  (name: string, text: string): Act =>
  (page) =>
    enter(page, name, text);
const choose =
  (name: string): Act =>
  (page) =>
    page.getByRole('radio', { name, exact: true }).check();
const tick =
  (...names: string[]): Act =>
  async (page) => {
    for (const name of names) await page.getByRole('checkbox', { name: new RegExp(`^${name}`) }).check();
  };
const inOrder =
  (...acts: Act[]): Act =>
  async (page, task) => {
    for (const act of acts) await act(page, task);
  };
const forward = press('Step forward');
const toEnd: Act = async (page, task) => {
  // The end moves when a new run has been recorded.
  await expect(page.getByRole('main').locator('[aria-busy=true]')).toHaveCount(0);
  await press('Go to the end')(page, task);
};
const numberIn = (task: string): string => /\d+/.exec(task)?.[0] ?? '';

const findProduct: Act = async (page) => {
  await page.getByRole('combobox', { name: 'Find a signal' }).fill('product');
  await page
    .getByRole('option', { name: /product/ })
    .first()
    .click();
};
const pickFrame: Act = async (page) => {
  await page.locator('[data-pointed] [tabindex="0"]').first().focus();
  for (const key of ['ArrowRight', 'Enter']) await page.keyboard.press(key);
};

const STUDENT: Record<string, Act[]> = {
  fabric: [slide('LUT inputs, K', '6'), slide('Channel width', '40'), slide('Clusters along a side', '6'), findProduct],
  mapping: [inOrder(pick('Step', 'By pass'), forward), toEnd, pick('Fabric', 'k6n10'), pick('Fabric', 'k6n10')],
  packing: [forward, inOrder(forward, forward), toEnd, inOrder(pick('Fabric', 'k4n10'), toEnd)],
  annealing: [toEnd, forward, type('First temperature ×', '0.01'), inOrder(type('Moves ×', '10'), toEnd)],
  timing: [
    tick('Worst paths'),
    pick('How many paths', '10'),
    inOrder(press('Race a second run'), toEnd),
    inOrder(type('Timing’s share λ', '1'), toEnd),
  ],
  routing: [
    forward,
    forward,
    inOrder(toEnd, choose('History cost')),
    (page, task) => enter(page, 'Try a width', numberIn(task)),
  ],
  frames: [pickFrame, choose('Packed'), forward, forward, forward],
  reconfiguration: [
    tick('Keep unused fields'),
    tick('Pin order', 'Don’t-cares', 'Polarity'),
    tick('Placement', 'Routing'),
    choose('Fewest flips'),
    choose('Update'),
  ],
  parameters: [
    pick('Circuit', '4-to-1 multiplexer'),
    type('Bits', '6'),
    press('Random values'),
    pick('Port for the changes', 'jtag'),
    tick('Find tunable connections'),
  ],
  merging: [
    press('8-bit adder and subtractor'),
    press('32-bit pattern matchers'),
    slide('Level', '4'),
    slide('Factor', '1'),
  ],
  lehmer: [choose('6'), type('Selects, pin by pin', '14 27 3 9'), pick('Fabric', 'k6n10'), choose('Optimized')],
};

const figures = (page: Page) => region(page, 'See').locator('> p b');

/** By lesson and step: the text's figures against the engine run here, or against the view beside it. */
const CHECKS: Record<string, (page: Page) => Promise<void>> = {
  async 'fabric 2'(page) {
    const bits = await figures(page).nth(1).textContent();
    await expect(page.getByRole('heading', { name: `${bits} bits in` })).toBeVisible();
  },
  async 'annealing 4'(page) {
    const [moves, wiring] = await figures(page).allTextContents();
    await expect(region(page, 'Placement')).toContainText(`Finished after ${moves} moves`);
    await expect(region(page, 'Placement')).toContainText(`Wiring cost${wiring}`);
  },
  async 'timing 1'(page) {
    const scene = { designs: ['multiply5'], fabric: 'classic' as const };
    const delay = `${(await compile(filesOf(scene)[0], optionsOf(scene))).report.criticalPathNs.toFixed(2)} ns`;
    await expect(figures(page).nth(2)).toHaveText(delay);
    await expect(page.getByRole('table', { name: 'The worst paths' })).toContainText(delay);
  },
  async 'reconfiguration 5'(page) {
    const scene = { designs: ['multiply4', 'sort2'], fabric: 'k4n4' as const };
    const { report } = await compare(filesOf(scene), { ...optionsOf(scene), scenario: 'update' });
    await expect(figures(page).first()).toHaveText(grouped(report.optimized.frames));
    await expect(region(page, 'Answer')).toContainText(grouped(report.optimized.frames));
  },
  async 'parameters 4'(page) {
    await expect(region(page, 'When it pays')).toContainText(`${await figures(page).first().textContent()}`);
  },
  async 'lehmer 1'(page) {
    // 2^9 ≤ 6! < 2^10, and the student said 6.
    await expect(region(page, 'See')).toContainText('Not what you predicted. The answer: 9.');
  },
  async 'mapping 4'(page) {
    // Six outputs of six inputs.
    await expect(region(page, 'See')).toContainText('As you predicted.');
  },
};

async function predict(page: Page, isNumber: boolean) {
  if (isNumber) await enter(page, 'Your prediction', '6');
  else await region(page, 'Predict').getByRole('button').first().click();
}

test('a student goes from the first screen through every lesson, by the views’ own controls', async ({ page }) => {
  test.setTimeout(600_000);
  await page.getByRole('link', { name: 'Take a lesson' }).click();
  await page.getByRole('link', { name: COURSE[0].lesson.title }).click();
  for (const [number, { id, lesson }] of COURSE.entries()) {
    await test.step(id, async () => {
      for (const [at, step] of lesson.steps.entries()) {
        await expect(heading(page)).toContainText(step.title);
        if (step.predict.cover) await expect(page.locator('[data-pointed=cover]'), step.predict.cover).toBeAttached();
        await predict(page, step.predict.options === undefined);
        await expect(page.locator('[data-pointed=use]'), `${step.try.point}`).toBeVisible();
        await expect(region(page, 'See')).toHaveCount(0);
        await STUDENT[id][at](page, await region(page, 'Try').innerText());
        await expect(region(page, 'See'), step.title).toBeVisible();
        if (step.look) await expect(page.locator('[data-pointed=look]'), step.look).toBeVisible();
        await expect(panel(page)).not.toContainText(/[{}]|–|no longer as this step/);
        await CHECKS[`${id} ${at + 1}`]?.(page);
        await link(page, /^(Next|Finish)$/).click();
      }
      await expect(panel(page)).toContainText('Lesson finished.');
      if (lesson.exercise)
        await expect(link(page, /^Exercise/)).toHaveAttribute('href', `/#/exercises?kind=${lesson.exercise}`);
      await link(page, number + 1 < COURSE.length ? /^Next lesson/ : 'All lessons').click();
    });
  }
  await expect(page.getByRole('list', { name: 'The course' }).getByText('Finished')).toHaveCount(COURSE.length);
  await audit(page);
});

test('a step has a URL that Back and a reload return to, and the student’s designs come back', async ({
  page,
  site,
}) => {
  await chooseDesigns(page, chainFile('AND'));
  await page.getByRole('link', { name: 'Take a lesson' }).click();
  await page.getByRole('link', { name: 'Packing Why LUTs' }).click();
  await link(page, /^Step 3/).click();
  await expect(page.locator('[data-pointed=cover]')).toHaveCSS('visibility', 'hidden');
  await predict(page, false);
  await panel(page).getByRole('button', { name: 'Show me' }).click();
  await expect(region(page, 'See')).toBeVisible();
  await expect(page).toHaveURL(`${site}?lesson=packing&step=3#/packing`);

  await page.reload();
  await expect(region(page, 'See')).toBeVisible();
  await expect(page.getByText(/^Element (\d+) of \1$/)).toBeVisible();
  await audit(page);
  await panel(page).getByRole('button', { name: 'Show the settings' }).click();
  await enter(page, 'Seed', '7');
  await expect(panel(page)).toContainText('no longer as this step has it');
  await panel(page).getByRole('button', { name: 'Reset the view' }).click();
  await expect(page.getByRole('textbox', { name: 'Seed' })).toHaveValue('1');

  await page.goBack();
  await expect(heading(page)).toContainText('Step 1 of');
  await expect(page.getByText(/^Element 1 of/)).toBeVisible();
  await page.goBack();
  await expect(panel(page)).toHaveCount(0);
  await page.getByRole('link', { name: 'Compare', exact: true }).click();
  await expect(slot(page, 'A')).toContainText('and.bench');
  await expect(page.getByRole('combobox', { name: 'Fabric' })).toHaveValue('k4n10');
});

test('a teacher’s lesson loads from a file, a link and the site, and its text stays text', async ({
  page,
  site,
  browser,
}) => {
  await page.goto(`${site}#/lessons`);
  const open = (text: string) =>
    page.getByLabel('Open a lesson file').setInputFiles({ name: 'mine.json', mimeType: '', buffer: Buffer.from(text) });
  const text = readFileSync(LESSON_V1, 'utf8');
  await open(text.replace('"k4n4"', '"k5"'));
  await expect(page.getByRole('alert')).toContainText('mine.json:9: scene.fabric must be one of');
  await open(text);
  await expect(panel(page)).toContainText('<img src=x onerror=alert(1)> <b>Six</b> inputs take 2 LUTs. {not a fact}');
  await panel(page).getByRole('button', { name: '=1+1' }).click();
  await page.getByRole('combobox', { name: 'Fabric' }).selectOption('k6n10');
  await expect(region(page, 'See')).toContainText('<script>Fewer</script>. <a href=x>No</a>');
  await expect(page.locator('.workspace :is(img, script)')).toHaveCount(0);

  await link(page, 'Next').click();
  await panel(page).getByRole('button', { name: 'Copy link' }).click();
  const shared = await page.getByRole('textbox', { name: 'Link to this step' }).inputValue();
  const phone = await browser.newPage({ viewport: { width: 390, height: 800 } });
  await phone.goto(shared);
  await expect(panel(phone)).toContainText('Large LUTs save 50%.');
  await predict(phone, true);
  await forward(phone, '');
  await expect(region(phone, 'See')).toBeInViewport();
  await phone.close();

  await page.route('**/week1/votes.json', (route) => route.fulfill({ body: DOC_EXAMPLE }));
  await page.goto(`${site}?lesson=week1/votes.json`);
  await expect(panel(page)).toContainText('the majority of five votes');
  await page.goto(`${site}?lesson=//elsewhere.invalid/votes.json`);
  await expect(panel(page).getByRole('alert')).toContainText('must be on this site');
});

test('the first screen says what this is, and offers three ways in', async ({ page }) => {
  await expect(page.getByText('Its FPGA is a model: the bitstreams load into no commercial chip.')).toBeInViewport();
  await expect(page.getByRole('list', { name: 'Three ways in' }).getByRole('listitem')).toHaveCount(3);
  await expect(page.getByRole('button', { name: 'Two converters' })).toBeInViewport();
  await page.getByRole('link', { name: 'Watch the algorithms' }).click();
  await expect(region(page, 'Placement')).toBeVisible();
  await page.getByRole('link', { name: 'Compare', exact: true }).click();
  for (const letter of 'AB') await page.getByRole('button', { name: `Remove Design ${letter}` }).click();
  await page.getByLabel('Compare two designs').setInputFiles([chainFile('AND'), chainFile('OR')]);
  await expect(region(page, 'Answer')).toContainText('or.bench');
});
