/** The fabric and frames views, checked against the files that the command line writes for the same designs. */
import { expect, type Locator, type Page } from '@playwright/test';
import { Fabric } from '../src/devices/fabric/fabric.ts';
import { PRESETS } from '../src/devices/fabric/presets.ts';
import { withLogicSize } from '../src/devices/fabric/resize.ts';
import { chainFile, framewiseJson, readText, scratchFile } from '../test/cli/framewise.ts';
import { scratchFolder } from '../test/support/outside.ts';
import { audit } from './audit.ts';
import { chooseDesigns, download, finished, grouped, region, test } from './page.ts';

const designs = [chainFile('AND'), chainFile('XOR')];

const drawn = (canvas: Locator) => canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL());
const go = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).click();

async function redraws(canvas: Locator, act: () => Promise<unknown>) {
  const before = await drawn(canvas);
  await act();
  await expect.poll(async () => (await drawn(canvas)) === before).toBe(false);
}

async function find(page: Page, name: string, key = 'Enter') {
  await page.getByRole('combobox', { name: /^Find/ }).fill(name);
  await expect(page.getByRole('listbox').getByRole('option').first()).toContainText(name);
  await page.keyboard.press(key);
}

/** From the text of two configurations: how many bits differ in each frame, by its address. */
function flipsByFrame(folder: string, outcome: string): Map<string, number> {
  const [a, b] = ['a', 'b'].map((name) => [
    ...readText(folder, outcome, `${name}.config`).matchAll(/^frame (\S+) \w+ (\w+)$/gm),
  ]);
  return new Map(
    a.map(([, address, hex], line) => [
      address,
      (BigInt(`0x${hex}`) ^ BigInt(`0x${b[line][2]}`)).toString(2).replaceAll('0', '').length,
    ]),
  );
}

test.beforeEach(({ page }) => page.emulateMedia({ reducedMotion: 'reduce' }));

test('a frame says why it must be written, and its patch plays to the end', async ({ page }) => {
  const folder = scratchFolder();
  const report = framewiseJson('compare', ...designs, '--out', folder);
  const inspector = region(page, 'Inspector');
  await chooseDesigns(page, ...designs);
  await finished(page);

  const conventional = flipsByFrame(folder, 'conventional');
  const map = page.getByRole('img', { name: /^Conventional: \d+ frames/ });
  await map.click({ position: { x: 0.4 * Number((await map.boundingBox())?.width), y: 2 } });
  await expect(inspector.getByRole('heading', { name: 'Frame 1.0.0' })).toBeVisible();
  await expect(inspector).toContainText(`It must be written for ${conventional.get('1.0.0')} bit`);
  await expect(inspector.getByRole('button', { name: /^address 0: \d→\d$/ })).toHaveCount(
    Number(conventional.get('1.0.0')),
  );

  await go(page, 'In the frames');
  const routing = [...conventional].findLast(([, flips]) => flips > 0) as [string, number];
  await find(page, routing[0]);
  await expect(inspector).toContainText(`It must be written for ${routing[1]} bit`);
  await expect(
    inspector.getByRole('heading', { name: /^Multiplexer of (wire|pad|cluster input)/ }).first(),
  ).toBeVisible();
  await expect(page.getByRole('img', { name: `The bits of frame ${routing[0]}: ${routing[1]} flip` })).toBeVisible();
  await audit(page);
  const place = page.getByRole('img', { name: /^The fabric after/ });
  await redraws(place, () =>
    inspector
      .getByRole('button', { name: /^bit \d+: / })
      .first()
      .click(),
  );
  await expect(inspector).toContainText(/It is (0 in A and 1|1 in A and 0) in B, so it flips/);
  await page.getByRole('img', { name: /^The bits of frame/ }).press('ArrowDown');
  await expect(page.getByText(/, bit \d+: \d becomes \d$/)).toBeVisible();

  await page.getByRole('radio', { name: 'Optimized' }).check();
  const { frames, flips } = report.optimized;
  await expect(
    page.getByRole('heading', { name: `${frames} of ${report.fabric.frames} frames to write` }),
  ).toBeVisible();
  const rows = String(await download(page, 'Save patch.csv'))
    .trim()
    .split('\r\n')
    .slice(1)
    .map((row) => row.split(','));
  expect(new Map(rows.map((row) => [row[0], Number(row[3])]))).toEqual(flipsByFrame(folder, 'optimized'));
  const slider = page.getByRole('slider', { name: 'Scrub by frame' });
  await redraws(place, () => place.press('0'));
  await page.getByRole('button', { name: 'Step forward' }).click();
  const atOne = await drawn(place);
  await redraws(place, () => page.getByRole('button', { name: 'Go to the end' }).click());
  await slider.fill('2');
  await page.getByRole('button', { name: 'Step back' }).click();
  await expect.poll(async () => (await drawn(place)) === atOne).toBe(true);
  await page.getByLabel('Speed', { exact: true }).selectOption('100');
  await page.getByRole('button', { name: 'Play' }).click();
  await expect(slider).toHaveAttribute('aria-valuetext', new RegExp(`^${frames} frames · ${grouped(flips)} flips`));

  // The conventional flow does not see the layout, so the command line has the same fields in packed frames.
  const packed = framewiseJson('compare', ...designs, '--frame-layout', 'packed');
  await page.getByRole('radio', { name: 'Conventional' }).check();
  await page.getByRole('main').getByRole('radio', { name: 'Packed' }).check();
  await expect(
    page.getByRole('heading', { name: `${packed.conventional.frames} of ${packed.fabric.frames} frames to write` }),
  ).toBeVisible();
  await expect(
    page
      .getByRole('row', { name: /^Sliced/ })
      .getByRole('cell')
      .first(),
  ).toHaveText(String(report.conventional.frames));
});

test('the fabric shows each layer, several nets, and a LUT down to its bits', async ({ page }) => {
  const report = framewiseJson('compare', ...designs);
  const inspector = region(page, 'Inspector');
  await chooseDesigns(page, ...designs);
  await finished(page);
  await go(page, 'Explore');
  const canvas = page.getByRole('main').locator('canvas').first();
  await expect(canvas).toHaveAccessibleName(
    new RegExp(`difference between A and B: ${grouped(report.optimized.flips)} flips`),
  );

  for (const name of ['Flylines', 'Routes', 'Worst paths'])
    await redraws(canvas, () => page.getByRole('checkbox', { name }).click());
  for (const [design, letter] of ['A', 'B'].entries()) {
    const [{ delayNs, points }] = report.optimized.designs[design].worstPaths;
    const row = page.getByRole('row', { name: new RegExp(`^${letter}1 `) });
    await expect(row).toContainText(`${delayNs.toFixed(2)} ns`);
    await expect(row.getByRole('button')).toHaveCount(points.length);
  }
  for (const heat of ['flips', 'congestion', 'wear'])
    await redraws(canvas, () => page.getByLabel('Heat map').selectOption(heat));
  await expect(page.getByText(/writes in a tile, in 100 rounds of A, B/)).toBeVisible();
  const tiles = String(await download(page, 'Save fabric.csv'))
    .trim()
    .split('\r\n')
    .slice(1);
  expect(tiles.reduce((sum, row) => sum + Number(row.split(',').at(-1)), 0)).toBe(report.optimized.flips);

  await page.getByRole('radio', { name: 'Side by side' }).check();
  await redraws(page.getByRole('img', { name: /design B/ }), () =>
    page.getByRole('img', { name: /design A/ }).press('+'),
  );

  for (const name of ['a3', 'q']) await find(page, name, 'Shift+Enter');
  await expect(inspector.getByRole('list', { name: 'Pinned nets' }).getByRole('listitem')).toHaveText(['a3', 'q']);
  await expect(inspector.getByText(/^From flip-flop/)).toHaveCount(2);
  await audit(page);
  await inspector
    .getByText(/^From flip-flop/)
    .first()
    .getByRole('button')
    .click();
  await expect(inspector.getByRole('heading', { name: /^LUT x\dy\d\.\d$/ })).toBeVisible();
  await expect(inspector.getByRole('definition').first()).toContainText(/q.*registered.*Table 0x[0-9A-F]{4}/);

  // The view has flown to that LUT, so the middle of the canvas is a cell of its table.
  const table = Number(/0x[0-9A-F]{4}/.exec(await inspector.innerText()));
  await canvas.press('Enter');
  const address = Number(/address (\d+)/.exec(await inspector.getByText(/^This is its address/).innerText())?.[1]);
  await expect(inspector).toContainText(`It is ${(table >> address) & 1} in A`);
  expect((await download(page, 'Save fabric.png')).subarray(1, 4).toString()).toBe('PNG');
});

test('one design is enough, and its names stay text in the exported picture', async ({ page, site }) => {
  const name = '<img/src=x>';
  const design = scratchFile(
    'odd.blif',
    `.model m\n.inputs a b c\n.outputs y\n.names a b ${name}\n11 1\n.names ${name} c y\n10 1\n01 1\n.end\n`,
  );
  await page.goto(`${site}#/fabric`);
  await chooseDesigns(page, design);
  await expect(page.getByRole('img', { name: 'Design A: 6 elements and pads in use' })).toBeVisible();
  await find(page, name);
  await expect(region(page, 'Inspector')).toContainText(/From LUT x1y1\.\d.*0 wires.*1 reader/);
  const svg = String(await download(page, 'Save fabric.svg'));
  expect(svg).toContain('&lt;img/src=x&gt;</text>');
  expect(svg).not.toContain('<img');
  await go(page, 'Frames');
  await expect(page.getByText(/from a blank chip to A/)).toBeVisible();
});

test('an empty fabric follows its form, and designs can be compiled on it', async ({ page, site }) => {
  await page.goto(`${site}#/architecture?k=99&width=abc`);
  const canvas = page.getByRole('img', { name: /^An empty fabric/ });
  await expect(canvas).toHaveAccessibleName(/4 LUTs of 8 inputs, and 12 tracks/);
  for (const [label, value] of Object.entries({
    'LUT inputs, K': 5,
    'LUTs in a cluster, N': 6,
    'Channel width': 20,
    'Wire length': 2,
  }))
    await redraws(canvas, () => page.getByRole('slider', { name: label }).fill(String(value)));
  const architecture = { ...withLogicSize(PRESETS.k4n4, 5, 6), wireLength: 2 };
  const { layout } = new Fabric({ architecture, grid: 3, channelWidth: 20 });
  await expect(
    page.getByRole('heading', { name: `${grouped(layout.bitCount)} bits in ${layout.frames.length} frames` }),
  ).toBeVisible();
  await expect(page.getByRole('row', { name: /^LUT tables/ })).toContainText(grouped(3 * 3 * 6 * 2 ** 5));
  await page.getByRole('button', { name: 'Switch box', exact: true }).click();
  await canvas.press('Enter');
  await expect(page.getByText(/^Can be driven by [1-9]/)).toBeVisible();
  await audit(page);
  await page.getByRole('button', { name: 'Compile designs on it' }).click();
  await expect(page.getByText('6 LUTs of 5 inputs a tile, length-2 wires.')).toBeVisible();
});
