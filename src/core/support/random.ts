import { log } from './portable-math.ts';

const TOLERANCE_BITS = 12;

/** Evenly spaced quantiles of the exponential distribution. */
const TOLERANCES = Float64Array.from(
  { length: 1 << TOLERANCE_BITS },
  (_, i) => -log((i + 0.5) / (1 << TOLERANCE_BITS)),
);

/** A seeded generator, the same in every engine: a Weyl sequence through a 32-bit integer hash. */
export class Random {
  /** The whole state, in a typed array so that updating it never allocates. */
  private readonly word = new Int32Array(1);

  constructor(seed: number) {
    this.word[0] = mix(mix(seed | 0) ^ Math.floor(seed / 0x1_0000_0000));
  }

  /** Save this and assign it back to repeat the sequence from here. */
  get state(): number {
    return this.word[0];
  }

  set state(state: number) {
    this.word[0] = state;
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = (this.word[0] + 0x9e3779b9) | 0;
    this.word[0] = state;
    return mix(state);
  }

  /** Uniform in [0, 1). */
  fraction(): number {
    return (this.bits() >>> 2) / 0x4000_0000;
  }

  /** A whole number in [0, bound). */
  below(bound: number): number {
    return (this.fraction() * bound) | 0;
  }

  /** Metropolis's rule without an exponential: accept a move when its Δcost is at most `temperature * tolerance()`. */
  tolerance(): number {
    return TOLERANCES[this.bits() >>> (32 - TOLERANCE_BITS)];
  }

  /** Shuffles in place. */
  shuffle<List extends { length: number; [index: number]: unknown }>(list: List): List {
    for (let i = list.length - 1; i > 0; i--) {
      const j = this.below(i + 1);
      const held = list[i];
      list[i] = list[j];
      list[j] = held;
    }
    return list;
  }
}

/** Scrambles 32 bits so that each input bit changes about half of the output bits. */
export function mix(value: number): number {
  let x = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
  return x ^ (x >>> 15);
}
