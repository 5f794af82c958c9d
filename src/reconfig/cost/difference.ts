/**
 * Difference functions, after Raghuraman, Wang and Tragoudas, "Minimizing FPGA Reconfiguration Data at Logic
 * Level", ISQED 2006, section 2. Frame `a` of a column holds address `a` of each of its LUTs, so the frames to
 * write are the minterms of the column's difference function.
 */
import { countMinterms, type TruthTable } from '../../core/logic/truth-table.ts';

/** Equation 1: the addresses at which a LUT's initial and final mapping functions differ. */
export function lutDifference(initial: TruthTable, final: TruthTable): TruthTable {
  return initial.map((word, i) => word ^ final[i]);
}

/** The minterms of equation 2, the union of a column's LUT differences. */
export function columnFrames(differences: readonly TruthTable[]): number {
  if (differences.length === 0) return 0;
  return countMinterms(differences.reduce((union, difference) => union.map((word, i) => word | difference[i])));
}
