/** The adaptive annealing schedule of Betz and Rose, "VPR: A New Packing, Placement and Routing Tool for FPGA Research", 1997. */

/** The range limit is steered to keep this share of moves accepted. */
const IDEAL_ACCEPTANCE = 0.44;

/** Cools fast while nearly every move is accepted or nearly none, and slowly in between. */
export function adaptiveCooling(acceptance: number, rangeLimit: number): number {
  if (acceptance > 0.96) return 0.5;
  if (acceptance > 0.8) return 0.9;
  return acceptance > 0.15 || rangeLimit > 1 ? 0.95 : 0.8;
}

export function nextRangeLimit(rangeLimit: number, acceptance: number, widest: number): number {
  return Math.max(1, Math.min(widest, rangeLimit * (1 - IDEAL_ACCEPTANCE + acceptance)));
}

/** The criticality exponent rises from 1 to its last value as the range limit shrinks to 1. */
export function risingExponent(last: number, rangeLimit: number, widest: number): number {
  return widest <= 1 ? last : 1 + (last - 1) * (1 - (rangeLimit - 1) / (widest - 1));
}
