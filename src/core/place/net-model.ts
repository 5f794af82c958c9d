/**
 * How much wire a net is expected to take, from its bounding box and the number of tiles that it joins.
 * The box is corrected by Cheng's factor q, as in equations 1 and 2 of Marquardt, Betz and Rose,
 * "Timing-Driven Placement for FPGAs", 2000.
 */
import type { Technology } from '../device/technology.ts';

/** From Cheng, "RISA: Accurate and Efficient Placement Routability Modeling", 1994: [terminals, q]. */
const CROSSINGS = [
  [3, 1],
  [4, 1.0828],
  [5, 1.1536],
  [6, 1.2206],
  [7, 1.2823],
  [8, 1.3385],
  [9, 1.3991],
  [10, 1.4493],
  [15, 1.6899],
  [20, 1.8924],
  [25, 2.0743],
  [30, 2.2334],
  [35, 2.3895],
  [40, 2.5356],
  [45, 2.6625],
  [50, 2.7933],
] as const;
const CROSSINGS_PER_TERMINAL_PAST_50 = 0.02616;

/** Wires come whole, so a route overshoots its box. In wires; this is what makes absorbing a net pay. */
const OVERSHOOT_PER_NET = 0.5;
const OVERSHOOT_PER_SINK = 0.3;

export function crossingFactor(terminals: number): number {
  const above = CROSSINGS.findIndex(([count]) => count >= terminals);
  if (above === 0) return 1;
  if (above < 0) return CROSSINGS[CROSSINGS.length - 1][1] + CROSSINGS_PER_TERMINAL_PAST_50 * (terminals - 50);
  const [[low, lowFactor], [high, highFactor]] = [CROSSINGS[above - 1], CROSSINGS[above]];
  return lowFactor + ((highFactor - lowFactor) * (terminals - low)) / (high - low);
}

/** A net on `n` tiles whose box has half-perimeter `h`, centre to centre, costs `perSpan[n] * h + fixed[n]`. */
export interface NetModel {
  readonly perSpan: Float64Array;
  readonly fixed: Float64Array;
}

export function netModel({ wireLength }: Technology, mostTiles: number): NetModel {
  const perSpan = new Float64Array(mostTiles + 2);
  const fixed = new Float64Array(mostTiles + 2);
  for (let tiles = 2; tiles < perSpan.length; tiles++) {
    perSpan[tiles] = crossingFactor(tiles);
    fixed[tiles] = wireLength * (OVERSHOOT_PER_NET * perSpan[tiles] + OVERSHOOT_PER_SINK * (tiles - 1));
  }
  return { perSpan, fixed };
}
