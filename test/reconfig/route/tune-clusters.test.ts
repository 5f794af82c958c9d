/** One cluster against the bits on the chip. The least flips are found by trying every arrangement, and counting. */
import { expect, test } from 'vitest';
import { countDifference } from '../../../src/core/bits/difference.ts';
import type { LutNetwork } from '../../../src/core/logic/network.ts';
import { networkToAig } from '../../../src/core/logic/network-to-aig.ts';
import { proveEqual } from '../../../src/core/logic/prove.ts';
import { Random } from '../../../src/core/support/random.ts';
import { upTo } from '../../../src/core/support/up-to.ts';
import { configurationOf } from '../../../src/devices/fabric/bits/assemble.ts';
import { FABRIC_FAMILY } from '../../../src/devices/fabric/bits/family.ts';
import { readBack } from '../../../src/devices/fabric/bits/read-back.ts';
import { PRESETS } from '../../../src/devices/fabric/presets.ts';
import { resized } from '../../../src/devices/fabric/resize.ts';
import { DesignSet } from '../../../src/reconfig/cost/design-set.ts';
import { type DesignState, plainState, stateDemand } from '../../../src/reconfig/cost/design-state.ts';
import { completeFields } from '../../../src/reconfig/cost/keep-unused.ts';
import { tuneClusters } from '../../../src/reconfig/route/tune-clusters.ts';
import { blifFile, compiled } from '../../support/flows.ts';
import { FLIPS, randomValues } from '../../support/small-devices.ts';

const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
];
const FREEDOMS = { ignoresSparePins: true, pinOrder: true, polarity: true, allowedPins: undefined };
const ANNEAL = { temperatures: [2, 0], sweeps: 1500 } as const;

/** A 2-input LUT that feeds a 3-input one, in a cluster of three 3-LUTs. */
async function setUp(seed: number) {
  const random = new Random(seed);
  const network: LutNetwork = {
    name: 'pair',
    inputs: ['a', 'b', 'c'],
    flipFlops: [],
    outputs: [{ name: 'y', driver: 4 }],
    luts: [
      { name: 'x', inputs: [0, 1], table: Uint32Array.of([0b0001, 0b0110, 0b1011][seed % 3]) },
      { name: 'y', inputs: [3, 2, 0], table: Uint32Array.of([0xca, 0x96, 0x1e, 0xe8][seed % 4]) },
    ],
  };
  const { fabric, implementation } = await compiled(blifFile(network), {
    architecture: resized(PRESETS.k4n4, 3, 3),
    grid: 1,
    channelWidth: 8,
  });
  const onChip = randomValues(fabric, random);
  const chipBits = FABRIC_FAMILY.encode(fabric, onChip);
  const state = plainState(implementation);
  const set = new DesignSet(fabric, FABRIC_FAMILY, FLIPS, [plainState(implementation, onChip), state]);
  /** With every bit that the design leaves open as it is on the chip. */
  const flipsOf = (each: DesignState): number => {
    const { values, used } = stateDemand(fabric, FABRIC_FAMILY, each);
    const filled = values.map((value, field) => value | (onChip[field] & ~used[field]));
    return countDifference(fabric, chipBits, FABRIC_FAMILY.encode(fabric, filled)).flips;
  };
  return { network, fabric, state, set, flipsOf, random };
}

function* arrangements(state: DesignState, slotChoices: readonly Int32Array[]): Generator<DesignState> {
  const { implementation } = state;
  for (const slot of slotChoices) {
    for (const [first, second] of ORDERS.flatMap((one) => ORDERS.map((other) => [one, other]))) {
      for (const [inverted, ignores] of [
        [0, 0],
        [0, 1],
        [1, 0],
        [1, 1],
      ]) {
        const pinout = {
          pin: Uint8Array.of(first[0], first[1], ...second, 0),
          inverted: implementation.pinout.inverted.with(0, inverted),
        };
        const placement = { ...implementation.placement, slot };
        yield {
          ...state,
          ignoredPins: Uint8Array.of(ignores << first[2], 0),
          implementation: { ...implementation, placement, pinout },
        };
      }
    }
  }
}

test.each(upTo(6))(
  'pins, spare pins and polarity end at the least flips, and the function stays (%i)',
  async (seed) => {
    const { network, fabric, state, set, flipsOf, random } = await setUp(seed);
    const least = Math.min(...[...arrangements(state, [state.implementation.placement.slot])].map(flipsOf));
    const tuned = tuneClusters(fabric, state, set.pricesFor(1), { ...FREEDOMS, ...ANNEAL }, random).state;
    expect(flipsOf(tuned)).toBe(least);
    expect(least).toBeLessThan(flipsOf(state));
    set.replace(1, tuned);
    const configuration = configurationOf(fabric, tuned.implementation, completeFields(set)[1]);
    expect((await proveEqual(networkToAig(network), readBack(configuration))).verdict).toBe('proved');
  },
);

test.each(upTo(6))('elements are matched with the slots where they cost least (%i)', async (seed) => {
  const { fabric, state, set, flipsOf, random } = await setUp(seed);
  const { slot } = state.implementation.placement;
  const slotChoices = ORDERS.map(([x, y]) => slot.with(0, x).with(1, y));
  const least = Math.min(...[...arrangements(state, slotChoices)].map(flipsOf));
  // Any slot's way out is as good as another, and the inputs stay where the routes bring them in.
  const { clusterInputs } = fabric.architecture;
  const { inputOfSink } = tuneClusters(fabric, state, set.pricesFor(1), { ...FREEDOMS, ...ANNEAL, sweeps: 0 }, random);
  const ofInput = new Float32Array(inputOfSink.length * clusterInputs).map((_, at) =>
    inputOfSink[Math.floor(at / clusterInputs)] === at % clusterInputs ? 0 : 1000,
  );
  const access = { ofInput, ofSlot: new Float32Array(6) };
  // An anneal may end in a local minimum, so it has three tries.
  const tries = upTo(3).map(() =>
    tuneClusters(fabric, state, set.pricesFor(1), { ...FREEDOMS, ...ANNEAL, access }, random),
  );
  expect(Math.min(...tries.map((tuned) => flipsOf(tuned.state)))).toBe(least);
});

test('a connection keeps to the pins that are fast enough', async () => {
  const { fabric, state, set, random } = await setUp(1);
  const { pin } = state.implementation.pinout;
  const allowedPins = pin.map((own, c) => (c === 2 ? 1 << own : 0b111));
  for (let run = 0; run < 10; run++) {
    const hot = { temperatures: [50, 50], sweeps: 20, allowedPins } as const;
    expect(
      tuneClusters(fabric, state, set.pricesFor(1), { ...FREEDOMS, ...hot }, random).state.implementation.pinout.pin[2],
    ).toBe(pin[2]);
  }
});
