/** Tells a circuit's clocks and resets from its data, by what they do and not by their names. */
import { firstLutSignal, type LutNetwork, type SignalId } from '../../core/logic/network.ts';
import { simulateNetwork } from '../../core/logic/simulate.ts';
import { Random } from '../../core/support/random.ts';

export type InputRole = 'clock' | 'reset-high' | 'reset-low' | 'data';

/** Of 32 random states each. */
const WORDS = 32;
/** So many values that fall on one level of an input by chance are a chance of one in 16 million. */
const EVIDENCE = 24;

/** The signals that some flip-flop's clock is made of, as far back as the inputs and flip-flops. */
export function clockCone(network: LutNetwork, flipFlops = network.flipFlops): Set<SignalId> {
  const cone = new Set(flipFlops.flatMap(({ clock }) => clock ?? []));
  const first = firstLutSignal(network);
  for (const signal of cone) for (const input of network.luts[signal - first]?.inputs ?? []) cone.add(input);
  return cone;
}

/**
 * A reset is an input that, at one level, gives flip-flops a constant. An operand of an AND can pass for one, so a
 * testbench must spend time at both levels. What gates or selects a clock counts as a clock: it must not change with one.
 */
export function inputRoles(network: LutNetwork): InputRole[] {
  const { inputs, flipFlops } = network;
  const random = new Random(1);
  const states = Array.from({ length: WORDS }, () =>
    Int32Array.from({ length: firstLutSignal(network) }, () => random.bits()),
  );
  const next = states.map((state) => simulateNetwork(network, state).flipFlops.map(({ data }) => data));
  const varied = [...flipFlops.keys()].flatMap((flipFlop) =>
    [0, -1].flatMap((constant) => {
      const departures = next.map((words) => words[flipFlop] ^ constant);
      return departures.filter((word) => word !== 0).length >= EVIDENCE ? [departures] : [];
    }),
  );
  const forcedBy = (input: number, level: 0 | 1): number =>
    varied.filter((departures) => departures.every((word, i) => (word & (states[i][input] ^ (level - 1))) === 0))
      .length;
  // A reset that must act without a clock is itself the clock of flip-flops, which the readers name so.
  const onReset = flipFlops.filter(({ name }) => name.includes('$reset'));
  const onClock = flipFlops.filter(({ name }) => !/\$(reset|asserted|early)/.test(name));
  const asserting = new Map(onReset.map(({ clock, edge }) => [clock, edge]));
  const clocks = new Set(onClock.map(({ clock }) => clock));
  const cone = clockCone(network, onClock);
  return inputs.map((_, input) => {
    if (clocks.has(input)) return 'clock';
    if (asserting.has(input)) return asserting.get(input) === 'rising' ? 'reset-high' : 'reset-low';
    const [low, high] = [forcedBy(input, 0), forcedBy(input, 1)];
    if (low !== high) return high > low ? 'reset-high' : 'reset-low';
    return cone.has(input) ? 'clock' : 'data';
  });
}
