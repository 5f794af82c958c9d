/**
 * Builds the combined design (Shirazi, Luk and Cheung, section 3.3). A matched pair of one type is there once. All
 * else is a reconfigurable region, with an RC_Mux wherever the designs read different signals. An RC_DMux needs no
 * logic: both sides of a region may see its inputs, since the RC_Mux listens to only one.
 */
import { firstLutSignal, type Lut, type LutNetwork, type SignalId, signalName } from '../../../core/logic/network.ts';
import { NONE } from '../../../core/support/id.ts';
import { alignPins } from './align-pins.ts';
import type { Dataflow } from './dataflow.ts';
import type { JointOrder } from './joint-order.ts';
import type { Both } from './weigh.ts';

/** Where a signal of the combined design comes from: its signal in A and in B, or NONE. A multiplexer has neither. */
export type Provenance = Both<SignalId>;

export interface Combined {
  readonly network: LutNetwork;
  /** The last of the inputs. */
  readonly mode: SignalId;
  readonly provenance: readonly Provenance[];
  /** For each design, where its inputs and flip-flops are among the signals, and its outputs among the outputs. */
  readonly places: Both<{ readonly variables: readonly SignalId[]; readonly outputs: readonly number[] }>;
}

/** Over the mode, A's signal and B's. */
const MULTIPLEXER = Uint32Array.of(0b11100100);

export function combine(flows: Both<Dataflow>, { partnerOfA, steps }: JointOrder, modeInput: string): Combined {
  const networks = [flows[0].network, flows[1].network] as const;
  const [a, b] = networks;
  const provenance: Provenance[] = [];
  const signalOf = flows.map(({ top }) => new Int32Array(top).fill(NONE));
  const place = (origin: Provenance, signal = provenance.push(origin) - 1): void => {
    for (const side of [0, 1]) if (origin[side] !== NONE) signalOf[side][origin[side]] = signal;
  };
  const placeRange = (from: Both<number>, to: Both<number>): Provenance[] => {
    const start = provenance.length;
    for (let signal = from[0]; signal < to[0]; signal++) place([signal, partnerOfA[signal]]);
    for (let signal = from[1]; signal < to[1]; signal++) if (signalOf[1][signal] === NONE) place([NONE, signal]);
    return provenance.slice(start);
  };
  const nameOf = ([inA, inB]: Provenance): string => (inA === NONE ? signalName(b, inB) : signalName(a, inA));
  const inputs = [...placeRange([0, 0], [a.inputs.length, b.inputs.length]).map(nameOf), modeInput];
  const mode = provenance.push([NONE, NONE]) - 1;
  const stored = placeRange([a.inputs.length, b.inputs.length], [firstLutSignal(a), firstLutSignal(b)]);

  const luts: Lut[] = [];
  const addLut = (lut: Lut, origin: Provenance): SignalId => {
    luts.push(lut);
    return provenance.push(origin) - 1;
  };
  const multiplexers = new Map<string, SignalId>();
  const select = (whenA: SignalId, whenB: SignalId, name = `rc_mux${multiplexers.size}`): SignalId => {
    if (whenA === whenB) return whenA;
    const key = `${whenA} ${whenB}`;
    if (!multiplexers.has(key))
      multiplexers.set(key, addLut({ name, inputs: [mode, whenA, whenB], table: MULTIPLEXER }, [NONE, NONE]));
    return multiplexers.get(key) as SignalId;
  };
  /** The signal that is A's in mode 0 and B's in mode 1, where either may be NONE. */
  const either = ([inA, inB]: Both<SignalId>, name?: string): SignalId => {
    if (inA === NONE || inB === NONE) return inA === NONE ? signalOf[1][inB] : signalOf[0][inA];
    return select(signalOf[0][inA], signalOf[1][inB], name);
  };
  const lutOf = (side: number, signal: SignalId): Lut => networks[side].luts[signal - firstLutSignal(networks[side])];

  for (const step of steps) {
    const [inA, inB] = step;
    if (inA === NONE || inB === NONE) {
      const side = inA === NONE ? 1 : 0;
      const lut = lutOf(side, step[side]);
      place(step, addLut({ ...lut, inputs: lut.inputs.map((input) => signalOf[side][input]) }, step));
      continue;
    }
    const { pins, pinOfB, isSame } = alignPins(flows, inA, inB, partnerOfA);
    const read = pins.map((pin) => either(pin));
    const [lutA, lutB] = [lutOf(0, inA), lutOf(1, inB)];
    const first = addLut({ ...lutA, inputs: read.slice(0, lutA.inputs.length) }, isSame ? step : [inA, NONE]);
    const second = isSame ? first : addLut({ ...lutB, inputs: pinOfB.map((pin) => read[pin]) }, [NONE, inB]);
    place(step, select(first, second));
  }

  const flipFlops = stored.map((origin) => {
    const [inA, inB] = networks.map(({ flipFlops, inputs }, side) =>
      origin[side] === NONE ? undefined : flipFlops[origin[side] - inputs.length],
    );
    const flipFlop = inA ?? (inB as NonNullable<typeof inB>);
    const clock = flipFlop.clock === undefined ? undefined : signalOf[inA ? 0 : 1][flipFlop.clock];
    return { ...flipFlop, data: either([inA?.data ?? NONE, inB?.data ?? NONE]), clock };
  });
  const drivers = networks.map(({ outputs }) => new Map(outputs.map(({ name, driver }) => [name, driver])));
  const indexOf = new Map([...new Set(drivers.flatMap((named) => [...named.keys()]))].map((name, i) => [name, i]));
  const outputs = Array.from(indexOf.keys(), (name) => ({
    name,
    driver: either([drivers[0].get(name) ?? NONE, drivers[1].get(name) ?? NONE], name),
  }));
  const placesOf = (side: 0 | 1) => ({
    variables: Array.from(signalOf[side].subarray(0, firstLutSignal(networks[side]))),
    outputs: networks[side].outputs.map(({ name }) => indexOf.get(name) as number),
  });
  return {
    network: { name: `${a.name}_or_${b.name}`, inputs, flipFlops, outputs, luts },
    mode,
    provenance,
    places: [placesOf(0), placesOf(1)],
  };
}
