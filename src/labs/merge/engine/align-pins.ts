/** Which pins of two matched components correspond. */
import { firstLutSignal, type SignalId } from '../../../core/logic/network.ts';
import { rewire, sameTable } from '../../../core/logic/truth-table.ts';
import { NONE } from '../../../core/support/id.ts';
import { type Dataflow, faninsOf } from './dataflow.ts';
import { MOST_PERMUTED_PINS, permutations } from './gate-types.ts';
import type { Both } from './weigh.ts';

export interface Alignment {
  /** What each design drives a pin with, or NONE where only the other's component has that pin. A's pins come first. */
  readonly pins: readonly Both<SignalId>[];
  /** For each input of B's component, its place in `pins`. */
  readonly pinOfB: readonly number[];
  /** Whether one component does for both. */
  readonly isSame: boolean;
}

/** Pins with matched drivers go together. The others are ordered, if they can be, so that the functions agree. */
export function alignPins(flows: Both<Dataflow>, a: SignalId, b: SignalId, partnerOfA: Int32Array): Alignment {
  const [inputsA, inputsB] = [faninsOf(flows[0], a), faninsOf(flows[1], b)];
  let pinOfB = inputsB.map(() => NONE);
  const freePins: number[] = [];
  for (const [pin, driver] of inputsA.entries()) {
    const input = inputsB.findIndex((other, i) => other === partnerOfA[driver] && pinOfB[i] === NONE);
    if (input === NONE) freePins.push(pin);
    else pinOfB[input] = pin;
  }
  const freeInputs = [...pinOfB.keys()].filter((input) => pinOfB[input] === NONE);
  const completed = (order: readonly number[]): number[] =>
    pinOfB.map((pin, input) => {
      const rank = freeInputs.indexOf(input);
      return rank === NONE ? pin : (order[rank] ?? inputsA.length + rank - order.length);
    });

  const [lutA, lutB] = [a, b].map((signal, side) => {
    const { network } = flows[side];
    return signal < firstLutSignal(network) ? undefined : network.luts[signal - firstLutSignal(network)];
  });
  const agrees = (pins: readonly number[]): boolean =>
    lutA === undefined ||
    (lutB !== undefined &&
      inputsA.length === inputsB.length &&
      sameTable(lutA.table, rewire(lutB.table, pins, inputsA.length)));
  const mayAgree = flows[0].units[a].type === flows[1].units[b].type && freePins.length <= MOST_PERMUTED_PINS;
  const agreeing = (mayAgree ? permutations(freePins) : [freePins]).map(completed).find(agrees);
  pinOfB = agreeing ?? completed(freePins);
  const pins = Array.from(
    { length: Math.max(inputsA.length, inputsB.length) },
    (_, pin): Both<SignalId> => [inputsA[pin] ?? NONE, inputsB[pinOfB.indexOf(pin)] ?? NONE],
  );
  return { pins, pinOfB, isSame: agreeing !== undefined };
}
