import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NONE } from '../../../src/core/support/id.ts';
import { PRESETS } from '../../../src/devices/fabric/presets.ts';
import { compileEach } from '../../../src/flow/compile.ts';
import { RouteHistory } from '../../../src/flow/watch/route-history.ts';
import { routeMoment } from '../../../src/flow/watch/route-moment.ts';
import { routeAlone } from '../../../src/flow/watch/watch.ts';
import { blifFile, FAST } from '../../support/flows.ts';
import { randomNetwork } from '../../support/random-circuits.ts';

const OPTIONS = { ...FAST, effort: 'normal', architecture: PRESETS.k4n4 } as const;
const FILES = [3, 4].map((seed) => blifFile(randomNetwork(seed, { luts: 80, outputs: 16, flipFlops: 10 })));
const subject = await routeAlone(FILES, OPTIONS, 1);
const { fabric, router } = subject.routerAt(await subject.ownWidth());
const history = new RouteHistory(router);
const failed = new RouteHistory(subject.routerAt(6).router);

test('a routing that is watched ends in the routes of one that is not', async () => {
  const [, { implementation }] = await compileEach(FILES, OPTIONS, {});
  for (let at = 0; at < history.steps; at += 153) routeMoment(history, at);
  const { routes, overused } = routeMoment(history, history.steps);
  const hops = routes.flat().filter(({ driver }) => driver !== NONE);
  expect(hops.map(({ node }) => node)).toEqual([...implementation.routing.node]);
  expect(hops.map(({ driver }) => driver)).toEqual([...implementation.routing.driver]);
  expect([history.outcome, overused]).toEqual(['routed', []]);
});

test('a step looks the same from wherever it is reached', () => {
  expect(failed.steps).toBeGreaterThan(1 << 15);
  for (const each of [history, failed]) {
    const anyStep = fc.integer({ min: 0, max: each.steps });
    const stops = [0, each.samples[0].at, each.steps, ...fc.sample(anyStep, { seed: 1, numRuns: 8 })];
    const forwards = new Map(stops.toSorted((a, b) => a - b).map((at) => [at, routeMoment(each, at)]));
    for (const at of stops.toReversed()) expect(routeMoment(each, at)).toEqual(forwards.get(at));
  }
});

test('a search takes one node a step, over real switches, and its path joins the tree', () => {
  const { graph } = fabric;
  const event = history.eventAt(history.samples[0].at + 1);
  const ripUp = routeMoment(history, event.at);
  const old = routeMoment(history, event.at - 1).routes[event.net];
  expect(ripUp.turn?.phase).toBe('rip-up');
  expect(new Set([...ripUp.routes[event.net], ...(ripUp.turn?.ripped ?? [])])).toEqual(new Set(old));
  for (let at = event.at + 1, taken = 0; at < event.last; at++) {
    const { turn, routes, users, history: grown, presentFactor } = routeMoment(history, at);
    const { expanded, queued, isFound, criticality } = turn?.wavefront ?? expect.fail('no search');
    expect(expanded).toHaveLength(++taken);
    const latest = expanded[taken - 1];
    for (const { node, driver, cost } of queued.filter(
      ({ node, driver }) => driver === latest.node && graph.nodes.isWire(node),
    )) {
      expect(graph.selectOf(node, driver)).toBeGreaterThan(0);
      const congestion = (history.baseCost[node] + grown[node]) * (1 + presentFactor * users[node]);
      expect(cost).toBeCloseTo(latest.cost + criticality + (1 - criticality) * congestion, 9);
    }
    if (!isFound) continue;
    expect(routes[event.net].at(-1)?.node).toBe(latest.node);
    taken = 0;
  }
  expect(routeMoment(history, event.last).routes).toEqual(routeMoment(history, event.last - 1).routes);
});

test('the node that a search takes next is as cheap as the head of the queue that was shown', () => {
  let compared = 0;
  for (let at = history.samples[0].at; at < history.samples[0].at + 400; at++) {
    const [now, next] = [at, at + 1].map((step) => routeMoment(history, step).turn?.wavefront);
    const taken = next?.expanded.at(-1);
    if (!now || now.isFound || !taken || taken.node < fabric.graph.nodes.firstWire) continue;
    expect(taken.cost + taken.estimate).toBe(now.queued[0].cost + now.queued[0].estimate);
    compared++;
  }
  expect(compared).toBeGreaterThan(100);
});

test('steps by net and by iteration retrace themselves', () => {
  for (const unit of ['net', 'iteration'] as const) {
    const stops = [0];
    while (stops[0] < history.steps) stops.unshift(history.step(stops[0], unit, 1));
    expect(stops.slice(0, -1).map((at) => history.step(at, unit, -1))).toEqual(stops.slice(1));
    const turns = history.samples.reduce((sum, { netsRerouted }) => sum + netsRerouted, 0);
    expect(stops.length - 1).toBe(history.samples.length + (unit === 'net' ? turns : 0));
  }
});

test('a routing that fails keeps its overuse, as the router counted it, and the width on offer routes', () => {
  expect(failed.outcome).toBe('failed');
  for (const { at, overused } of failed.samples) expect(routeMoment(failed, at).overused).toHaveLength(overused);
  const { overused, history: grown } = routeMoment(failed, failed.steps);
  expect(overused.length).toBeGreaterThan(0);
  expect(overused.every((node) => grown[node] > 0)).toBe(true);
  expect(subject.routerAt(subject.widthThatRoutes(6) ?? 0).router.run()).toBe(true);
});
