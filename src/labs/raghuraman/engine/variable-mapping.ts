/**
 * Chooses which input of the final function shares an address pin with which input of the initial one.
 * Variable mapping of Raghuraman, Wang and Tragoudas, ISQED 2006, example 1 and section 3.
 */
import type { TruthTable } from '../../../core/logic/truth-table.ts';
import { popCount } from '../../../core/support/bits.ts';
import { cheapestOrder, type PinOrder } from './pin-orders.ts';

/** The order of the final function's pins that leaves the LUT's difference function the fewest minterms. */
export function mapVariables(initial: TruthTable, final: TruthTable, lutSize: number): PinOrder {
  return cheapestOrder(final, lutSize, (reordered) => {
    let minterms = 0;
    for (let i = 0; i < initial.length; i++) minterms += popCount(initial[i] ^ reordered[i]);
    return minterms;
  });
}
