/**
 * Gives up the matches that cost more than they save. The paper keeps them all, but a shared component needs a
 * multiplexer on each pin whose drivers are not shared too. Which to keep is a closure problem, solved exactly by a
 * minimum cut.
 */
import { firstLutSignal, type SignalId } from '../../../core/logic/network.ts';
import { NONE } from '../../../core/support/id.ts';
import { alignPins } from './align-pins.ts';
import { type Dataflow, faninsOf } from './dataflow.ts';
import { FlowNetwork, SINK, SOURCE } from './minimum-cut.ts';
import type { Both } from './weigh.ts';

/** Sizes, in quarters of a two-input gate. A gate of n inputs fills n − 1 times as much of a LUT as one of two. */
const GATE = 4;
const MULTIPLEXER = 2 * GATE;
const FLIP_FLOP = 2 * GATE;
/** Two different gates on this many pins still fit one LUT together with the mode. */
const MOST_FOLDED_PINS = 3;
/** More than any multiplexers cost. */
const PRICELESS = 1e9;

function gateSize(pins: number): number {
  return Math.max(1, GATE * (pins - 1));
}

export interface Kept {
  readonly partnerOfA: Int32Array;
  /** What the matches save, less all multiplexers. */
  readonly gain: number;
}

/** A pair whose signal of A `isPriceless` is kept if it can be. Flip-flops can only be shared along with their clock. */
export function keepPaying(flows: Both<Dataflow>, partnerOfA: Int32Array, isPriceless: (a: SignalId) => boolean): Kept {
  const [a, b] = [flows[0].network, flows[1].network];
  const network = new FlowNetwork();
  // An input that both have is shared for nothing.
  const nodeOf = Array.from({ length: flows[0].top }, (_, signal) => {
    if (partnerOfA[signal] === NONE) return SINK;
    return signal < a.inputs.length ? SOURCE : network.addNode();
  });
  const producer = (fromA: SignalId, fromB: SignalId): number => (partnerOfA[fromA] === fromB ? nodeOf[fromA] : SINK);
  const multiplexers = new Map<number, Both<number>>();
  const read = (reader: number, fromA: SignalId, fromB: SignalId): void => {
    const key = fromA * flows[1].top + fromB;
    const [node] = multiplexers.get(key) ?? [network.addNode()];
    if (!multiplexers.has(key)) network.addArc(node, producer(fromA, fromB), MULTIPLEXER);
    multiplexers.set(key, [node, producer(fromA, fromB)]);
    network.addArc(reader, node, Infinity);
    readers.push([reader, key]);
  };
  const readers: Both<number>[] = [];

  const savings = nodeOf.map((node, signal) => {
    if (node === SOURCE || node === SINK) return 0;
    const other = partnerOfA[signal];
    const { pins, isSame } = alignPins(flows, signal, other, partnerOfA);
    for (const [fromA, fromB] of pins) if (fromA !== NONE && fromB !== NONE) read(node, fromA, fromB);
    let saving = gateSize(pins.length);
    if (signal < firstLutSignal(a)) {
      saving = FLIP_FLOP;
      const [clockA, clockB] = [
        a.flipFlops[signal - a.inputs.length].clock,
        b.flipFlops[other - b.inputs.length].clock,
      ];
      if (clockA !== undefined && clockB !== undefined) network.addArc(node, producer(clockA, clockB), Infinity);
      else if (clockA !== clockB) network.addArc(node, SINK, Infinity);
    } else if (!isSame) {
      const apart = gateSize(faninsOf(flows[0], signal).length) + gateSize(faninsOf(flows[1], other).length);
      saving = pins.length <= MOST_FOLDED_PINS ? apart - gateSize(pins.length + 1) : -MULTIPLEXER;
    }
    const worth = isPriceless(signal) ? PRICELESS : saving;
    if (worth > 0) network.addArc(SOURCE, node, worth);
    else network.addArc(node, SINK, -worth);
    return saving;
  });
  const driversOfB = new Map(b.outputs.map(({ name, driver }) => [name, driver]));
  for (const { name, driver } of a.outputs) {
    const other = driversOfB.get(name);
    if (other !== undefined) read(SOURCE, driver, other);
  }

  const isKept = network.cut();
  const needed = new Set(readers.flatMap(([reader, key]) => (isKept[reader] ? key : [])));
  let gain = savings.reduce((sum, saving, signal) => sum + (isKept[nodeOf[signal]] ? saving : 0), 0);
  for (const [key, [, from]] of multiplexers) if (needed.has(key) && !isKept[from]) gain -= MULTIPLEXER;
  return {
    partnerOfA: partnerOfA.map((other, unit) => (unit >= nodeOf.length || isKept[nodeOf[unit]] ? other : NONE)),
    gain,
  };
}
