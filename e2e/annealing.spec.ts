import { expect, type Page } from '@playwright/test';
import type { Placement } from '../src/core/netlist/implementation.ts';
import { blockName } from '../src/core/netlist/netlist.ts';
import { Floorplan } from '../src/devices/fabric/floorplan.ts';
import { firstAwareAnneal } from '../src/flow/aware-anneal.ts';
import { compileEach, placeEach, prepareEach } from '../src/flow/compile.ts';
import { DEFAULT_COMPARE_OPTIONS as OPTIONS } from '../src/flow/options.ts';
import { AnnealRace } from '../src/flow/watch/anneal-race.ts';
import { annealAlone } from '../src/flow/watch/watch.ts';
import { audit } from './audit.ts';
import { download, enter, grouped, region, test } from './page.ts';
import {
  arrivedAt,
  csvRows,
  FILES,
  openWithExample,
  press,
  scrubber,
  scrubTo,
  settled,
  shown,
  stepBy,
} from './stepping.ts';

const packed = await prepareEach(FILES, OPTIONS, {});
const floorplan = new Floorplan(OPTIONS.architecture, packed.grid);
const race = new AnnealRace(await annealAlone(FILES, OPTIONS, 0));
const { moves, designs } = race.record([{ choices: {}, edits: [] }]);

function rowsOf({ tile, slot }: Placement, design = 0) {
  return Array.from(tile, (at, block) =>
    [
      blockName(packed.prepared[design].netlist, block),
      'AB'[design],
      floorplan.tileX[at],
      floorplan.tileY[at],
      slot[block],
    ].map(String),
  );
}

async function expectTerms(page: Page, { wiring, timing, chance }: Record<'wiring' | 'timing' | 'chance', number>) {
  const figure = async (row: string) => {
    const table = page.getByRole('table', { name: 'Cost of the move' });
    return Number.parseFloat(
      (await table.getByRole('row', { name: row }).getByRole('cell').innerText())
        .replace('−', '-')
        .replace('under', ''),
    );
  };
  expect(await figure('Wiring')).toBeCloseTo(wiring, 1);
  expect(await figure('Timing')).toBeCloseTo(timing, 1);
  expect(await figure('Δcost')).toBeCloseTo(wiring + timing, 1);
  expect(await figure('Chance of acceptance')).toBeCloseTo(100 * chance, 0);
}

test('an anneal is stepped both ways, stops at breakpoints, and ends in the placement of compile', async ({ page }) => {
  await openWithExample(page, '#/annealing');
  await scrubTo(page, 5000);
  await stepBy(page, 'accepted');
  await press(page, 'Step forward');
  const { at } = race.step(5000, 'accepted', 1);
  await arrivedAt(page, at);
  await expect(region(page, 'Placement')).toContainText(`Move ${grouped(at)}Accepted`);
  await expectTerms(page, race.moments(at)[0].move);
  const before = await shown(page);
  for (const unit of ['move', 'accepted'] as const) {
    await stepBy(page, unit);
    await press(page, 'Step back');
    await arrivedAt(page, race.step(at, unit, -1).at);
    expect((await shown(page)).pixels).not.toBe(before.pixels);
    await press(page, 'Step forward');
    await arrivedAt(page, at);
    expect(await shown(page)).toEqual(before);
  }

  await enter(page, 'When this block moves', designs[0].names[20]);
  await press(page, 'Run to a breakpoint');
  const moved = race.step(at, 'move', moves, { block: new Map([[0, 20]]) }).at;
  await arrivedAt(page, moved);
  await enter(page, 'When this block moves', '');
  await enter(page, 'At temperature', '0.5');
  await stepBy(page, 'temperature');
  await page.getByRole('combobox', { name: 'Speed' }).selectOption('30');
  await press(page, 'Play');
  await expect(page.getByText('Stopped at a breakpoint: the temperature has fallen to 0.5.')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Play' })).toBeVisible();
  await arrivedAt(page, race.step(moved, 'move', moves, { temperature: 0.5 }).at);

  await press(page, 'Go to the end');
  await arrivedAt(page, moves);
  const [unwatched] = await placeEach(packed, OPTIONS, {});
  expect(await csvRows(page, 'placement')).toEqual(rowsOf(unwatched.placement));
  expect(String(await download(page, 'Save placement.svg'))).toContain('<path');
  await page.getByRole('img', { name: /^Wiring cost/ }).press('ArrowLeft');
  await arrivedAt(page, race.step(moves, 'temperature', -1).at);
});

test('a block is selected, dragged and priced, and the move dropped, kept and undone', async ({ page }) => {
  await openWithExample(page, '#/annealing');
  await scrubTo(page, 100);
  const { placement } = race.moments(100)[0].boards[0];
  const [from, toTile] = [placement.tile[0], floorplan.tileOfCluster.find((tile) => tile !== placement.tile[0])];
  const box = await region(page, 'Placement').getByRole('img').boundingBox();
  const pixels = Math.min(box.width, box.height) / floorplan.side;
  // Towards the upper left corner of a tile, where its first slot is.
  const pointOf = (tile: number): [number, number] => [
    box.x + box.width / 2 + pixels * (floorplan.tileX[tile] + 0.3 - floorplan.side / 2),
    box.y + box.height / 2 + pixels * (floorplan.side / 2 - floorplan.tileY[tile] - 0.83),
  ];
  const name = designs[0].names[0];
  await page.mouse.click(...pointOf(from));
  await press(page, 'Stop when the selected block moves');
  await expect(page.getByRole('textbox', { name: 'When this block moves' })).toHaveValue(name);
  await page.evaluate(() => scrollTo(0, 0));
  const before = await shown(page);
  await page.mouse.move(...pointOf(from));
  await page.mouse.down();
  await page.mouse.move(...pointOf(toTile), { steps: 3 });
  await page.mouse.up();
  await settled(page);
  const drag = { design: 0, block: 0, toTile, toSlot: 0 };
  await expectTerms(page, race.priceDrag(0, 100, drag));
  await press(page, 'Drop');
  expect((await shown(page)).pixels).toBe(before.pixels);

  await page.getByText('Move a block without dragging').press('Enter');
  await enter(page, 'x', '0');
  await press(page, 'Price the move');
  await expect(page.getByText('Logic goes in a cluster’s slots')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Keep' })).toBeDisabled();
  await enter(page, 'x', String(floorplan.tileX[toTile]));
  await enter(page, 'y', String(floorplan.tileY[toTile]));
  await press(page, 'Price the move');
  await press(page, 'Keep');
  await expect(page.getByText(`You moved ${name} to`)).toBeVisible();
  await settled(page);
  const edited = new AnnealRace(await annealAlone(FILES, OPTIONS, 0));
  const [run] = edited.record([{ choices: {}, edits: [{ ...drag, at: 100 }] }]).runs;
  await scrubTo(page, run.moves);
  expect(await csvRows(page, 'placement')).toEqual(rowsOf(run.placements.get(0)));
  await press(page, 'Undo');
  await expect(scrubber(page)).toHaveAttribute('max', String(moves));
  await scrubTo(page, 100);
  expect((await shown(page)).pixels).toBe(before.pixels);
});

test('designs are annealed against each other, two schedules race, and a dead worker is replaced', async ({ page }) => {
  await openWithExample(page, '#/annealing?design=together');
  await press(page, 'Race a second run');
  await page.getByRole('group', { name: 'Run 2' }).getByRole('textbox', { name: 'Cooling factor' }).fill('0.5');
  await page.keyboard.press('Enter');
  await expect(region(page, 'Run 2')).toContainText('Cooling factor 0.5');
  await settled(page);
  const halfway = Number(await scrubber(page).getAttribute('max')) >> 1;
  await scrubTo(page, halfway);
  await expect(region(page, 'Run 2')).toContainText('Finished after');
  await expect(region(page, 'Run 1').getByRole('row', { name: 'Bits' })).toBeVisible();
  await expect(page.getByRole('img', { name: /^Bit cost/ })).toBeVisible();

  const before = await shown(page);
  const workers = page.workers().filter((each) => each.url().includes('/view-'));
  const names = await Promise.all(workers.map((each) => each.evaluate(() => self.name)));
  const worker = workers[names.indexOf('watch')];
  await worker.evaluate(() => reportError(new Error('out of memory')));
  await expect(page.getByRole('main').getByRole('alert')).toContainText('A worker stopped');
  await arrivedAt(page, halfway);
  expect((await shown(page)).words).toBe(before.words);

  await press(page, 'Go to the end');
  await expect(region(page, 'Run 1')).toContainText('Finished after');
  const unwatched = firstAwareAnneal(await compileEach(FILES, OPTIONS, {}), OPTIONS).run();
  const rows = [...unwatched].flatMap(([design, placement]) => rowsOf(placement, design));
  expect((await csvRows(page, 'placement-1')).sort()).toEqual(rows.sort());
  await scrubTo(page, 3000);
  await page.getByText('Move a block without dragging').first().click();
  await audit(page);
});
