/** Bit-parallel simulation of single LUTs. A wave is a signal's value in many patterns, 32 a word. */
import { MAX_LUT_SIZE, type TruthTable, wordsFor } from '../truth-table.ts';

/** A store of numbered waves, and the two operations that don't-care analysis needs of them. */
export class Waves {
  /** Wave `w` starts at `w * stride`. */
  readonly bits: Int32Array;
  readonly stride: number;
  /** How many words of each wave are in use. */
  words: number;
  /** The waves on the inputs of the LUT at hand: set before `evaluate` and `addresses`. */
  readonly inputs = new Int32Array(MAX_LUT_SIZE);
  private readonly terms = new Int32Array(1 << MAX_LUT_SIZE);
  private readonly totals = new Int32Array(1 << MAX_LUT_SIZE);

  constructor(waveCount: number, stride: number) {
    this.bits = new Int32Array(waveCount * stride);
    this.stride = stride;
    this.words = stride;
  }

  /** Writes the LUT's output to wave `target`. */
  evaluate(table: TruthTable, inputCount: number, target: number): void {
    if (inputCount <= 4) this.evaluateNarrow(table[0], inputCount, target * this.stride);
    else this.evaluateWide(table, inputCount, target * this.stride);
  }

  /** The addresses that the inputs form in the patterns where wave `when` is 1. */
  addresses(inputCount: number, when: number): TruthTable {
    const { bits, stride, inputs, terms, totals } = this;
    totals.fill(0, 0, 1 << inputCount);
    for (let word = 0; word < this.words; word++) {
      terms[0] = bits[when * stride + word];
      if (terms[0] === 0) continue;
      for (let input = 0; input < inputCount; input++) {
        const value = bits[inputs[input] * stride + word];
        for (let low = 0, half = 1 << input; low < half; low++) {
          terms[low + half] = terms[low] & value;
          terms[low] &= ~value;
        }
      }
      for (let address = 0; address < 1 << inputCount; address++) totals[address] |= terms[address];
    }
    const table = new Uint32Array(wordsFor(inputCount));
    for (let address = 0; address < 1 << inputCount; address++) {
      if (totals[address] !== 0) table[address >>> 5] |= 1 << address;
    }
    return table;
  }

  /** The common case, unrolled: the table's algebraic normal form, whose terms past `inputCount` are zero. */
  private evaluateNarrow(table: number, inputCount: number, out: number): void {
    const { bits, stride, inputs } = this;
    let form = table;
    form ^= (form & 0x5555) << 1;
    form ^= (form & 0x3333) << 2;
    form ^= (form & 0x0f0f) << 4;
    form ^= (form & 0x00ff) << 8;
    form &= (1 << (1 << inputCount)) - 1;
    const startA = inputCount > 0 ? inputs[0] * stride : out;
    const startB = inputCount > 1 ? inputs[1] * stride : out;
    const startC = inputCount > 2 ? inputs[2] * stride : out;
    const startD = inputCount > 3 ? inputs[3] * stride : out;
    for (let word = 0; word < this.words; word++) {
      const a = bits[startA + word];
      const b = bits[startB + word];
      const c = bits[startC + word];
      const low = twoInputForm(form, a, b) ^ (c & twoInputForm(form >> 4, a, b));
      const high = twoInputForm(form >> 8, a, b) ^ (c & twoInputForm(form >> 12, a, b));
      bits[out + word] = low ^ (bits[startD + word] & high);
    }
  }

  private evaluateWide(table: TruthTable, inputCount: number, out: number): void {
    const { bits, stride, inputs, terms } = this;
    for (let word = 0; word < this.words; word++) {
      const a = bits[inputs[0] * stride + word];
      const b = bits[inputs[1] * stride + word];
      let count = 1 << (inputCount - 2);
      for (let i = 0; i < count; i++) {
        let form = table[i >>> 3] >>> (4 * (i & 7));
        form ^= (form & 5) << 1;
        terms[i] = twoInputForm(form ^ ((form & 3) << 2), a, b);
      }
      for (let input = 2; input < inputCount; input++) {
        const select = bits[inputs[input] * stride + word];
        count >>= 1;
        for (let i = 0; i < count; i++) terms[i] = (terms[2 * i] & ~select) | (terms[2 * i + 1] & select);
      }
      bits[out + word] = terms[0];
    }
  }
}

/** The exclusive or of those of 1, a, b and a·b that the low four bits of `form` select. */
function twoInputForm(form: number, a: number, b: number): number {
  return -(form & 1) ^ (a & -((form >> 1) & 1)) ^ (b & (-((form >> 2) & 1) ^ (a & -((form >> 3) & 1))));
}
