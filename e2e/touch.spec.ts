/** Real touches, through Chromium's own input, on a tablet. */
import { expect, type Locator, type Page } from '@playwright/test';
import { region, test } from './page.ts';
import { openWithExample, press, scrubTo } from './stepping.ts';

test.use({ hasTouch: true, isMobile: true, viewport: { width: 820, height: 1180 } });

type Point = { x: number; y: number };
const STEPS = 4;

/** Each finger lands in turn, and all go from their first point to their second. */
async function gesture(page: Page, ...fingers: [Point, Point][]) {
  const session = await page.context().newCDPSession(page);
  const at = (share: number) =>
    fingers.map(([from, to], id) => ({ id, x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }));
  for (let down = 1; down <= fingers.length; down++)
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0).slice(0, down) });
  // The fingers rest before they lift, so that the page does not coast.
  for (const step of [...Array(STEPS).keys(), STEPS - 1]) {
    await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at((step + 1) / STEPS) });
    await page.waitForTimeout(step === STEPS - 1 ? 60 : 0);
  }
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await session.detach();
}

/** Points by their distance from the canvas's centre, and the framing that d3 keeps on it. */
async function probe(canvas: Locator) {
  await canvas.evaluate((element) => element.scrollIntoView({ block: 'center' }));
  const box = await canvas.boundingBox();
  return {
    side: Math.min(box.width, box.height),
    at: (x: number, y: number): Point => ({ x: box.x + box.width / 2 + x, y: box.y + box.height / 2 + y }),
    framing: () => canvas.evaluate((element) => ({ ...Reflect.get(element, '__zoom') })),
  };
}

test('a finger scrolls past the fabric until it is touched; then it pans, two pinch, and a tap selects', async ({
  page,
}) => {
  await page.evaluate(() => location.assign('#/architecture'));
  const canvas = page.getByRole('main').locator('canvas').first();
  await expect(canvas).toBeVisible();
  const first = await probe(canvas);
  const whole = await first.framing();
  const scrolled = await page.evaluate(() => scrollY);
  await gesture(page, [first.at(0, 0), first.at(0, scrolled > 0 ? 80 : -80)]);
  await expect.poll(() => page.evaluate(() => scrollY)).not.toBe(scrolled);
  expect(await first.framing()).toEqual(whole);

  const { at, framing } = await probe(canvas);
  await gesture(page, [at(-40, 0), at(-120, 0)], [at(40, 0), at(120, 0)]);
  const pinched = await framing();
  expect(pinched.k).toBeCloseTo(3, 1);
  expect(await page.evaluate(() => visualViewport.scale)).toBe(1);
  await gesture(page, [at(0, 0), at(60, -40)]);
  const panned = await framing();
  expect([panned.x - pinched.x, panned.y - pinched.y].map(Math.round)).toEqual([60, -40]);

  const drawn = () => canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL());
  const unmarked = await drawn();
  await page.touchscreen.tap(at(60, -40).x, at(60, -40).y);
  await expect(page.locator('.zoom-foot .readout').first()).toContainText('x2y2');
  await expect.poll(async () => (await drawn()) === unmarked).toBe(false);
});

test('a finger drags a block to see its price, and a pinch that lands on one moves nothing', async ({ page }) => {
  await openWithExample(page, '#/annealing');
  await scrubTo(page, 100);
  const canvas = region(page, 'Placement').getByRole('img');
  const { at, side, framing } = await probe(canvas);
  const readout = page.locator('.zoom-foot .readout').first();
  // Two clusters' slots that hold a block, found as a user finds them.
  const found = new Map<string, Point>();
  for (const [x, y] of [-0.13, 0.13, 0, -0.2, 0.2].flatMap((x) => [-0.13, 0.13, 0].map((y) => [x, y]))) {
    await page.mouse.move(at(x * side, y * side).x, at(x * side, y * side).y);
    const [, tile] = /^Slot \d+ of (.*): .* of A$/.exec(await readout.innerText()) ?? [];
    if (tile !== undefined) found.set(tile, at(x * side, y * side));
    if (found.size === 2) break;
  }
  const [from, to] = found.values();
  const keep = page.getByRole('button', { name: 'Keep' });
  await gesture(page, [from, to]);
  await expect(keep).toBeVisible();
  expect((await framing()).k).toBe(1);
  await press(page, 'Drop');

  await probe(canvas);
  const beyond = (near: Point, far: Point): Point => ({ x: 1.5 * near.x - 0.5 * far.x, y: 1.5 * near.y - 0.5 * far.y });
  await gesture(page, [from, beyond(from, to)], [to, beyond(to, from)]);
  expect((await framing()).k).toBeCloseTo(2, 1);
  await expect(keep).toHaveCount(0);
});
