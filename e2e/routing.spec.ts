import { expect } from '@playwright/test';
import { blockName } from '../src/core/netlist/netlist.ts';
import { compileEach } from '../src/flow/compile.ts';
import { DEFAULT_COMPARE_OPTIONS as OPTIONS } from '../src/flow/options.ts';
import { RouteSession } from '../src/flow/watch/route-session.ts';
import { routeAlone } from '../src/flow/watch/watch.ts';
import { audit } from './audit.ts';
import { enter, grouped, region, test } from './page.ts';
import { arrivedAt, csvRows, FILES, openWithExample, press, scrubTo, settled, shown, stepBy } from './stepping.ts';

const subject = await routeAlone(FILES, OPTIONS, 1);

test('a routing is stepped both ways by iteration, net and expansion, and ends in the routes of compile', async ({
  page,
}) => {
  const session = new RouteSession(subject);
  const { steps, samples, names } = await session.record(undefined);
  await openWithExample(page, '#/routing?design=b');
  const routes = region(page, 'Routes');
  await stepBy(page, 'iteration');
  await press(page, 'Step forward');
  await arrivedAt(page, samples[0].at);
  await expect(routes).toContainText(`Overuse${samples[0].overused}Present factor`);
  // After the first iteration alone, history is in proportion to overuse.
  await scrubTo(page, samples[1].at);
  const layers = new Set();
  for (const name of ['History cost', 'Present cost', 'Overuse']) {
    await routes.getByRole('radio', { name }).check();
    await settled(page);
    layers.add((await shown(page)).pixels);
  }
  expect(layers.size).toBe(3);

  await scrubTo(page, samples[0].at);
  await stepBy(page, 'expansion');
  await press(page, 'Step forward');
  const { net, rippedWireCount } = session.picture(samples[0].at + 1, 'overuse', []).turn;
  await expect(routes).toContainText(`Rip-up: net ${names[net]} gives up ${rippedWireCount} wire`);
  for (let i = 0; i < 2; i++) await press(page, 'Step forward');
  const at = samples[0].at + 3;
  await arrivedAt(page, at);
  const { taken, queuedCount } = session.picture(at, 'overuse', []).turn.wavefront;
  await expect(routes.getByRole('row', { name: 'Taken' })).toContainText(`${taken.label}${taken.cost.toFixed(2)}`);
  await expect(routes).toContainText(`${queuedCount} in the queue`);
  await audit(page);

  for (const unit of ['expansion', 'net', 'iteration'] as const) {
    const stop = session.step(at, unit, 1);
    await stepBy(page, unit);
    await scrubTo(page, stop);
    const before = await shown(page);
    await press(page, 'Step back');
    await arrivedAt(page, session.step(stop, unit, -1));
    expect((await shown(page)).pixels).not.toBe(before.pixels);
    await press(page, 'Step forward');
    await arrivedAt(page, stop);
    expect(await shown(page)).toEqual(before);
  }

  await scrubTo(page, at);
  await routes.getByRole('button', { name: names[net], exact: true }).first().click();
  await press(page, 'Next turn');
  await arrivedAt(page, session.turnOf(net, at, 1));

  await press(page, 'Go to the end');
  await arrivedAt(page, steps);
  const [, { implementation, report }] = await compileEach(FILES, OPTIONS, {});
  await expect(routes).toContainText(`Wirelength${grouped(report.wirelength)}`);
  const netOn = new Map((await csvRows(page, 'routing')).map(([node, name]) => [Number(node), name]));
  const { start, node } = implementation.routing;
  expect(Array.from(node, (each) => netOn.get(each))).toEqual(
    Array.from(node, (_, entry) =>
      blockName(
        implementation.netlist,
        start.findLastIndex((first) => first <= entry),
      ),
    ),
  );
});

test('a routing that fails stays with its hot spots, and is widened in the settings', async ({ page }) => {
  const { router } = subject.routerAt(8);
  expect(router.run()).toBe(false);
  await openWithExample(page, '#/routing?design=b');
  await enter(page, 'Try a width', '7');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('The channel width must be even');
  await enter(page, 'Try a width', '');
  await page.getByText('Size and frames').click();
  await enter(page, 'Channel width', '8');
  const { overuse } = router.state;
  await expect(page.getByRole('main').getByRole('alert')).toContainText(
    `After ${overuse.length} iterations, ${overuse.at(-1)} wires and pins are still overused`,
  );
  await settled(page);
  const spots = page.getByRole('table', { name: 'Hot spots' });
  await expect(spots).toContainText(`Worst 10 of ${overuse.at(-1)}`);
  const whole = await shown(page);
  await spots.getByRole('button').first().click();
  await expect.poll(async () => (await shown(page)).pixels === whole.pixels).toBe(false);
  await audit(page);

  await page.getByRole('button', { name: /^Widen to/ }).click();
  await expect(page.getByRole('textbox', { name: 'Channel width' })).toHaveValue(String(subject.widthThatRoutes(8)));
  await settled(page);
  await press(page, 'Go to the end');
  await expect(region(page, 'Routes')).toContainText('The routing is legal, and finished.');
  await expect(page.getByRole('main').getByRole('alert')).toHaveCount(0);
});
