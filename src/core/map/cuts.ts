/**
 * Cuts as records in one flat array. A cut is the offset of its record: its size, a signature of its leaves, the
 * leaves in ascending order, and the node's truth table over them, repeated to fill its words.
 *
 * Where some inputs are parameters, cuts are reduced: parameters, and gates that read nothing else, are never leaves
 * (Bruneel, Heirman and Stroobandt, "Dynamic Data Folding with Parameterizable FPGA Configurations", 2011, section
 * 5.3). A record then ends in a word of marks.
 */
import { projectionWord } from '../logic/simulate.ts';
import { type TruthTable, wordsFor } from '../logic/truth-table.ts';
import type { Id } from '../support/id.ts';

export type Cut = Id<'cut'>;

/** A cut as plain data: leaf `i` is input `i` of the table. */
export interface NodeCut {
  readonly leaves: readonly number[];
  readonly table: TruthTable;
}

export const SIZE = 0;
/** Bit `leaf % 32` for each leaf: most merges and subset tests fail on this alone. */
export const SIGNATURE = 1;
export const LEAVES = 2;

/** The cone reads a parameter, so the table is not known and the record's is meaningless. */
const TUNABLE = 1;
/** A leaf was dropped, so the others no longer lie on every path into the cone. */
const SHRUNK = 2;

export class Cuts {
  readonly hasParameters: boolean;
  readonly lutSize: number;
  readonly wordCount: number;
  /** Where a record's table starts. */
  readonly tableOffset: number;
  readonly stride: number;
  readonly data: Int32Array;
  /** A record past the others, for work. */
  private readonly spare: Cut;
  private readonly marksOffset: number;

  constructor(lutSize: number, capacity: number, hasParameters: boolean) {
    this.hasParameters = hasParameters;
    this.lutSize = lutSize;
    this.wordCount = wordsFor(lutSize);
    this.tableOffset = LEAVES + lutSize;
    this.marksOffset = this.tableOffset + this.wordCount;
    this.stride = this.marksOffset + (hasParameters ? 1 : 0);
    this.spare = capacity * this.stride;
    this.data = new Int32Array((capacity + 1) * this.stride);
  }

  copy(from: Cut, to: Cut): void {
    const { data, stride } = this;
    for (let i = 0; i < stride; i++) data[to + i] = data[from + i];
  }

  /** The cut whose only leaf is the node itself. */
  setTrivial(cut: Cut, node: number): void {
    const { data } = this;
    data[cut + SIZE] = node === 0 ? 0 : 1;
    data[cut + SIGNATURE] = node === 0 ? 0 : 1 << node;
    data[cut + LEAVES] = node;
    for (let word = 0; word < this.wordCount; word++)
      data[cut + this.tableOffset + word] = node === 0 ? 0 : projectionWord(0, word);
    if (this.hasParameters) data[cut + this.marksOffset] = 0;
  }

  /** The one reduced cut of a parameter: no leaves. */
  setParameter(cut: Cut): void {
    this.setTrivial(cut, 0);
    this.data[cut + this.marksOffset] = TUNABLE;
  }

  isTunable(cut: Cut): boolean {
    return this.hasParameters && this.data[cut + this.marksOffset] === TUNABLE;
  }

  /** 0 for a cut that repeats a node or is constant, and 1 otherwise. */
  lutsOf(cut: Cut): number {
    return this.data[cut + SIZE] > 1 || this.isTunable(cut) ? 1 : 0;
  }

  /** False if the result would be both tunable and shrunk: a tunable table is derived from the whole cone. */
  mergeMarks(a: Cut, b: Cut, result: Cut): boolean {
    const { data, marksOffset } = this;
    data[result + marksOffset] = data[a + marksOffset] | data[b + marksOffset];
    return data[result + marksOffset] !== (TUNABLE | SHRUNK);
  }

  /** Gives `result` the leaves of both, and no table yet. False if they are too many. */
  mergeLeaves(a: Cut, b: Cut, result: Cut): boolean {
    const { data } = this;
    let i = a + LEAVES;
    let j = b + LEAVES;
    let k = result + LEAVES;
    const endA = i + data[a + SIZE];
    const endB = j + data[b + SIZE];
    const limit = k + this.lutSize;
    while (i < endA && j < endB) {
      if (k === limit) return false;
      const x = data[i];
      const y = data[j];
      // -1 where `y` is the smaller leaf, so that the merge needs no branch.
      const takesY = (y - x) >> 31;
      i += 1 + takesY;
      j += 1 + ((x - y) >> 31);
      data[k++] = x + ((y - x) & takesY);
    }
    if (k + (endA - i) + (endB - j) > limit) return false;
    while (i < endA) data[k++] = data[i++];
    while (j < endB) data[k++] = data[j++];
    data[result + SIZE] = k - result - LEAVES;
    data[result + SIGNATURE] = data[a + SIGNATURE] | data[b + SIGNATURE];
    return true;
  }

  isSubset(part: Cut, whole: Cut): boolean {
    const { data } = this;
    if ((data[part + SIGNATURE] & ~data[whole + SIGNATURE]) !== 0) return false;
    let i = part + LEAVES;
    const end = i + data[part + SIZE];
    const wholeEnd = whole + LEAVES + data[whole + SIZE];
    for (let j = whole + LEAVES; i < end && j < wholeEnd; j++) if (data[i] === data[j]) i++;
    return i === end;
  }

  /** The table of a cut merged from `a` and `b`. An inversion is 0 or -1. */
  setAndTable(cut: Cut, a: Cut, inversionA: number, b: Cut, inversionB: number): void {
    const { data, tableOffset } = this;
    const table = cut + tableOffset;
    if (this.wordCount === 1) {
      data[table] = (this.spreadWord(a, cut) ^ inversionA) & (this.spreadWord(b, cut) ^ inversionB);
      return;
    }
    const other = this.spare + tableOffset;
    this.spread(a, cut, table);
    this.spread(b, cut, other);
    for (let word = 0; word < this.wordCount; word++) {
      data[table + word] = (data[table + word] ^ inversionA) & (data[other + word] ^ inversionB);
    }
  }

  /** Drops the leaves that the function ignores, and tells whether there were any. */
  minimize(cut: Cut): boolean {
    const { data } = this;
    const table = cut + this.tableOffset;
    const size = data[cut + SIZE];
    if (this.dependsOnAll(table, size)) return false;
    let kept = 0;
    let signature = 0;
    for (let input = 0; input < size; input++) {
      if (!this.dependsOn(table, input)) continue;
      const leaf = data[cut + LEAVES + input];
      if (kept < input) this.swapInputs(table, kept, input);
      data[cut + LEAVES + kept++] = leaf;
      signature |= 1 << leaf;
    }
    data[cut + SIZE] = kept;
    data[cut + SIGNATURE] = signature;
    if (this.hasParameters) data[cut + this.marksOffset] = SHRUNK;
    return true;
  }

  /** Writes the table of `part` over the leaves of `whole`. */
  private spread(part: Cut, whole: Cut, table: number): void {
    const { data } = this;
    for (let word = 0; word < this.wordCount; word++) data[table + word] = data[part + this.tableOffset + word];
    let input = data[part + SIZE] - 1;
    for (let position = data[whole + SIZE] - 1; input >= 0 && position > input; position--) {
      if (data[whole + LEAVES + position] === data[part + LEAVES + input]) this.swapInputs(table, input--, position);
    }
  }

  /** `spread` for tables of one word, which can stay in a register. */
  private spreadWord(part: Cut, whole: Cut): number {
    const { data } = this;
    let word = data[part + this.tableOffset];
    let input = data[part + SIZE] - 1;
    for (let position = data[whole + SIZE] - 1; input >= 0 && position > input; position--) {
      if (data[whole + LEAVES + position] === data[part + LEAVES + input]) word = swapInWord(word, input--, position);
    }
    return word;
  }

  private dependsOnAll(table: number, size: number): boolean {
    // Nearly every table shows in its first word that it reads its first five inputs.
    const word = this.data[table];
    for (let input = 0; input < size; input++) {
      const isPlain = input < 5 && ((word ^ (word << (1 << input))) & projectionWord(input, 0)) !== 0;
      if (!isPlain && !this.dependsOn(table, input)) return false;
    }
    return true;
  }

  private dependsOn(table: number, input: number): boolean {
    const { data } = this;
    for (let word = 0; word < this.wordCount; word++) {
      const value = data[table + word];
      const change =
        input < 5
          ? (value ^ (value << (1 << input))) & projectionWord(input, 0)
          : value ^ data[table + (word ^ (1 << (input - 5)))];
      if (change !== 0) return true;
    }
    return false;
  }

  private swapInputs(table: number, low: number, high: number): void {
    const { data, wordCount } = this;
    if (high < 5) {
      for (let at = table; at < table + wordCount; at++) data[at] = swapInWord(data[at], low, high);
      return;
    }
    const step = 1 << (high - 5);
    for (let word = 0; word < wordCount; word++) {
      if (word & step) continue;
      const at = table + word;
      if (low < 5) {
        const change = ((data[at] >>> (1 << low)) ^ data[at + step]) & ~projectionWord(low, 0);
        data[at] ^= change << (1 << low);
        data[at + step] ^= change;
      } else if (word & (1 << (low - 5))) {
        const partner = at + step - (1 << (low - 5));
        const held = data[at];
        data[at] = data[partner];
        data[partner] = held;
      }
    }
  }
}

/** Exchanges two of the first five inputs of a table's word. */
function swapInWord(word: number, low: number, high: number): number {
  const shift = (1 << high) - (1 << low);
  const change = (word ^ (word >>> shift)) & projectionWord(low, 0) & ~projectionWord(high, 0);
  return word ^ (change | (change << shift));
}
