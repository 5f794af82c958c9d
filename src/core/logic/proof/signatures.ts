/**
 * Simulates the graph on random patterns and on the counterexamples found so far. Equal signatures only suggest
 * that two functions are equal; unequal ones show that they are not.
 */
import { NONE } from '../../support/id.ts';
import { mix, Random } from '../../support/random.ts';
import type { Literal } from '../aig.ts';
import { evaluateTable, literalWord, simulateGates } from '../simulate.ts';
import { MAX_LUT_SIZE } from '../truth-table.ts';
import type { GraphLut, ProofGraph } from './graph.ts';

/** More words mean fewer false suggestions for the solver to refute, and more time on every LUT. */
const RANDOM_WORDS = 16;
/** The last words are mostly zeros or mostly ones, which reaches wide AND and OR gates. */
const BIASED_WORDS = 4;
/** Past this many words of counterexamples, the oldest are overwritten. */
const COUNTEREXAMPLE_WORDS = 32;

export class Signatures {
  private readonly graph: ProofGraph;
  /** For each word of patterns, its value on every node. */
  private readonly words: Int32Array[] = [];
  private simulatedEnd: number;
  private counterexampleCount = 0;
  /** Source nodes by the hash of their random words, in ascending order, a function with its complement. */
  private readonly firstInBucket: Int32Array;
  private readonly nextInBucket: Int32Array;
  /** The signature that `select` chose. */
  private readonly selected = new Int32Array(RANDOM_WORDS + COUNTEREXAMPLE_WORDS);
  private readonly inputWords = new Int32Array(MAX_LUT_SIZE);

  constructor(graph: ProofGraph) {
    this.graph = graph;
    this.simulatedEnd = graph.nodeCount;
    const random = new Random(1);
    const hashes = new Int32Array(graph.sourceEnd);
    for (let word = 0; word < RANDOM_WORDS; word++) {
      const values = new Int32Array(graph.nodeCount);
      const isBiased = word >= RANDOM_WORDS - BIASED_WORDS;
      for (let node = 1; node < graph.firstAnd; node++) {
        values[node] = isBiased ? (random.bits() & random.bits() & random.bits()) ^ -(word & 1) : random.bits();
      }
      simulateGates(graph.fanins, values, graph.firstAnd, graph.nodeCount);
      this.words.push(values);
      const [first] = this.words;
      for (let node = 0; node < hashes.length; node++) hashes[node] = hashOn(hashes[node], values[node], first[node]);
    }
    this.firstInBucket = new Int32Array(2 << (32 - Math.clz32(graph.sourceEnd))).fill(NONE);
    this.nextInBucket = new Int32Array(graph.sourceEnd);
    for (let node = graph.sourceEnd - 1; node >= 0; node--) {
      const bucket = hashes[node] & (this.firstInBucket.length - 1);
      this.nextInBucket[node] = this.firstInBucket[bucket];
      this.firstInBucket[bucket] = node;
    }
  }

  /** Makes the LUT's signature the one that `lookalikes` and `lookalikeOn` compare with. */
  select({ inputs, table }: GraphLut): void {
    this.catchUp();
    const { words, inputWords } = this;
    for (let word = 0; word < words.length; word++) {
      for (let pin = 0; pin < inputs.length; pin++) inputWords[pin] = literalWord(words[word], inputs[pin]);
      this.selected[word] = evaluateTable(table, inputs.length, inputWords);
    }
  }

  /** The node's literal that has the selected signature, or `NONE`. */
  lookalikeOn(node: number): Literal {
    const { words, selected } = this;
    const inversion = -((words[0][node] ^ selected[0]) & 1);
    for (let word = words.length - 1; word >= 0; word--) {
      if ((words[word][node] ^ inversion) !== selected[word]) return NONE;
    }
    return 2 * node - inversion;
  }

  /** The source's literals with the selected signature, or undefined if that takes a look at more than `limit` nodes. */
  lookalikes(limit: number): Literal[] | undefined {
    let hash = 0;
    for (let word = 0; word < RANDOM_WORDS; word++) hash = hashOn(hash, this.selected[word], this.selected[0]);
    const found: Literal[] = [];
    let node = this.firstInBucket[hash & (this.firstInBucket.length - 1)];
    for (let seen = 0; node !== NONE; node = this.nextInBucket[node], seen++) {
      if (seen === limit) return undefined;
      const literal = this.lookalikeOn(node);
      if (literal !== NONE) found.push(literal);
    }
    return found;
  }

  /** Whether some simulated pattern tells the two apart. */
  differ(a: Literal, b: Literal): boolean {
    this.catchUp();
    return this.words.some((values) => literalWord(values, a) !== literalWord(values, b));
  }

  /** Adds a pattern, given as the literals of inputs and flip-flops that are true in it. Select again afterwards. */
  addCounterexample(trueLiterals: readonly Literal[]): void {
    this.catchUp();
    const word = RANDOM_WORDS + ((this.counterexampleCount >> 5) % COUNTEREXAMPLE_WORDS);
    const bit = 1 << this.counterexampleCount++;
    this.words[word] ??= this.words[word % RANDOM_WORDS].slice();
    const values = this.words[word];
    // The bits not yet taken get the pattern too, each with another variable flipped: near misses are as telling.
    const untaken = ~(bit - 1);
    for (const literal of trueLiterals) {
      values[literal >> 1] = literal & 1 ? values[literal >> 1] & ~untaken : values[literal >> 1] | untaken;
    }
    for (let other = bit << 1; other !== 0 && trueLiterals.length > 0; other <<= 1) {
      values[trueLiterals[(mix(other + this.counterexampleCount) >>> 1) % trueLiterals.length] >> 1] ^= other;
    }
    simulateGates(this.graph.fanins, values, this.graph.firstAnd, this.graph.nodeCount);
  }

  /** Simulates the gates that were added to the graph since the last time. */
  private catchUp(): void {
    const { graph, words } = this;
    if (this.simulatedEnd === graph.nodeCount) return;
    for (let word = 0; word < words.length; word++) {
      if (words[word].length < graph.nodeCount) {
        const longer = new Int32Array(graph.nodeCount + (graph.nodeCount >> 2));
        longer.set(words[word]);
        words[word] = longer;
      }
      simulateGates(graph.fanins, words[word], this.simulatedEnd, graph.nodeCount);
    }
    this.simulatedEnd = graph.nodeCount;
  }
}

/** Extends a hash by a word, taken in the polarity that makes the signature's first bit 0. */
function hashOn(hash: number, word: number, firstWord: number): number {
  return mix(hash + (word ^ -(firstWord & 1)));
}
