/** The views of mapping, packing and similarity. */

import { expect, type Page } from '@playwright/test';
import { blockName } from '../src/core/netlist/netlist.ts';
import { PRESETS } from '../src/devices/fabric/presets.ts';
import { compileEach, prepareEach } from '../src/flow/compile.ts';
import { DEFAULT_COMPARE_OPTIONS as OPTIONS } from '../src/flow/options.ts';
import { endOfPass, lastMapStep, MapMoment } from '../src/flow/watch/map-moment.ts';
import { packMoment, recordPacking } from '../src/flow/watch/pack-history.ts';
import { watchMapping } from '../src/flow/watch/watch-logic.ts';
import { blockSimilarity } from '../src/labs/rullmann/engine/history.ts';
import { watchRullmann } from '../src/labs/rullmann/engine/jobs.ts';
import { lastXueStep, xueMoment } from '../src/labs/xue/engine/history.ts';
import { watchXue } from '../src/labs/xue/engine/jobs.ts';
import { chainFile, readText } from '../test/cli/framewise.ts';
import { textFile } from '../test/support/flows.ts';
import { audit } from './audit.ts';
import { chooseDesigns, download, enter, region, test } from './page.ts';
import { arrivedAt, csvRows, press, scrubTo, settled, shown, stepBy } from './stepping.ts';

const PATHS = [chainFile('AND'), chainFile('XOR')];
const FILES = PATHS.map((path) => textFile('design.bench', readText(path)));

async function open(page: Page, link: string, designs: number) {
  await page.evaluate((hash) => location.assign(hash), link);
  await chooseDesigns(page, ...PATHS.slice(0, designs));
  await settled(page);
}

const columnOf = (page: Page, table: string, nth: number) =>
  page.getByRole('table', { name: table, exact: true }).locator(`tbody tr > :nth-child(${nth})`);
const figure = (page: Page, label: string) =>
  page
    .locator('.stepping-figures > div')
    .filter({ has: page.getByText(label, { exact: true }) })
    .locator('dd');

async function expectSameAfterBackAndForth(page: Page, step: number) {
  await scrubTo(page, step);
  const before = await shown(page);
  await press(page, 'Step back');
  await arrivedAt(page, step - 1);
  expect(await shown(page)).not.toEqual(before);
  await press(page, 'Step forward');
  await arrivedAt(page, step);
  expect(await shown(page)).toEqual(before);
}

test("one design's mapping shows the mapper's cuts, and ends in the flow's LUTs", async ({ page }) => {
  const mapping = await watchMapping(FILES[0], OPTIONS);
  await open(page, '#/mapping', 1);
  const step = endOfPass(mapping, 1) - 3;
  await expectSameAfterBackAndForth(page, step);
  const moment = new MapMoment(mapping, step);
  const cuts = moment.cutsOf(moment.node);
  expect(cuts.length).toBeGreaterThan(2);
  await expect(figure(page, 'Node')).toHaveText(`n${moment.node}`);
  await expect(columnOf(page, 'Cuts', 2)).toHaveText(cuts.map(({ depth }) => `${depth}`));
  await expect(columnOf(page, 'Cuts', 3)).toHaveText(cuts.map(({ areaFlow }) => areaFlow.toFixed(2)));

  await columnOf(page, 'Cuts', 1).last().getByRole('radio').check();
  await page.getByText('The graph as a table').click();
  const nodes = page.getByRole('table', { name: 'The nodes of mapping' });
  const leaves = nodes.getByRole('row').filter({ hasText: 'leaf of the cut' }).getByRole('button');
  await expect(leaves).toHaveText((await columnOf(page, 'Cuts', 1).last().innerText()).trim().split(', '));
  expect(String(await download(page, 'Save mapping.svg'))).toContain(`>n${moment.node}<`);

  await stepBy(page, 'pass');
  await press(page, 'Step forward');
  await arrivedAt(page, endOfPass(mapping, 1));
  await expect(figure(page, 'LUTs in the cover')).toHaveText(`${mapping.passes[1].luts}`);
  await page.getByRole('radio', { name: 'Far' }).check();
  await scrubTo(page, lastMapStep(mapping));
  const [{ source }] = (await prepareEach(FILES, OPTIONS, {})).prepared;
  await expect(region(page, 'Pass by pass')).toContainText(`${source.luts} LUTs and a depth of ${source.depth}`);
  await expect(nodes.getByRole('row').filter({ hasText: 'LUT of the cover' }).getByRole('button')).toHaveText(
    [...mapping.cover].reverse().map((node) => `n${node}`),
  );

  // A LUT that is chosen here is the selection in the packing view too.
  await press(nodes, `n${mapping.cover[1]}`);
  await expect(figure(page, 'Node')).toHaveText(`n${mapping.cover[1]}`);
  await audit(page);
  await page.getByRole('link', { name: 'Packing' }).click();
  await press(page, 'Go to its step');
  await expect(page.getByRole('list', { name: 'Elements of the open cluster' }).getByRole('button').last()).toHaveText(
    new RegExp(`^n${mapping.cover[1]}(_not)?$`),
  );
});

test("one design's packing shows the packer's candidates, and ends in the flow's clusters", async ({ page }) => {
  const [{ netlist, packing }] = (await prepareEach(FILES, OPTIONS, {})).prepared;
  const history = recordPacking(netlist, OPTIONS.architecture);
  await open(page, '#/packing', 1);
  await expectSameAfterBackAndForth(page, 4);
  const { members, candidates } = packMoment(history, 4);
  await expect(figure(page, 'Inputs')).toHaveText(`${members[3].inputsUsed} of 22`);
  await expect(columnOf(page, 'Candidates', 1)).toHaveText(
    candidates.map(({ element }) => blockName(netlist, element)),
  );
  await expect(columnOf(page, 'Candidates', 2)).toHaveText(candidates.map(({ attraction }) => attraction.toFixed(2)));
  await audit(page);

  await stepBy(page, 'cluster');
  await press(page, 'Step forward');
  await arrivedAt(page, history.clusterStart[1]);
  await press(page, 'Play');
  await arrivedAt(page, netlist.elementCount);
  expect((await csvRows(page, 'clusters')).map(([, name, cluster]) => `${name} ${cluster}`).sort()).toEqual(
    Array.from(packing.clusterOf, (cluster, element) => `${blockName(netlist, element)} ${cluster + 1}`).sort(),
  );
});

test("the matrices and matchings of Xue and of Rullmann are the methods' own", async ({ page }) => {
  const options = { ...OPTIONS, architecture: PRESETS.k4n4 };
  const [{ configuration }] = await compileEach(FILES, options, {});
  const xue = await watchXue(configuration, FILES[1], options);
  const expectMatrix = async (name: string, values: Float32Array) =>
    expect((await csvRows(page, name)).flatMap((row) => row.slice(1).map(Number))).toEqual(
      Array.from(values, (value) => expect.closeTo(value, 5)),
    );
  await page.getByRole('combobox', { name: 'Fabric' }).selectOption('k4n4');
  await open(page, '#/similarity?matrix=topology', 2);
  await expectSameAfterBackAndForth(page, 1);
  await expectMatrix('xue-topology', xue.topologies[1]);
  await expectSameAfterBackAndForth(page, lastXueStep(xue));
  await page.getByText('The assignment as a table').click();
  await expect(columnOf(page, 'The assignment as a table', 3)).toHaveText(
    Array.from(xueMoment(xue, lastXueStep(xue)).columnOf, (column) => `(${xue.tileX[column]}, ${xue.tileY[column]})`),
  );
  await audit(page);
  // With β at 1, equation 3 makes S the same as C.
  await page.getByRole('radio', { name: 'S, index' }).check();
  await enter(page, 'β, against topology', '1');
  await settled(page);
  await expectMatrix('xue-index', xue.content);

  await page.getByRole('radio', { name: 'Rullmann and Merker' }).check();
  const rullmann = await watchRullmann(FILES, [0, 1], options);
  const last = rullmann.matchings.length - 1;
  await arrivedAt(page, last);
  await expectSameAfterBackAndForth(page, last);
  await expectMatrix('rullmann', blockSimilarity(rullmann, rullmann.matchings[last]));
  const { netEdges, routeEdges, pins } = rullmann.table;
  await expect(columnOf(page, 'Shared edges', 3)).toHaveText(
    [netEdges, routeEdges, pins].map(({ equal }) => `${equal}`),
  );
  await scrubTo(page, 0);
  await expect(figure(page, 'Matching in all')).toContainText(`${rullmann.matchings[0].matchedEdges} of `);
  await audit(page);
});
