/** A network simulated on a fixed number of input patterns: whatever happens in them certainly can happen. */
import type { Random } from '../../support/random.ts';
import { firstLutSignal, type LutNetwork, type SignalId, signalCount } from '../network.ts';
import type { TruthTable } from '../truth-table.ts';
import type { Cone } from './cone.ts';
import { simulateInversion } from './inversion.ts';
import type { Readers } from './readers.ts';
import { Waves } from './waves.ts';

/** 32 patterns each. More words spare the SAT solver some satisfiable questions, and slow every other step. */
const WORDS = 128;

/** Counterexamples replace random patterns up to this number. The cap keeps the whole work linear. */
const MOST_ADDED_PATTERNS = 32 * 64;

export class Samples {
  private readonly network: LutNetwork;
  private readonly first: SignalId;
  /** Wave `s` is signal `s`; scratch waves follow. */
  private readonly waves: Waves;
  private addedPatterns = 0;

  constructor(network: LutNetwork, largestCone: number, random: Random) {
    this.network = network;
    this.first = firstLutSignal(network);
    this.waves = new Waves(signalCount(network) + 1 + largestCone, WORDS);
    for (let i = 0; i < this.first * WORDS; i++) this.waves.bits[i] = randomWord(i % WORDS, random);
    this.simulateAll();
  }

  /** The addresses of the cone's first LUT at which some pattern shows its value at an exit. */
  observedAddresses(cone: Cone): TruthTable {
    const escapes = signalCount(this.network);
    simulateInversion(this.network, cone, this.waves, (signal) => signal, escapes);
    return this.waves.addresses(this.connect(cone.signals[0]), escapes);
  }

  /** The addresses of a LUT that some pattern forms. */
  reachedAddresses(signal: SignalId): TruthTable {
    const always = signalCount(this.network);
    this.waves.bits.fill(-1, always * WORDS, (always + 1) * WORDS);
    return this.waves.addresses(this.connect(signal), always);
  }

  /** Call after a LUT's table has changed. Follows the change until it dies out. */
  update(signal: SignalId, readers: Readers): void {
    const { bits } = this.waves;
    const held = signalCount(this.network) * WORDS;
    const stale = [signal];
    for (let next = stale.pop(); next !== undefined; next = stale.pop()) {
      const start = next * WORDS;
      bits.copyWithin(held, start, start + WORDS);
      this.evaluate(next);
      if (bits.subarray(start, start + WORDS).every((word, i) => word === bits[held + i])) continue;
      for (const reader of readers.luts[next]) if (!stale.includes(reader)) stale.push(reader);
      stale.sort((a, b) => b - a);
    }
  }

  /** Adds a pattern, given by the values of some inputs and flip-flops, while there is room. */
  add(values: ReadonlyMap<SignalId, boolean>): void {
    if (this.addedPatterns === MOST_ADDED_PATTERNS) return;
    const { bits } = this.waves;
    const [word, bit] = [this.addedPatterns >> 5, 1 << (this.addedPatterns & 31)];
    this.addedPatterns++;
    for (const [signal, value] of values) {
      const at = signal * WORDS + word;
      bits[at] = value ? bits[at] | bit : bits[at] & ~bit;
    }
    this.waves.words = word + 1;
    this.simulateAll();
    this.waves.words = WORDS;
  }

  private simulateAll(): void {
    for (let i = 0; i < this.network.luts.length; i++) this.evaluate(this.first + i);
  }

  private evaluate(signal: SignalId): void {
    this.waves.evaluate(this.network.luts[signal - this.first].table, this.connect(signal), signal);
  }

  private connect(signal: SignalId): number {
    const { inputs } = this.network.luts[signal - this.first];
    for (let i = 0; i < inputs.length; i++) this.waves.inputs[i] = inputs[i];
    return inputs.length;
  }
}

/** Half of the words lean to 0 or to 1, since even patterns hardly ever satisfy a wide AND or OR. */
function randomWord(word: number, random: Random): number {
  if (word % 4 < 2) return random.bits();
  const sparse = random.bits() & random.bits() & random.bits();
  return word % 4 === 2 ? sparse : ~sparse;
}
