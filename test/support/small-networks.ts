/** LUT networks small enough to judge by trying every input. */
import { boundarySources, firstLutSignal, type LutNetwork } from '../../src/core/logic/network.ts';
import { bitAt, tabulate } from '../../src/core/logic/truth-table.ts';
import { Random } from '../../src/core/support/random.ts';

/** Biased tables that mostly read recent signals, which makes for reconvergence and many don't-cares. */
export function smallNetwork(seed: number, { inputs = 6, luts = 20, lutSize = 4 } = {}): LutNetwork {
  const random = new Random(seed);
  const first = inputs + 1;
  const last = first + luts - 1;
  const below = (signal: number) => signal - 1 - random.below(random.below(2) ? signal : Math.min(signal, 6));
  return {
    name: 'small',
    inputs: Array.from({ length: inputs }, (_, i) => `in${i}`),
    flipFlops: [{ name: 'state', data: below(last), clock: below(last), edge: 'rising', start: 1 }],
    outputs: [last - 1, last].map((driver) => ({ name: `n${driver - first}`, driver })),
    luts: Array.from({ length: luts }, (_, i) => {
      const count = random.below(12) === 0 ? random.below(2) : 2 + random.below(lutSize - 1);
      const bias = 0.2 + 0.6 * random.fraction();
      return {
        name: `n${i}`,
        inputs: Array.from({ length: count }, () => below(first + i)),
        table: tabulate(count, () => random.fraction() < bias),
      };
    }),
  };
}

/** For each value of the inputs and flip-flops, the value of every signal. */
export function everySignal(network: LutNetwork): number[][] {
  const first = firstLutSignal(network);
  return Array.from({ length: 1 << first }, (_, pattern) => {
    const values = Array.from({ length: first }, (_, i) => (pattern >> i) & 1);
    for (const { inputs, table } of network.luts) {
      const address = inputs.reduce((sum, input, i) => sum | (values[input] << i), 0);
      values.push(bitAt(table, address));
    }
    return values;
  });
}

/** The outputs, next states and clocks for every value of the inputs and flip-flops. */
export function behaviour(network: LutNetwork): string {
  const sources = boundarySources(network);
  return everySignal(network)
    .map((values) => sources.map((source) => values[source]).join(''))
    .join(' ');
}

/** Each LUT is its table, as a number, and then its inputs; the last one drives the only output. */
export function networkOf(inputCount: number, ...luts: [table: number, ...inputs: number[]][]): LutNetwork {
  return {
    name: 'example',
    inputs: Array.from({ length: inputCount }, (_, i) => `in${i}`),
    flipFlops: [],
    outputs: [{ name: `n${luts.length - 1}`, driver: inputCount + luts.length - 1 }],
    luts: luts.map(([table, ...inputs], i) => ({ name: `n${i}`, inputs, table: Uint32Array.of(table) })),
  };
}
