/** Simulated annealing of both designs' wirings and polarities, with the care sets held still. */

import { NONE } from '../../../core/support/id.ts';
import { power } from '../../../core/support/portable-math.ts';
import type { Random } from '../../../core/support/random.ts';
import type { Layout } from './layout.ts';
import { withPinsExchanged } from './wirings.ts';

export interface Schedule {
  /** In frames: the first conflict in a frame costs 1. */
  readonly startTemperature: number;
  /** Each tries one move on every site. */
  readonly sweeps: number;
}

/** Cold enough that hardly a move opens a frame, warm enough for conflicts to wander among the open ones. */
const END_TEMPERATURE = 0.04;

/** Of every 16 moves, those below each number are of that kind or an earlier one; the rest rewire. */
const INVERSIONS = 4;
const EXCHANGES = 10;

/** Inverting a signal costs time for each reader and seldom pays if there are many, so it is tried less often. */
const READERS_ALWAYS_TRIED = 3;

export function annealLayout(layout: Layout, schedule: Schedule, random: Random): void {
  const cooling = power(END_TEMPERATURE / schedule.startTemperature, 1 / schedule.sweeps);
  const unshared = layout.sides.map((side) => [...side.luts.keys()].filter((lut) => side.site[lut] === NONE));
  let temperature = schedule.startTemperature;
  for (let sweep = 0; sweep < schedule.sweeps; sweep++, temperature *= cooling) {
    for (let site = 0; site < layout.siteCount; site++) {
      const dice = random.bits();
      const allowance = temperature * random.tolerance();
      if ((dice & 15) < INVERSIONS) tryInversion(layout, site, dice >>> 4, allowance);
      else tryWirings(layout, site, dice, allowance, random);
    }
    // A LUT that one design has alone costs nothing itself, but its polarity matters to its readers.
    for (let design = 0; design < 2; design++) {
      const side = layout.sides[design];
      for (const lut of unshared[design]) {
        if (!side.invertible[lut] || random.below(16) >= INVERSIONS) continue;
        if (layout.invert(side, lut) > temperature * random.tolerance()) layout.invert(side, lut);
      }
    }
  }
}

/** Inverts the site's signal in A, in B, or in both, which moves its readers' conflicts without adding any. */
function tryInversion(layout: Layout, site: number, dice: number, allowance: number): void {
  const a = layout.sides[0];
  const b = layout.sides[1];
  const lutA = layout.lutAt[0][site];
  const lutB = layout.lutAt[1][site];
  const readers = Math.max(a.uses[lutA].length, b.uses[lutB].length);
  if (((dice >> 2) & 0xffff) * readers > READERS_ALWAYS_TRIED * 0x10000) return;
  const inA = a.invertible[lutA] === 1 && (dice & 3) !== 0;
  const inB = b.invertible[lutB] === 1 && (dice & 3) !== 1;
  const change = (inA ? layout.invert(a, lutA) : 0) + (inB ? layout.invert(b, lutB) : 0);
  if (change <= allowance) return;
  if (inA) layout.invert(a, lutA);
  if (inB) layout.invert(b, lutB);
}

/** Exchanges pins in both designs alike, which moves the site's conflicts, or draws a new wiring for one or both. */
function tryWirings(layout: Layout, site: number, dice: number, allowance: number, random: Random): void {
  const a = layout.sides[0];
  const b = layout.sides[1];
  const lutA = layout.lutAt[0][site];
  const lutB = layout.lutAt[1][site];
  let wiringA = a.wiring[lutA];
  let wiringB = b.wiring[lutB];
  if ((dice & 15) < EXCHANGES) {
    for (let shift = 4; shift <= 8; shift += 4) {
      const pin = (dice >> shift) & 3;
      const other = (dice >> (shift + 2)) & 3;
      wiringA = withPinsExchanged(wiringA, pin, other);
      wiringB = withPinsExchanged(wiringB, pin, other);
    }
  } else {
    const which = (dice >>> 4) % 5;
    if (which <= 2) wiringA = a.choices[lutA][random.below(a.choices[lutA].length)];
    if (which >= 2) wiringB = b.choices[lutB][random.below(b.choices[lutB].length)];
  }
  const conflicts = layout.conflictsWith(site, wiringA, wiringB);
  if (layout.tally.price(site, conflicts) > allowance) return;
  layout.tally.set(site, conflicts);
  a.wiring[lutA] = wiringA;
  b.wiring[lutB] = wiringB;
}
