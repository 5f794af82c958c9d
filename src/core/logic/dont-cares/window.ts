/**
 * A few connected LUTs, simulated for every value of the signals that enter them (the leaves). A window sees every
 * pattern that the whole circuit can produce, and perhaps more, so whatever never happens in it never happens.
 * It grows as the reconvergence-driven cuts of Mishchenko and Brayton do: by the LUT that adds the fewest leaves.
 */
import { NONE } from '../../support/id.ts';
import { firstLutSignal, type LutNetwork, type SignalId, signalCount } from '../network.ts';
import type { TruthTable } from '../truth-table.ts';
import { Waves } from './waves.ts';

export interface WindowLimits {
  /** At least `MAX_LUT_SIZE`. Each one more doubles the time. */
  readonly leaves: number;
  readonly luts: number;
}

const LOW_VARIABLES = Int32Array.of(0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000);
const OUTSIDE = 0;
const LEAF = 1;
const MEMBER = 2;

export class Window {
  readonly waves: Waves;
  /** The wave that is 1 in every pattern. */
  readonly always: number;
  /** The first of the waves that are the caller's to use. */
  readonly firstSpare: number;
  private readonly network: LutNetwork;
  private readonly limits: WindowLimits;
  private readonly first: SignalId;
  private readonly role: Uint8Array;
  private readonly waveOfSignal: Int32Array;
  /** Leaves in the order they were met, including those that have since become members. */
  private readonly met: SignalId[] = [];
  private readonly members: SignalId[] = [];
  private leafCount = 0;

  /** The network's tables are read afresh by each `simulate`, so the caller may change them in between. */
  constructor(network: LutNetwork, limits: WindowLimits, spareWaves: number) {
    this.network = network;
    this.limits = limits;
    this.first = firstLutSignal(network);
    this.role = new Uint8Array(signalCount(network));
    this.waveOfSignal = new Int32Array(signalCount(network));
    this.always = limits.leaves + limits.luts;
    this.firstSpare = this.always + 1;
    this.waves = new Waves(this.firstSpare + spareWaves, 1 << (limits.leaves - 5));
    const { bits, stride } = this.waves;
    bits.fill(-1, this.always * stride, this.firstSpare * stride);
    for (let leaf = 0; leaf < limits.leaves; leaf++) {
      for (let word = 0; word < stride; word++) {
        bits[leaf * stride + word] = leaf < 5 ? LOW_VARIABLES[leaf] : -((word >> (leaf - 5)) & 1);
      }
    }
  }

  /** Starts again with one LUT. */
  open(signal: SignalId): void {
    this.truncate(0, 0);
    this.leafCount = 0;
    this.add(signal);
  }

  /** Adds all of these LUTs or, if they do not fit, none. */
  include(signals: readonly SignalId[]): boolean {
    if (signals.length > this.limits.luts) return false;
    const { leafCount } = this;
    const [metCount, memberCount] = [this.met.length, this.members.length];
    for (const signal of signals) if (this.role[signal] !== MEMBER) this.add(signal);
    if (this.leafCount <= this.limits.leaves && this.members.length <= this.limits.luts) return true;
    this.truncate(metCount, memberCount);
    for (const signal of this.met) if (this.role[signal] === OUTSIDE) this.role[signal] = LEAF;
    this.leafCount = leafCount;
    return false;
  }

  /** Grows toward the circuit's inputs as far as the limits allow, then computes every signal's wave. */
  simulate(): void {
    this.grow();
    let wave = 0;
    for (const signal of this.met) if (this.role[signal] === LEAF) this.waveOfSignal[signal] = wave++;
    this.waves.words = 1 << Math.max(0, wave - 5);
    wave = this.limits.leaves;
    for (const signal of this.members.sort((a, b) => a - b)) {
      this.waveOfSignal[signal] = wave;
      this.evaluate(signal, this.network.luts[signal - this.first].table, wave++);
    }
  }

  waveOf(signal: SignalId): number {
    return this.waveOfSignal[signal];
  }

  /** Writes to `target` what `table` gives on the inputs of a member. */
  evaluate(signal: SignalId, table: TruthTable, target: number): void {
    this.waves.evaluate(table, this.connect(signal), target);
  }

  /** The addresses of a member that occur while wave `when` is 1. */
  addresses(signal: SignalId, when: number): TruthTable {
    return this.waves.addresses(this.connect(signal), when);
  }

  private connect(signal: SignalId): number {
    const { inputs } = this.network.luts[signal - this.first];
    for (let i = 0; i < inputs.length; i++) this.waves.inputs[i] = this.waveOfSignal[inputs[i]];
    return inputs.length;
  }

  private grow(): void {
    while (this.members.length < this.limits.luts) {
      let best: SignalId = NONE;
      let fewest = this.limits.leaves - this.leafCount + 1;
      for (const signal of this.met) {
        if (signal < this.first || this.role[signal] !== LEAF) continue;
        let added = -1;
        for (const input of this.network.luts[signal - this.first].inputs) if (this.role[input] === OUTSIDE) added++;
        if (added < fewest) {
          fewest = added;
          best = signal;
        }
      }
      if (best === NONE) return;
      this.add(best);
    }
  }

  private add(signal: SignalId): void {
    if (this.role[signal] === LEAF) this.leafCount--;
    this.role[signal] = MEMBER;
    this.members.push(signal);
    for (const input of this.network.luts[signal - this.first].inputs) {
      if (this.role[input] !== OUTSIDE) continue;
      this.role[input] = LEAF;
      this.met.push(input);
      this.leafCount++;
    }
  }

  private truncate(metCount: number, memberCount: number): void {
    while (this.met.length > metCount) this.role[this.met.pop() as SignalId] = OUTSIDE;
    while (this.members.length > memberCount) this.role[this.members.pop() as SignalId] = OUTSIDE;
  }
}
