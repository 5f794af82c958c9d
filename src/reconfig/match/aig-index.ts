/** Finds nodes of an AIG from below: by the leaves that decide them, by what lies just above, and by behaviour. */
import { type Aig, firstAndNode, type Literal, nodeCount } from '../../core/logic/aig.ts';
import { literalWord, projectionWord, simulateGates } from '../../core/logic/simulate.ts';
import { wordsFor } from '../../core/logic/truth-table.ts';
import { popCount } from '../../core/support/bits.ts';
import { type Groups, groupBy, membersOf } from '../../core/support/groups.ts';
import { mix } from '../../core/support/random.ts';
import { stimulus } from './simulate-pairs.ts';

/** Words of simulated patterns: more tell rare functions apart, and take longer. */
export const PATTERN_WORDS = 8;
/** A node with more readers is never scanned, which keeps a search independent of the design's size. */
const BUSY_FANOUT = 32;
const MOST_COVERED = 512;
const MOST_ABOVE = 160;

/** A node that some leaves decide. */
export interface Covered {
  readonly node: number;
  /** Over the leaves, repeated to fill whole words. */
  readonly table: Int32Array;
  /** A bit for each leaf that it reaches. */
  readonly support: number;
}

function hashUpToComplement(wordAt: (word: number) => number): number {
  let hash = 0;
  for (let word = 0; word < PATTERN_WORDS; word++) hash = mix(hash + 1) ^ wordAt(word) ^ -(wordAt(0) & 1);
  return hash >> 1;
}

function append<Key>(lists: Map<Key, number[]>, key: Key, item: number): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** 0 for equal bits and 1 for complementary ones. */
export function differingShare(words: Int32Array, otherWord: (word: number) => number): number {
  let differing = 0;
  for (let word = 0; word < words.length; word++) differing += popCount(words[word] ^ otherWord(word));
  return differing / (32 * words.length);
}

export class AigIndex {
  readonly aig: Aig;
  /** For each word of patterns, every node's value. */
  private readonly values: Int32Array[];
  /** Indices into `aig.fanins`. */
  private readonly readers: Groups;
  private readonly gatesOnBusyPair = new Map<number, number[]>();
  private readonly byBehaviour = new Map<number, number[]>();

  constructor(aig: Aig) {
    const [first, count] = [firstAndNode(aig), nodeCount(aig)];
    this.aig = aig;
    this.readers = groupBy(
      aig.fanins.map((literal, at) => (at < 2 * first ? -1 : literal >> 1)),
      count,
    );
    this.values = Array.from({ length: PATTERN_WORDS }, (_, word) => {
      const values = new Int32Array(count);
      for (let node = 1; node < first; node++) values[node] = stimulus(node, word);
      simulateGates(aig.fanins, values, first, count);
      return values;
    });
    for (let node = first; node < count; node++) {
      const [one, other] = [aig.fanins[2 * node] >> 1, aig.fanins[2 * node + 1] >> 1];
      if (this.isBusy(one) && this.isBusy(other)) append(this.gatesOnBusyPair, this.pairKey(one, other), node);
      append(
        this.byBehaviour,
        hashUpToComplement((word) => this.values[word][node]),
        node,
      );
    }
  }

  value(literal: Literal, word: number): number {
    return literalWord(this.values[word], literal);
  }

  /** Equal on all patterns, with enough of both values among them for that to mean something. */
  isEvidently(values: Int32Array, literal: Literal): boolean {
    if (this.patternShare(values, literal) > 0) return false;
    const ones = values.reduce((sum, word) => sum + popCount(word), 0);
    return Math.min(ones, 32 * PATTERN_WORDS - ones) >= PATTERN_WORDS;
  }

  patternShare(values: Int32Array, literal: Literal): number {
    return differingShare(values, (word) => this.value(literal, word));
  }

  valuesOf(literal: Literal): Int32Array {
    return new Int32Array(PATTERN_WORDS).map((_, word) => this.value(literal, word));
  }

  /** The gates that take these values, or their complements. */
  behavingAs(values: Int32Array): readonly number[] {
    return this.byBehaviour.get(hashUpToComplement((word) => values[word])) ?? [];
  }

  /** The gates whose every path from the inputs passes one of the leaves. */
  coveredBy(leaves: readonly Literal[]): Covered[] {
    const { fanins } = this.aig;
    const words = wordsFor(leaves.length);
    const found = new Map<number, Covered>();
    leaves.forEach((literal, i) => {
      const table = new Int32Array(words).map((_, word) => projectionWord(i, word) ^ -(literal & 1));
      found.set(literal >> 1, { node: literal >> 1, table, support: 1 << i });
    });
    const leafCount = found.size;
    const busy: number[] = [];
    const waiting: number[] = [];
    const tryGate = (node: number): void => {
      const [left, right] = [fanins[2 * node], fanins[2 * node + 1]];
      const [one, other] = [found.get(left >> 1), found.get(right >> 1)];
      if (one === undefined || other === undefined || found.has(node) || found.size >= MOST_COVERED) return;
      const table = one.table.map((word, i) => (word ^ -(left & 1)) & (other.table[i] ^ -(right & 1)));
      found.set(node, { node, table, support: one.support | other.support });
    };
    for (const node of found.keys()) {
      if (this.isBusy(node)) {
        for (const other of busy) this.gatesOnBusyPair.get(this.pairKey(node, other))?.forEach(tryGate);
        busy.push(node);
        waiting.forEach(tryGate);
        continue;
      }
      for (const at of membersOf(this.readers, node)) {
        const other = fanins[at ^ 1] >> 1;
        if (found.has(other)) tryGate(at >> 1);
        else if (this.isBusy(other)) waiting.push(at >> 1);
      }
    }
    return [...found.values()].slice(leafCount);
  }

  /** The nearest gates that read the given nodes, directly or not. */
  above(nodes: readonly number[]): number[] {
    const reached = new Set(nodes);
    const given = reached.size;
    for (const node of reached) {
      if (reached.size - given >= MOST_ABOVE) break;
      if (!this.isBusy(node)) for (const at of membersOf(this.readers, node)) reached.add(at >> 1);
    }
    return [...reached].slice(given);
  }

  private isBusy(node: number): boolean {
    return this.readers.start[node + 1] - this.readers.start[node] > BUSY_FANOUT;
  }

  private pairKey(one: number, other: number): number {
    return Math.min(one, other) * nodeCount(this.aig) + Math.max(one, other);
  }
}
