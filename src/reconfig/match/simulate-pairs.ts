/**
 * Simulates both networks on the same patterns. Unlike a table, the result depends neither on a signal's polarity
 * nor on entries at impossible patterns.
 */
import { evaluateTable } from '../../core/logic/simulate.ts';
import { MAX_LUT_SIZE } from '../../core/logic/truth-table.ts';
import { popCount } from '../../core/support/bits.ts';
import { NONE } from '../../core/support/id.ts';
import { mix } from '../../core/support/random.ts';
import { INPUT, type JointGraph, type Pairing, REGISTER } from './joint-graph.ts';

/** Words of 32 patterns: more tell rare functions apart, and take longer. */
export const WORDS = 4;

/** Patterns for a source. Some words are mostly zeros or mostly ones, to excite wide gates. */
export function stimulus(source: number, word: number): number {
  const bits = mix(mix(source + 2) + word);
  if (word % 4 < 2) return bits;
  return word % 4 === 2 ? bits & mix(bits + 1) : bits | mix(bits + 1);
}

/**
 * For each vertex, a hash of what it computes that is the same for its complement. A paired vertex of B hands on
 * its partner's values, so that an edit shows only in the LUT that holds it.
 */
export function simulatePairs(graph: JointGraph, pairing: Pairing): Int32Array {
  const { size, firstOfB, kind, start, faninStart, driver, pinCount, tables } = graph;
  const values = new Int32Array(size * WORDS);
  const hashes = new Int32Array(size);
  const pins = new Int32Array(MAX_LUT_SIZE);
  const result = new Int32Array(WORDS);
  const isSource = (vertex: number): boolean => kind[vertex] === INPUT || kind[vertex] === REGISTER;
  for (let vertex = 0; vertex < size; vertex++) {
    if (!isSource(vertex)) continue;
    // A register that holds its complement also starts at the other value.
    for (let w = 0; w < WORDS; w++) values[vertex * WORDS + w] = stimulus(pairing.idOf(vertex), w) ^ -start[vertex];
  }
  for (let vertex = 0; vertex < size; vertex++) {
    for (let w = 0; w < WORDS; w++) {
      for (let pin = 0; pin < pinCount[vertex]; pin++) pins[pin] = values[driver[faninStart[vertex] + pin] * WORDS + w];
      result[w] = evaluateTable(tables[vertex], pinCount[vertex], pins);
      hashes[vertex] = mix(hashes[vertex] + 1) ^ result[w] ^ -(result[0] & 1);
    }
    if (isSource(vertex)) continue;
    const partner = vertex < firstOfB ? NONE : pairing.partner[vertex];
    if (partner !== NONE) {
      let differing = 0;
      for (let w = 0; w < WORDS; w++) differing += popCount(result[w] ^ values[partner * WORDS + w]);
      for (let w = 0; w < WORDS; w++) result[w] = values[partner * WORDS + w] ^ (differing > 16 * WORDS ? -1 : 0);
    }
    for (let w = 0; w < WORDS; w++) values[vertex * WORDS + w] = result[w];
  }
  return hashes;
}
