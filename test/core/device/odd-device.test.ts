/** The engine on a device that is not the fabric. What the bits do is judged by a reading of them that is the test's own. */
import { expect, test } from 'vitest';
import { demandOf } from '../../../src/core/bits/demand.ts';
import { countDifference } from '../../../src/core/bits/difference.ts';
import { siteOf } from '../../../src/core/device/terminals.ts';
import { careSets } from '../../../src/core/logic/dont-cares/care-sets.ts';
import type { Cell, Circuit } from '../../../src/core/netlist/circuit.ts';
import type { Implementation } from '../../../src/core/netlist/implementation.ts';
import { blockName, PAD } from '../../../src/core/netlist/netlist.ts';
import { netlistOfCircuit } from '../../../src/core/pack/circuit-netlist.ts';
import { lowerCircuit } from '../../../src/core/pack/lower.ts';
import { checkPlacement } from '../../../src/core/place/check.ts';
import { place } from '../../../src/core/place/place.ts';
import { checkRouting } from '../../../src/core/route/check.ts';
import { Router } from '../../../src/core/route/router.ts';
import { Random } from '../../../src/core/support/random.ts';
import { upTo } from '../../../src/core/support/up-to.ts';
import { worstPaths } from '../../../src/core/timing/paths.ts';
import { analyzeRouted } from '../../../src/core/timing/routed.ts';
import { placeOptionsFor, routeOptionsFor } from '../../../src/flow/efforts.ts';
import { DEFAULT_COMPILE_OPTIONS } from '../../../src/flow/options.ts';
import { DesignSet } from '../../../src/reconfig/cost/design-set.ts';
import { plainState } from '../../../src/reconfig/cost/design-state.ts';
import { completeFields } from '../../../src/reconfig/cost/keep-unused.ts';
import { JointAnneal } from '../../../src/reconfig/place/place-together.ts';
import { inheritWiring } from '../../../src/reconfig/revision/inherit-wiring.ts';
import { negotiate } from '../../../src/reconfig/route/negotiate.ts';
import { randomCircuit, simulateCircuit } from '../../support/cell-circuits.ts';
import { CARRY_IN, CLOCK, ENABLE, ODD_FAMILY, ODD_TECHNOLOGY, oddDevice, RESET } from '../../support/odd-device.ts';
import { FLIPS } from '../../support/small-devices.ts';

const device = oddDevice();
const { floorplan, graph, fields } = device;
const [placing, routing] = [placeOptionsFor(DEFAULT_COMPILE_OPTIONS, device), routeOptionsFor(DEFAULT_COMPILE_OPTIONS)];

function route(netlist, placement): Implementation {
  const router = new Router(netlist, device, placement, routing);
  expect(router.run()).toBe(true);
  const implementation = router.result();
  expect(router.criticalPathNs()).toBeCloseTo(analyzeRouted(graph, implementation).criticalPathNs, 5);
  return implementation;
}

function compile(seed: number, pinnedOf?): Implementation {
  const netlist = netlistOfCircuit(lowerCircuit(randomCircuit(seed), ODD_TECHNOLOGY).circuit, ODD_TECHNOLOGY);
  const options = { ...placing, pinned: pinnedOf?.(netlist) };
  return route(netlist, place(netlist, ODD_FAMILY.pack(netlist, ODD_TECHNOLOGY), floorplan, options));
}

/** The whole chip as a circuit whose nets are its nodes. Of the implementation, it takes only where the ports are. */
function readChip(bits: Uint8Array, { netlist, placement }: Implementation): Circuit {
  const values = ODD_FAMILY.decode(device, bits);
  const wire = (inputs: number[], output: number, table: number): Cell => ({
    kind: 'lut',
    inputs,
    table: Uint32Array.of(table),
    output,
  });
  const idle = new Map<number, number>();
  const cells: Cell[] = [];
  for (let site = 0; site < floorplan.siteCount; site++) {
    const [pin, cluster] = [(number: number) => graph.inputOf(site, number), floorplan.clusterOfSite(site)];
    const [output, inner] = [graph.outputOf(site), graph.nodeCount + site];
    idle.set(pin(ENABLE), 1).set(pin(CARRY_IN), values[device.carryStartAt[cluster]]);
    cells.push({ kind: 'carry', inputs: [pin(1), pin(2), pin(CARRY_IN)], output: graph.outputOf(site, 1) });
    cells.push(
      wire(upTo(4).map(pin), values[fields.registeredAt[site]] ? inner : output, values[fields.tableAt[site]]),
    );
    if (!values[fields.registeredAt[site]]) continue;
    cells.push({
      ...{ kind: 'flipFlop', data: inner, output, clock: pin(CLOCK), enable: pin(ENABLE), start: 0 },
      edge: values[device.fallingAt[cluster]] ? 'falling' : 'rising',
      reset: {
        net: pin(RESET),
        value: values[device.resetValueAt[site]],
        isAsynchronous: values[device.isAsynchronousAt[site]] === 1,
      },
    } as Cell);
  }
  for (let node = graph.firstWire; node < graph.nodeCount; node++) {
    cells.push(
      values[node] > 0 ? wire([graph.driverAt(node, values[node])], node, 0b10) : wire([], node, idle.get(node) ?? 0),
    );
  }
  const names = new Map(
    upTo(netlist.blockCount).map((block) => [siteOf(floorplan, placement, block), blockName(netlist, block)]),
  );
  for (let site = floorplan.siteCount; site < floorplan.siteKind.length; site++) {
    const [name, [a, b, clock]] = [names.get(site), upTo(3).map((pin) => graph.inputOf(site, pin))];
    const common = { name: name ?? 'stray', type: '', settings: {} };
    if (floorplan.siteKind[site] !== PAD) {
      cells.push({
        ...common,
        kind: 'hard',
        inputs: { a, b, clock },
        outputs: { low: graph.outputOf(site), high: graph.outputOf(site, 1) },
      });
    } else if (values[device.drivesAt[site]]) {
      cells.push({ ...common, kind: 'pad', inputs: { out: a }, outputs: {} }, wire([], graph.outputOf(site), 0));
    } else {
      cells.push(
        name
          ? { ...common, kind: 'pad', inputs: {}, outputs: { in: graph.outputOf(site) } }
          : wire([], graph.outputOf(site), 0),
      );
    }
  }
  return { name: 'chip', netNames: [], cells };
}

function expectToWork(seed: number, implementation: Implementation, values: Int32Array): Uint8Array {
  expect(checkPlacement(implementation.netlist, floorplan, implementation.placement)).toEqual([]);
  expect(checkRouting(graph, implementation)).toEqual([]);
  expect(ODD_FAMILY.check(device, values, implementation)).toEqual([]);
  const bits = ODD_FAMILY.encode(device, values);
  const expected = simulateCircuit(randomCircuit(seed), { steps: 30 });
  expect(new Set(expected).size).toBeGreaterThan(3);
  expect(simulateCircuit(readChip(bits, implementation), { steps: 30 })).toEqual(expected);
  return bits;
}

/** Walks back through the switches that the values turn on, and adds up each one's own delay. */
function longestPathNs({ netlist, placement, pinout }: Implementation, values: Int32Array): number {
  const { siteTypes, flipFlop, carry } = ODD_TECHNOLOGY;
  const through = (site: number, pins: readonly number[], delaysNs: readonly number[]): number =>
    Math.max(...pins.map((pin, i) => arrival(graph.inputOf(site, pin)) + delaysNs[i]));
  const lutNs = (site: number): number => {
    const element = upTo(netlist.elementCount).find((each) => siteOf(floorplan, placement, each) === site);
    const pins = [...pinout.pin.subarray(netlist.inputStart[element], netlist.inputStart[element + 1])];
    return through(
      site,
      pins,
      pins.map((pin) => siteTypes[0].inputNs[pin]),
    );
  };
  const arrival = (node: number): number => {
    if (node >= graph.firstWire)
      return values[node] === 0
        ? -Infinity
        : arrival(graph.driverAt(node, values[node])) + graph.typeAt(node, values[node]).delayNs;
    const site = graph.siteOf[node];
    const output = node === graph.outputOf(site) ? 0 : 1;
    if (site < floorplan.siteCount && output === 1) return through(site, carry.pins, carry.delaysNs);
    if (site < floorplan.siteCount && !values[fields.registeredAt[site]]) return lutNs(site) + flipFlop.bypassNs;
    return siteTypes[floorplan.siteKind[site]].outputNs[output];
  };
  const ends = upTo(netlist.blockCount).map((block) => {
    const site = siteOf(floorplan, placement, block);
    const { inputs, inputNs, entryNs } = siteTypes[floorplan.siteKind[site]];
    if (site >= floorplan.siteCount) return entryNs + through(site, upTo(inputs.length), inputNs);
    if (!values[fields.registeredAt[site]]) return 0;
    return Math.max(lutNs(site) + flipFlop.setupNs, through(site, [ENABLE, RESET], inputNs.slice(ENABLE)));
  });
  return Math.max(...ends);
}

test.each(upTo(10))('circuit %i is placed, routed and timed, and its bits do what it does', (seed) => {
  const implementation = compile(seed);
  const { values } = demandOf(device, ODD_FAMILY, implementation);
  expectToWork(seed, implementation, values);
  const timing = analyzeRouted(graph, implementation);
  expect(timing.criticalPathNs).toBeCloseTo(longestPathNs(implementation, values), 9);
  expect(worstPaths(timing, 3)[0].delayNs).toBeCloseTo(timing.criticalPathNs, 9);
});

test('pinned blocks take their sites', () => {
  const pads = upTo(floorplan.siteKind.length).filter((site) => floorplan.siteKind[site] === PAD);
  const pinnedOf = ({ blockKind }) =>
    Int32Array.from(blockKind, (kind, block) => (kind === PAD && block % 2 ? pads[block % pads.length] : -1));
  const { netlist, placement } = compile(1, pinnedOf);
  const pinned = pinnedOf(netlist);
  expect(pinned.filter((site) => site >= 0).length).toBeGreaterThan(4);
  expect(pinned.map((site, block) => (site < 0 ? site : siteOf(floorplan, placement, block)))).toEqual(pinned);
});

test('the checker finds an element that has left its carry chain', () => {
  const { netlist, placement } = compile(2);
  const [first, second] = netlist.chains[0];
  const slot = placement.slot.with(first, 1).with(second, 0);
  expect(checkPlacement(netlist, floorplan, { ...placement, slot }).join()).toMatch(/out of its carry chain/);
});

test('the look-ahead is 0 just where a wire drives a pin of the tile', () => {
  const { box, shape, wiresLeft } = device.lookahead;
  const { width, height } = floorplan;
  for (let wire = graph.firstWire; wire < graph.firstPin; wire++) {
    const here = wiresLeft[(shape[wire] * 2 * width + width) * 2 * height + height];
    const isLocal = box[4 * wire] === box[4 * wire + 1] && box[4 * wire + 2] === box[4 * wire + 3];
    // A longer wire needs a local track, whose switch takes 0.33 ns against the usual wire's 0.3.
    expect(here).toBeCloseTo(isLocal ? 0 : 1.1);
  }
});

test.each(['swap', 'update'])(
  'in the %s scenario, the optimizer saves flips and both designs still work',
  (scenario) => {
    const seeds = [3, 5];
    const alone = seeds.map((seed) => compile(seed));
    const conventional = alone.map((each) => demandOf(device, ODD_FAMILY, each).values);
    const set = new DesignSet(
      device,
      ODD_FAMILY,
      FLIPS,
      alone.map((each, i) => plainState(each, scenario === 'update' && i === 0 ? conventional[0] : undefined)),
    );
    const flipsOf = (values: Int32Array[]): number => {
      const [a, b] = values.map((each, i) => expectToWork(seeds[i], set.states[i].implementation, each));
      return countDifference(device, a, b).flips;
    };
    const before = flipsOf(conventional);
    const kept = flipsOf(completeFields(set));

    const plans = new Map(set.movable.map((design) => [design, { start: alone[design].placement, options: placing }]));
    for (const [design, placement] of new JointAnneal(set, plans, { tilesPerFlip: 0.5, flipsPerConnection: 0 }).run()) {
      const { netlist } = alone[design];
      set.replace(design, {
        ...plainState(route(netlist, placement)),
        cares: careSets(netlist.network, { observability: false }),
      });
    }
    const freedoms = { ignoresSparePins: true, pinOrder: true, polarity: true };
    const options = {
      route: routing,
      freedoms,
      movesSlots: true,
      rounds: 4,
      sweepsPerRound: 8,
      wiresPerFlip: [0.5, 0.5],
      limitsNs: [99, 99],
      isFirm: false,
    };
    expect(negotiate(set, options, new Random(1))).toBe(true);
    expect(kept).toBeLessThan(before);
    expect(flipsOf(completeFields(set))).toBeLessThan(0.9 * kept);
  },
);

test('a design inherits all of its own wiring from the chip', () => {
  const implementation = compile(5);
  const { values } = demandOf(device, ODD_FAMILY, implementation);
  const { netlist, placement } = implementation;
  const { routing: start, pinout } = inheritWiring(device, ODD_FAMILY, values, netlist, placement, true).implementation;
  const router = new Router(netlist, device, placement, { ...routing, start, pinout, fullIterations: 0, polishes: 0 });
  expect(router.nets.stale.includes(1)).toBe(false);
  expect(demandOf(device, ODD_FAMILY, router.result()).values).toEqual(values);
});
