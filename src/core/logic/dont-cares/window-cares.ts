/**
 * The care set of one LUT at a time, in a network whose tables keep changing. The LUT's output is inverted inside
 * a window, and an address matters if the inversion can leave the window. These sets are smaller than compatible
 * ones, but each holds only until another LUT's table changes.
 */
import { firstLutSignal, type LutNetwork, type SignalId } from '../network.ts';
import type { TruthTable } from '../truth-table.ts';
import { growCone } from './cone.ts';
import { simulateInversion } from './inversion.ts';
import { findReaders, type Readers } from './readers.ts';
import { Window, type WindowLimits } from './window.ts';

/** Larger windows find a few more don't-cares; each leaf doubles the time. */
const LIMITS: WindowLimits = { leaves: 12, luts: 24 };

export class WindowCares {
  private readonly network: LutNetwork;
  private readonly first: SignalId;
  private readonly readers: Readers;
  private readonly window: Window;

  /** The caller may change the network's tables in place between calls. */
  constructor(network: LutNetwork) {
    this.network = network;
    this.first = firstLutSignal(network);
    this.readers = findReaders(network);
    this.window = new Window(network, LIMITS, 1 + LIMITS.luts);
  }

  /** The addresses of LUT number `lut` that matter, given the present tables of all others. */
  careSet(lut: number): TruthTable {
    const { window } = this;
    const signal = this.first + lut;
    window.open(signal);
    window.simulate();
    const care = window.addresses(signal, window.always);
    window.open(signal);
    const cone = growCone(signal, this.readers, (signals) => window.include(signals));
    if (cone.isExit[0]) return care;
    window.simulate();
    simulateInversion(this.network, cone, window.waves, (member) => window.waveOf(member), window.firstSpare);
    const observed = window.addresses(signal, window.firstSpare);
    return care.map((word, i) => word & observed[i]);
  }
}
