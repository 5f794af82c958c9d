import { expect, test } from 'vitest';
import { demandOf } from '../../../src/core/bits/demand.ts';
import { countDifference } from '../../../src/core/bits/difference.ts';
import { pinNode, sourceNode } from '../../../src/core/device/terminals.ts';
import { checkRouting } from '../../../src/core/route/check.ts';
import { popCount } from '../../../src/core/support/bits.ts';
import { Random } from '../../../src/core/support/random.ts';
import { upTo } from '../../../src/core/support/up-to.ts';
import { analyzeRouted } from '../../../src/core/timing/routed.ts';
import { FABRIC_FAMILY } from '../../../src/devices/fabric/bits/family.ts';
import { PRESETS } from '../../../src/devices/fabric/presets.ts';
import { routeOptionsFor } from '../../../src/flow/efforts.ts';
import { syntheticDesign } from '../../../src/formats/examples/synthetic.ts';
import { DesignSet } from '../../../src/reconfig/cost/design-set.ts';
import { plainState } from '../../../src/reconfig/cost/design-state.ts';
import { completeFields } from '../../../src/reconfig/cost/keep-unused.ts';
import { negotiate } from '../../../src/reconfig/route/negotiate.ts';
import { compiled, FAST, textFile } from '../../support/flows.ts';
import { FLIPS, randomValues } from '../../support/small-devices.ts';

const OPTIONS = {
  route: { ...routeOptionsFor(FAST), astarFactor: 1 },
  freedoms: { ignoresSparePins: false, pinOrder: false, polarity: false },
  movesSlots: false,
  rounds: 3,
  sweepsPerRound: 4,
  wiresPerFlip: [1, 1],
  limitsNs: [1000, 1000],
  isFirm: false,
};

test.each(upTo(8))('where flips are all that counts, a lone net takes the path with the fewest (%i)', async (seed) => {
  const architecture = { ...PRESETS.k4n4, padsPerTile: 1 };
  const wire = textFile('wire.blif', '.model wire\n.inputs a\n.outputs y\n.names a y\n1 1\n.end\n');
  const { fabric, implementation } = await compiled(wire, { architecture, grid: 2, channelWidth: 4, seed });
  const { graph } = fabric;
  const onChip = randomValues(fabric, new Random(seed));
  /** Of every simple path from the source. A select is its own bits on this fabric. */
  const source = sourceNode(graph, implementation, 0);
  let least = Number.POSITIVE_INFINITY;
  const walk = (node: number, behind: number[], flips: number): void => {
    if (node === source) least = Math.min(least, flips);
    if (flips >= least || behind.includes(node)) return;
    for (let select = 1; select <= graph.faninCount(node); select++) {
      walk(graph.driverAt(node, select), [...behind, node], flips + popCount(select ^ onChip[node]));
    }
  };
  walk(pinNode(graph, implementation, 0, implementation.pinout.pin), [], 0);

  const set = new DesignSet(fabric, FABRIC_FAMILY, FLIPS, [
    plainState(implementation, onChip),
    plainState(implementation),
  ]);
  expect(negotiate(set, { ...OPTIONS, wiresPerFlip: [0, 1000] }, new Random(1))).toBe(true);
  const { node, driver } = set.states[1].implementation.routing;
  expect(node.reduce((flips, at, i) => flips + popCount(graph.selectOf(at, driver[i]) ^ onChip[at]), 0)).toBe(least);
});

const size = { architecture: PRESETS.k4n4, grid: 5, channelWidth: 24 };
const designs = await Promise.all(
  [1, 2].map((seed) => compiled(textFile(`${seed}.blif`, syntheticDesign(60, seed).text), size)),
);
const [{ fabric }] = designs;
const states = designs.map(({ implementation }) => plainState(implementation));
const differenceOf = (set: DesignSet) => {
  const [a, b] = completeFields(set).map((values) => FABRIC_FAMILY.encode(fabric, values));
  return countDifference(fabric, a, b);
};

test.each(['flips', 'frames'] as const)(
  'a negotiation for %s ends legal, within its speed limits, and with fewer',
  (objective) => {
    const set = new DesignSet(fabric, FABRIC_FAMILY, { ...FLIPS, objective }, states);
    const before = differenceOf(set)[objective];
    const limitsNs = designs.map(({ report }) => 1.05 * report.criticalPathNs);
    expect(negotiate(set, { ...OPTIONS, limitsNs, movesSlots: true }, new Random(1))).toBe(true);
    set.states.forEach(({ implementation }, design) => {
      expect(checkRouting(fabric.graph, implementation)).toEqual([]);
      expect(analyzeRouted(fabric.graph, implementation).criticalPathNs).toBeLessThanOrEqual(limitsNs[design]);
    });
    expect(differenceOf(set)[objective]).toBeLessThan(before);
  },
);

test('the design on the chip is left alone, and a copy of it keeps every bit', () => {
  const { implementation } = designs[0];
  const frozen = plainState(implementation, demandOf(fabric, FABRIC_FAMILY, implementation).values);
  const set = new DesignSet(fabric, FABRIC_FAMILY, FLIPS, [frozen, states[0]]);
  expect(negotiate(set, { ...OPTIONS, wiresPerFlip: [0, 10] }, new Random(1))).toBe(true);
  expect(set.states[0]).toBe(frozen);
  expect(differenceOf(set).flips).toBe(0);
});

test('a frame weighs more the fewer conflicts are left in it', () => {
  const set = new DesignSet(fabric, FABRIC_FAMILY, { ...FLIPS, objective: 'frames' }, states);
  const { frameOfBit, firstBit } = fabric.layout;
  const [a, b] = [set.demand(0), set.demand(1)];
  const conflicts = new Int32Array(fabric.layout.frames.length);
  a.values.forEach((value, field) => {
    const differing = (value ^ b.values[field]) & a.used[field] & b.used[field];
    for (let bit = 0; bit < fabric.fields.width[field]; bit++)
      conflicts[frameOfBit[firstBit[field] + bit]] += (differing >> bit) & 1;
  });
  const weights = new Map<number, number>();
  set.pricesFor(0).lean.forEach((lean, bit) => {
    if (lean !== 0) weights.set(Math.max(1, conflicts[frameOfBit[bit]]), Math.abs(lean));
  });
  const byConflicts = [...weights].sort(([few], [many]) => few - many).map(([, weight]) => weight);
  expect(byConflicts.length).toBeGreaterThan(4);
  expect(byConflicts.slice(1).every((weight, i) => weight < byConflicts[i])).toBe(true);
});
