/**
 * How few LUT bits must flip to turn a block into a new cluster. Algorithm 1 of Xue, Cronin, Yang and Hu,
 * "Non-Volatile Memories in FPGAs: Exploiting Logic Similarity to Accelerate Reconfiguration and Increase
 * Programming Cycles".
 */
import type { TruthTable } from '../../../core/logic/truth-table.ts';
import { popCount } from '../../../core/support/bits.ts';
import type { Assignment } from './assignment.ts';

export interface NewLut {
  readonly table: TruthTable;
  /** Its inputs are on the lowest pins and the others read 0, so the higher addresses are don't-cares. */
  readonly inputCount: number;
}

/** The paper's p / 2^k, where a don't-care counts as an identical bit. */
export function lutSimilarity({ table, inputCount }: NewLut, stored: TruthTable, lutSize: number): number {
  const used = inputCount >= 5 ? -1 : (1 << (1 << inputCount)) - 1;
  let flips = 0;
  for (let word = 0; word < table.length; word++) flips += popCount((table[word] ^ stored[word]) & used);
  return 1 - flips / (1 << lutSize);
}

/** One entry of matrix C. Afterwards `assignment.columnOf` has the slot of each LUT. */
export function contentSimilarity(
  cluster: readonly NewLut[],
  block: readonly TruthTable[],
  lutSize: number,
  assignment: Assignment,
): number {
  const slots = block.length;
  for (let x = 0; x < cluster.length; x++) {
    for (let y = 0; y < slots; y++) assignment.weights[x * slots + y] = lutSimilarity(cluster[x], block[y], lutSize);
  }
  // A slot that the cluster leaves empty is all don't-cares.
  return (assignment.maximize(cluster.length, slots) + slots - cluster.length) / slots;
}
