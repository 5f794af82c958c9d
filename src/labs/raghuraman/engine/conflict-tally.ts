/**
 * Counts, for each frame, the sites whose two tables conflict in it. The number of frames with a conflict is flat
 * almost everywhere, so the search minimizes the sum of a concave power of the counts instead: a conflict is
 * cheapest where there are many already, and the last one in a frame is the most worth removing.
 */
import { lowestBit } from '../../../core/support/bits.ts';
import { power } from '../../../core/support/portable-math.ts';
import { ADDRESSES } from './wirings.ts';

/** Nearer 0 is truer to the count of frames; nearer 1 shows the search more of a slope. */
const CONCAVITY = 0.4;

/** What one more conflict costs in a frame that has so many. */
export function conflictPrices(columnHeights: readonly number[]): Float64Array {
  const tallest = columnHeights.reduce((most, height) => Math.max(most, height), 0);
  return Float64Array.from({ length: tallest }, (_, n) => power(n + 1, CONCAVITY) - power(n, CONCAVITY));
}

export class ConflictTally {
  /** For each site, the addresses in conflict. */
  readonly conflicts: Uint16Array;
  private readonly firstFrame: Int32Array;
  private readonly counts: Int32Array;
  private readonly priceOfNext: Float64Array;

  /** Sites are numbered column by column. */
  constructor(columnHeights: readonly number[]) {
    this.firstFrame = Int32Array.from(
      columnHeights.flatMap((height, i) => new Array<number>(height).fill(i * ADDRESSES)),
    );
    this.conflicts = new Uint16Array(this.firstFrame.length);
    this.counts = new Int32Array(columnHeights.length * ADDRESSES);
    this.priceOfNext = conflictPrices(columnHeights);
  }

  /** The change in cost if a site's conflicts became these. */
  price(site: number, conflicts: number): number {
    const { counts, priceOfNext } = this;
    const present = this.conflicts[site];
    const first = this.firstFrame[site];
    let change = 0;
    for (let added = conflicts & ~present; added !== 0; added &= added - 1) {
      change += priceOfNext[counts[first + lowestBit(added)]];
    }
    for (let gone = present & ~conflicts; gone !== 0; gone &= gone - 1) {
      change -= priceOfNext[counts[first + lowestBit(gone)] - 1];
    }
    return change;
  }

  set(site: number, conflicts: number): void {
    const present = this.conflicts[site];
    const first = this.firstFrame[site];
    for (let added = conflicts & ~present; added !== 0; added &= added - 1) this.counts[first + lowestBit(added)]++;
    for (let gone = present & ~conflicts; gone !== 0; gone &= gone - 1) this.counts[first + lowestBit(gone)]--;
    this.conflicts[site] = conflicts;
  }

  /** The addresses whose frames must be written in a site's column. */
  dirtyAddresses(site: number): number {
    let dirty = 0;
    for (let address = 0; address < ADDRESSES; address++) {
      if (this.counts[this.firstFrame[site] + address] > 0) dirty |= 1 << address;
    }
    return dirty;
  }

  frames(): number {
    return this.counts.reduce((sum, count) => sum + Math.min(count, 1), 0);
  }
}
