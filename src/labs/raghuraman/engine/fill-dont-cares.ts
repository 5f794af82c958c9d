/**
 * Fills the don't-care locations of a LUT so that its two functions differ only where both care.
 * Corollary 1 of Raghuraman, Wang and Tragoudas, ISQED 2006.
 */
import type { TruthTable } from '../../../core/logic/truth-table.ts';

export interface IncompleteFunction {
  readonly table: TruthTable;
  readonly dontCare: TruthTable;
}

/** Equation 4, f + f_dc·h − f_dc·h̄ − f_dc·h_dc: the new table of `f`. With the two exchanged, it is equation 5. */
export function fillDontCares(f: IncompleteFunction, h: IncompleteFunction): TruthTable {
  return f.table.map((word, i) => (word & ~f.dontCare[i]) | (f.dontCare[i] & h.table[i] & ~h.dontCare[i]));
}
