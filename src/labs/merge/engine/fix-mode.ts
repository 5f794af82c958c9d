/** The paper's partial evaluation: with the mode fixed, the RC_Muxes become wires and one side of each region goes. */
import {
  type Boundary,
  firstLutSignal,
  type Lut,
  type LutNetwork,
  type SignalId,
} from '../../../core/logic/network.ts';
import { dependsOn, rewire } from '../../../core/logic/truth-table.ts';
import { FramewiseError } from '../../../core/support/errors.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Combined } from './combine.ts';

/**
 * The combined design in one mode, with the ports and flip-flops of `source`, under their names there. It fails if
 * any of them still reads an input or a flip-flop that only the other design has.
 */
export function fixMode({ network, mode, places }: Combined, side: 0 | 1, source: Boundary<unknown>): LutNetwork {
  const { variables, outputs } = places[side];
  const signalOf = new Array<SignalId>(firstLutSignal(network)).fill(NONE);
  for (const [own, signal] of variables.entries()) signalOf[signal] = own;
  const luts: Lut[] = [];
  for (const lut of network.luts) {
    const { name, inputs, table } = lut.inputs.includes(mode) ? cofactor(lut, lut.inputs.indexOf(mode), side) : lut;
    const read = inputs.map((input) => signalOf[input]);
    signalOf.push(read.includes(NONE) ? NONE : variables.length + luts.push({ name, inputs: read, table }) - 1);
  }
  const own = (signal: SignalId): SignalId => {
    if (signalOf[signal] !== NONE) return signalOf[signal];
    throw new FramewiseError(`Framewise made a merge whose mode ${side} reads the other design, which is a bug.`);
  };
  return {
    name: source.name,
    inputs: source.inputs,
    flipFlops: source.flipFlops.map(({ name }, i) => {
      const { data, clock, edge, start } =
        network.flipFlops[variables[source.inputs.length + i] - network.inputs.length];
      return { name, data: own(data), clock: clock === undefined ? undefined : own(clock), edge, start };
    }),
    outputs: source.outputs.map(({ name }, i) => ({ name, driver: own(network.outputs[outputs[i]].driver) })),
    luts,
  };
}

/** The LUT with one pin held at a value, and without the pins that it then ignores. */
function cofactor({ name, inputs, table }: Lut, heldPin: number, value: 0 | 1): Lut {
  const pins = [...inputs.keys()];
  const held = rewire(table, pins.with(heldPin, NONE), inputs.length, value << heldPin);
  const live = pins.filter((pin) => dependsOn(held, inputs.length, pin));
  const pinOfInput = pins.map((pin) => live.indexOf(pin));
  return { name, inputs: live.map((pin) => inputs[pin]), table: rewire(held, pinOfInput, live.length) };
}
