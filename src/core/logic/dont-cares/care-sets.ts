/**
 * Compatible care sets for all LUTs of a network at once, from exhaustive simulation of small windows.
 *
 * An address is a controllability don't-care if the LUT's inputs never form it. Observability don't-cares are
 * handed down from the outputs, in the manner of Savoj and Brayton (1990): at each address it cares for, a LUT
 * relies on some of its inputs and excuses the others, and a LUT cares only where some reader relies on it.
 * By induction from the inputs, every signal then has its original value whenever it is relied on, however the
 * other addresses of all LUTs are filled.
 */
import { firstLutSignal, type Lut, type LutNetwork, type SignalId } from '../network.ts';
import { bitAt, type TruthTable } from '../truth-table.ts';
import { findReaders, type Readers } from './readers.ts';
import { Window, type WindowLimits } from './window.ts';

/** Larger windows find a few more don't-cares; each leaf doubles the time. */
const LIMITS: WindowLimits = { leaves: 10, luts: 14 };

/** A signal with more readers is seldom excused by all of them at once, and is better relied on than a sibling. */
const MOST_READERS = 3;

/**
 * For each LUT, the addresses that matter. Any filling of all other addresses of all LUTs leaves the outputs,
 * next states and clocks unchanged; without `observability`, it leaves every signal unchanged.
 */
export function careSets(network: LutNetwork, options: { observability: boolean }): TruthTable[] {
  const first = firstLutSignal(network);
  const window = new Window(network, LIMITS, 2);
  const cares = network.luts.map((_, i) => {
    window.open(first + i);
    window.simulate();
    return window.addresses(first + i, window.always);
  });
  if (options.observability) removeUnobserved(network, window, cares);
  return cares;
}

function removeUnobserved(network: LutNetwork, window: Window, cares: TruthTable[]): void {
  const first = firstLutSignal(network);
  const readers = findReaders(network);
  const excusable = findExcusable(network, readers, window);
  /** For each signal, the readers that rely on it, and at which of their addresses. */
  const reliance = readers.luts.map((): { reader: SignalId; addresses: TruthTable }[] => []);
  const [relied, byOneReader] = [window.firstSpare, window.firstSpare + 1];
  const { bits, stride } = window.waves;
  for (let i = network.luts.length - 1; i >= 0; i--) {
    const signal = first + i;
    if (!readers.boundary[signal] && reliance[signal].length === 0) cares[i].fill(0);
    else if (excusable[signal]) {
      window.open(signal);
      window.include(readers.luts[signal]);
      window.simulate();
      bits.fill(0, relied * stride, byOneReader * stride);
      for (const { reader, addresses } of reliance[signal]) {
        window.evaluate(reader, addresses, byOneReader);
        for (let w = 0; w < window.waves.words; w++) bits[relied * stride + w] |= bits[byOneReader * stride + w];
      }
      const observed = window.addresses(signal, relied);
      for (let w = 0; w < observed.length; w++) cares[i][w] &= observed[w];
    }
    const lut = network.luts[i];
    reliedAddresses(lut, cares[i], excusable).forEach((addresses, input) => {
      if (addresses.some((word) => word !== 0)) reliance[lut.inputs[input]].push({ reader: signal, addresses });
    });
  }
}

/** 1 for each LUT output that only LUTs read, few enough to share a window with it. */
function findExcusable(network: LutNetwork, readers: Readers, window: Window): Uint8Array {
  const excusable = new Uint8Array(readers.boundary.length);
  for (let signal = firstLutSignal(network); signal < excusable.length; signal++) {
    if (readers.boundary[signal] || readers.luts[signal].length > MOST_READERS) continue;
    window.open(signal);
    if (window.include(readers.luts[signal])) excusable[signal] = 1;
  }
  return excusable;
}

/**
 * For each input, the addresses at which the LUT relies on it. A set of inputs is excused at an address if every
 * way of getting them wrong leads to another cared-for address with the same value.
 */
function reliedAddresses(lut: Lut, care: TruthTable, excusable: Uint8Array): TruthTable[] {
  const relied = lut.inputs.map(() => care.slice());
  for (let address = 0; address < 1 << lut.inputs.length; address++) {
    if (!bitAt(care, address)) continue;
    const value = bitAt(lut.table, address);
    let excused = 0;
    for (let input = 0; input < lut.inputs.length; input++) {
      if (!excusable[lut.inputs[input]] || !holds(lut.table, care, address ^ (1 << input), excused, value)) continue;
      excused |= 1 << input;
      relied[input][address >>> 5] &= ~(1 << address);
    }
  }
  return relied;
}

/** Whether all addresses that differ from `corner` only in the `free` inputs are cared for and store `value`. */
function holds(table: TruthTable, care: TruthTable, corner: number, free: number, value: number): boolean {
  for (let wrong = free; ; wrong = (wrong - 1) & free) {
    if (!bitAt(care, corner ^ wrong) || bitAt(table, corner ^ wrong) !== value) return false;
    if (wrong === 0) return true;
  }
}
