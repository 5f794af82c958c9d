/** Seeded small circuits for property tests, with the odd shapes that break tools. */
import type { Design } from '../../src/core/logic/design.ts';
import type { FlipFlop, Lut, LutNetwork, SignalId } from '../../src/core/logic/network.ts';
import { networkToAig } from '../../src/core/logic/network-to-aig.ts';
import { tabulate } from '../../src/core/logic/truth-table.ts';
import { Random } from '../../src/core/support/random.ts';

/** The most of each that a circuit has. Any of the counts may come out as 0, but there is always an input. */
export interface CircuitLimits {
  readonly inputs?: number;
  readonly outputs?: number;
  readonly flipFlops?: number;
  readonly luts?: number;
  readonly lutSize?: number;
  /** Distinct clock signals, the implicit one included; each is used on both edges. */
  readonly clocks?: number;
}

/**
 * Often has constants, buffers, unused inputs and logic, one signal on two pins, outputs on inputs, on flip-flops or
 * on one net, flip-flops fed by pads or flip-flops, falling edges, and clocks made by logic or also used as data.
 */
export function randomNetwork(seed: number, limits: CircuitLimits = {}): LutNetwork {
  const most = { inputs: 6, outputs: 5, flipFlops: 4, luts: 24, lutSize: 4, clocks: 3, ...limits };
  const random = new Random(seed);
  const upTo = (limit: number): number => Math.max(random.below(limit + 1), random.below(limit + 1));
  const inputCount = Math.max(1, upTo(most.inputs));
  const flipFlopCount = random.below(4) === 0 ? 0 : upTo(most.flipFlops);
  const firstLut = inputCount + flipFlopCount;
  // Half of all choices fall on the latest signals, which makes for depth and reconvergence.
  const below = (end: number): SignalId => end - 1 - random.below(random.below(2) ? end : Math.min(end, 6));

  const luts = Array.from({ length: upTo(most.luts) }, (_, i): Lut => {
    const pinCount = random.below(10) === 0 ? random.below(2) : Math.max(2, upTo(most.lutSize));
    const density = 0.2 + 0.6 * random.fraction();
    const inputs = Array.from({ length: pinCount }, () => below(firstLut + i));
    return { name: `n${i}`, inputs, table: tabulate(pinCount, () => random.fraction() < density) };
  });
  const signalCount = firstLut + luts.length;
  const clocks = Array.from({ length: 1 + random.below(most.clocks) }, () =>
    random.below(3) === 0 ? undefined : random.below(random.below(3) === 0 ? signalCount : inputCount),
  );
  const flipFlops = Array.from(
    { length: flipFlopCount },
    (_, i): FlipFlop<SignalId> => ({
      name: `q${i}`,
      data: below(signalCount),
      clock: clocks[random.below(clocks.length)],
      edge: random.below(4) === 0 ? 'falling' : 'rising',
      start: random.below(2) === 0 ? 0 : 1,
    }),
  );
  const inputs = Array.from({ length: inputCount }, (_, i) => `in${i}`);
  const names = [...inputs, ...[...flipFlops, ...luts].map(({ name }) => name)];
  const drivers = Array.from({ length: upTo(most.outputs) }, () => below(signalCount));
  const outputs = drivers.map((driver, i) => ({
    name: drivers.indexOf(driver) === i && random.below(3) === 0 ? names[driver] : `out${i}`,
    driver,
  }));
  return { name: `random${seed}`, inputs, flipFlops, outputs, luts };
}

/** A design that came as the LUTs of `randomNetwork`. Leave out its `luts` to have it mapped. */
export function randomDesign(seed: number, limits: CircuitLimits = {}): Design & { readonly luts: LutNetwork } {
  const luts = randomNetwork(seed, limits);
  return { fileName: `${luts.name}.blif`, aig: networkToAig(luts), luts, notes: [], assumptions: [] };
}
