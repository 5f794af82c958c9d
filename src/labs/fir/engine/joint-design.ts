/** Joint filter design (Gholamipour and others, section 4): common trees for runs of modes, then one MAT over them. */
import {
  type AreaModel,
  type Cut,
  catArea,
  catCapacity,
  countCoefficients,
  multiplierRate,
  productBits,
} from './area.ts';
import { planRuns } from './common-clusters.ts';
import { buildJointMat, type Shared } from './joint-mat.ts';
import { type Part, productOf } from './parts.ts';

/** For each mode, what its taps are multiplied by. A row may go round the taps again: a tap's terms add up. */
export type Terms = readonly (readonly number[])[];

/** The function from a reconfiguration factor to each mode's clusters. */
export function planJointDesign(terms: Terms, cut: Cut, model: AreaModel): (factor: number) => Part[][] {
  const counts = terms.map(countCoefficients);
  const sharers = [...new Set(counts.flatMap((mode) => [...mode.keys()]))].map((coefficient) => {
    const inEachMode = counts.map((mode) => mode.get(coefficient) ?? 0);
    return planSharing(coefficient, inEachMode, cut, model);
  });
  return (factor) => {
    const products = sharers.flatMap((share) => share(factor));
    return buildJointMat(products, terms.length, cut, factor);
  };
}

/**
 * Writes each coefficient as its low bits plus the rest. This is not in the paper. A tap then feeds two trees, but
 * there are far fewer values, so the modes' counts of each lie closer and common trees are fed fewer zeros.
 */
export function splitTerms(modes: Terms, lowBits: number): Terms {
  const low = (value: number): number => value & ((1 << lowBits) - 1);
  return modes.map((mode) => [...mode.map(low), ...mode.map((value) => value - low(value))]);
}

/** The function from a factor to one coefficient's products in all modes. */
function planSharing(
  coefficient: number,
  counts: readonly number[],
  cut: Cut,
  model: AreaModel,
): (factor: number) => Shared[] {
  const most = Math.max(...counts);
  const capacity = catCapacity(model, cut, coefficient, most);
  const rate = multiplierRate(model, coefficient);
  // Each product also needs an adder to join the others.
  const withAdder = (taps: number): number =>
    taps === 0 ? 0 : catArea(model, rate, taps) + productBits(model, { coefficient, taps });
  const areaOf = Array.from(
    { length: most + 1 },
    (_, taps) => Math.floor(taps / capacity) * withAdder(capacity) + withAdder(taps % capacity),
  );
  const runsAt = planRuns(counts, areaOf);
  return (factor) => {
    const products: Shared[] = [];
    const addTrees = (taps: number, first: number, last: number): void => {
      for (let left = taps; left > 0; left -= capacity)
        products.push({ part: productOf(model, { coefficient, taps: Math.min(left, capacity) }, rate), first, last });
    };
    for (const { first, last, common } of runsAt(factor)) {
      addTrees(common, first, last);
      for (let mode = first; mode <= last; mode++) addTrees(counts[mode] - common, mode, mode);
    }
    return products;
  };
}
