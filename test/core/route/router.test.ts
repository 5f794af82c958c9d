import { expect, test } from 'vitest';
import { checkRouting } from '../../../src/core/route/check.ts';
import { Router } from '../../../src/core/route/router.ts';
import { Fabric } from '../../../src/devices/fabric/fabric.ts';
import { Floorplan } from '../../../src/devices/fabric/floorplan.ts';
import { leastWires } from '../../../src/devices/fabric/least-wires.ts';
import { PRESETS } from '../../../src/devices/fabric/presets.ts';
import { searchLeastWidth } from '../../../src/devices/fabric/width.ts';
import { routeOptionsFor } from '../../../src/flow/efforts.ts';
import { syntheticDesign } from '../../../src/formats/examples/synthetic.ts';
import { compiled, FAST, textFile } from '../../support/flows.ts';

const file = textFile('design.blif', syntheticDesign(400, 1).text);
const { implementation, fabric } = await compiled(file);
const { netlist, placement, routing } = implementation;

function routerAt(channelWidth, options = {}) {
  const device = new Fabric({ ...fabric.description, channelWidth });
  return new Router(netlist, device, placement, { ...routeOptionsFor(FAST), ...options });
}

test('a routing ends the same when it is stepped, rewound or restored elsewhere', () => {
  const start = () => routerAt(fabric.description.channelWidth);
  const unwatched = start();
  expect(unwatched.run()).toBe(true);
  const watched = start();
  watched.stepIteration();
  for (let net = 0; net < 50; net++) watched.step();
  const snapshot = structuredClone(watched.snapshot());
  watched.run();
  expect(watched.snapshot()).not.toEqual(snapshot);
  for (const router of [watched, start()]) {
    router.restore(snapshot);
    expect(router.snapshot()).toEqual(snapshot);
    router.run();
    expect(router.result()).toEqual(unwatched.result());
  }
});

test('a router that starts from a legal routing leaves it as it is', () => {
  const router = routerAt(fabric.description.channelWidth, { start: routing, fullIterations: 0, polishes: 0 });
  expect(router.run()).toBe(true);
  expect(router.result().routing).toEqual(routing);
});

test('a hopeless width is given up early', () => {
  const router = routerAt(8, { maxIterations: 100 });
  expect(router.run()).toBe(false);
  expect(router.state.iteration).toBeLessThan(20);
});

test('a width that does not route is refused with one that may', async () => {
  await expect(compiled(file, { channelWidth: 8 })).rejects.toThrow(
    /design.blif: .*does not route with a channel width of 8; try about \d+/,
  );
});

test.each([1, 20, 36, 38, 500])('the search finds the least width from an estimate of %i', async (estimate) => {
  expect(await searchLeastWidth(PRESETS.k4n10, estimate, async (width) => (width >= 37 ? width : undefined))).toBe(38);
  expect(await searchLeastWidth(PRESETS.classic, estimate, async (width) => (width >= 37 ? width : undefined))).toBe(
    37,
  );
  expect(await searchLeastWidth(PRESETS.classic, estimate, async () => undefined)).toBeUndefined();
});

test('with length-4 wires, the delay table grows by one wire for four tiles', () => {
  const floorplan = new Floorplan(PRESETS.k4n10, 30);
  const wires = leastWires(floorplan);
  // A wire along the row passes the source and three more tiles.
  for (let across = 1; across < 30; across++) expect(wires[across * floorplan.side]).toBe(Math.ceil((across + 1) / 4));
});

test('the checker finds a missing branch, a missing switch and a shared node', () => {
  const check = (changes) =>
    checkRouting(fabric.graph, { ...implementation, routing: { ...routing, ...changes } }).join('\n');
  const last = routing.node.length - 1;
  expect(check({})).toBe('');
  expect(check({ start: routing.start.map((at) => Math.min(at, last)) })).toMatch(/does not reach.*ends unread/s);
  expect(check({ driver: routing.driver.with(last, routing.node[0]) })).toMatch(/not connected to its source/);
  expect(check({ node: routing.node.with(last, routing.node[0]) })).toMatch(/does not exist.*shares node/s);
});
