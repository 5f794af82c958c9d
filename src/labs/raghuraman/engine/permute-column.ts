/**
 * Chooses each LUT's pin order so that a column's differences fall on few addresses.
 * Greedy search of Raghuraman, Wang and Tragoudas, ISQED 2006, figure 6.
 */
import { countMinterms, rewire, type TruthTable } from '../../../core/logic/truth-table.ts';
import { popCount } from '../../../core/support/bits.ts';
import { cheapestOrder, identityOrder, type PinOrder } from './pin-orders.ts';

export interface ColumnPermutation {
  /** For each LUT, an order that applies to its initial and final functions alike. */
  readonly orders: PinOrder[];
  readonly frames: number;
}

export function permuteColumn(differences: readonly TruthTable[], lutSize: number): ColumnPermutation {
  if (differences.length === 0) return { orders: [], frames: 0 };

  // Lines 1–5: the LUT that needs the fewest frames keeps its order.
  const minterms = differences.map(countMinterms);
  const reference = minterms.reduce((best, count, i) => (count < minterms[best] ? i : best), 0);
  const union = differences[reference].slice();

  // Lines 6–19: each of the others takes the order that adds the fewest minterms to the union so far.
  const mintermsWith = (difference: TruthTable): number => {
    let count = 0;
    for (let i = 0; i < union.length; i++) count += popCount(union[i] | difference[i]);
    return count;
  };
  const orders = differences.map((difference, i) => {
    if (i === reference) return identityOrder(lutSize);
    const order = cheapestOrder(difference, lutSize, mintermsWith, countMinterms(union));
    rewire(difference, order, lutSize).forEach((word, w) => {
      union[w] |= word;
    });
    return order;
  });
  return { orders, frames: countMinterms(union) };
}
