/**
 * Searches the freedoms that a worksheet offers by hand: each design's pin orders, polarities and don't-cares. It
 * serves where `annealColumns` cannot: other LUT sizes, a fixed design, and functions without a circuit around them.
 * It descends the same concave cost of conflicts, and shakes a few sites whenever it is stuck.
 */
import { type TruthTable, tabulate, wordsFor } from '../../../../core/logic/truth-table.ts';
import { lowestBit } from '../../../../core/support/bits.ts';
import { NONE } from '../../../../core/support/id.ts';
import type { Random } from '../../../../core/support/random.ts';
import { conflictPrices } from '../conflict-tally.ts';
import { cheapestOrder, identityOrder, type PinOrder } from '../pin-orders.ts';
import { applyEdit, invertSignal } from './edits.ts';
import { allFrames, copySheet, freeAddresses, isShared, lutsAt, type Worksheet } from './worksheet.ts';

/** Sweeps times sites times addresses. Small worksheets get more sweeps for it, and so more shakes. */
const WORK = 600_000;
const FEWEST_SWEEPS = 4;
const MOST_SWEEPS = 1500;
const SITES_SHAKEN = 3;
/** Inverting a signal costs time for each reader, and seldom pays if there are many. */
const MOST_SITES_TO_INVERT = 17;
/** Less is rounding. */
const LEAST_GAIN = 1e-9;

/** Never worse than `start`. */
export function descendColumns(start: Worksheet, random: Random, onProgress?: (fraction: number) => void): Worksheet {
  const descent = new Descent(copySheet(start));
  const size = Math.max(1, descent.shared.length) << start.lutSize;
  const sweeps = Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, Math.floor(WORK / size)));
  let best = copySheet(start);
  let fewest = allFrames(start);
  for (let sweep = 0; sweep < sweeps && fewest > 0; sweep++) {
    const hasGained = descent.sweep();
    if (descent.frames < fewest) [best, fewest] = [descent.filled(), descent.frames];
    if (!hasGained) descent.shake(random);
    onProgress?.((sweep + 1) / sweeps);
  }
  return best;
}

/** A signal that may be inverted, with the sites that drive or read it. */
interface Inversion {
  readonly design: 0 | 1;
  readonly signal: number;
  readonly sites: ReadonlySet<number>;
}

class Descent {
  readonly shared: number[];
  private readonly sheet: Worksheet;
  private readonly movable: (0 | 1)[];
  private readonly inversions: Inversion[];
  /** For each site, its column's first frame, and the addresses that one design needs at 1 and the other at 0. */
  private readonly firstFrame: Int32Array;
  private readonly conflicts: TruthTable[] = [];
  /** For each frame, its conflicts. */
  private readonly counts: Int32Array;
  private readonly priceOfNext: Float64Array;

  constructor(sheet: Worksheet) {
    const { columns, designs, lutSize } = sheet;
    this.sheet = sheet;
    this.shared = columns.flat().filter((site) => isShared(sheet, site));
    this.movable = ([0, 1] as const).filter((design) => !designs[design].isFixed);
    this.inversions = this.movable.flatMap((design) => findInversions(sheet, design));
    this.firstFrame = new Int32Array(designs[0].signalAt.length);
    for (const [i, column] of columns.entries()) for (const site of column) this.firstFrame[site] = i << lutSize;
    this.counts = new Int32Array(columns.length << lutSize);
    this.priceOfNext = conflictPrices(columns.map(({ length }) => length));
    for (const site of this.shared) this.enter(site);
  }

  get frames(): number {
    return this.counts.reduce((sum, count) => sum + Math.min(count, 1), 0);
  }

  /** Tells whether anything improved. */
  sweep(): boolean {
    let gain = 0;
    for (const site of this.shared) gain += this.withdrawn([site], () => this.reorderBest(site));
    for (const inversion of this.inversions) {
      const gained = this.invert(inversion);
      gain += gained < -LEAST_GAIN ? gained + this.invert(inversion) : gained;
    }
    return gain > LEAST_GAIN;
  }

  shake(random: Random): void {
    for (let i = 0; i < SITES_SHAKEN && this.shared.length > 0; i++) {
      const site = this.shared[random.below(this.shared.length)];
      this.withdrawn([site], () => {
        for (const design of this.movable)
          this.reorder(site, [design], random.shuffle(identityOrder(this.sheet.lutSize)));
      });
      if (this.inversions.length > 0) this.invert(this.inversions[random.below(this.inversions.length)]);
    }
  }

  /** A copy in which only the conflicts differ. */
  filled(): Worksheet {
    const sheet = copySheet(this.sheet);
    for (const site of sheet.columns.flat()) applyEdit(sheet, { kind: 'fill', site });
    return sheet;
  }

  private reorderBest(site: number): void {
    const { lutSize } = this.sheet;
    const scratch = new Uint32Array(wordsFor(lutSize));
    for (const design of this.movable) {
      const other = this.needs(site, design === 0 ? 1 : 0);
      const cost = (own: TruthTable): number => this.price(site, conflictsOf(own, other, scratch));
      this.reorder(site, [design], cheapestOrder(this.needs(site, design), lutSize, cost));
    }
    if (this.movable.length < 2) return;
    const conflicts = conflictsOf(this.needs(site, 0), this.needs(site, 1), scratch);
    this.reorder(
      site,
      this.movable,
      cheapestOrder(conflicts, lutSize, (moved) => this.price(site, moved)),
    );
  }

  private reorder(site: number, designs: (0 | 1)[], order: PinOrder): void {
    if (order.some((to, pin) => to !== pin)) applyEdit(this.sheet, { kind: 'reorder', site, designs, order });
  }

  private invert({ design, signal, sites }: Inversion): number {
    const shared = [...sites].filter((site) => isShared(this.sheet, site));
    return this.withdrawn(shared, () => invertSignal(this.sheet, design, signal, sites));
  }

  /** Changes some sites while they are out of the counts, and returns by how much the cost fell. */
  private withdrawn(sites: readonly number[], change: () => void): number {
    let gain = 0;
    for (const site of sites) {
      this.count(site, -1);
      gain += this.price(site, this.conflicts[site]);
    }
    change();
    for (const site of sites) gain -= this.enter(site);
    return gain;
  }

  private enter(site: number): number {
    const conflicts = new Uint32Array(wordsFor(this.sheet.lutSize));
    this.conflicts[site] = conflictsOf(this.needs(site, 0), this.needs(site, 1), conflicts);
    const price = this.price(site, conflicts);
    this.count(site, 1);
    return price;
  }

  private count(site: number, change: 1 | -1): void {
    for (const [word, bits] of this.conflicts[site].entries()) {
      for (let rest = bits | 0; rest !== 0; rest &= rest - 1)
        this.counts[this.firstFrame[site] + 32 * word + lowestBit(rest)] += change;
    }
  }

  private price(site: number, conflicts: TruthTable): number {
    let price = 0;
    for (let word = 0; word < conflicts.length; word++) {
      for (let rest = conflicts[word] | 0; rest !== 0; rest &= rest - 1)
        price += this.priceOfNext[this.counts[this.firstFrame[site] + 32 * word + lowestBit(rest)]];
    }
    return price;
  }

  /** The addresses that must store 1, followed by those that must store 0. Reordering pins treats both halves alike. */
  private needs(site: number, design: 0 | 1): TruthTable {
    const { table } = lutsAt(this.sheet, site)[design];
    const free = freeAddresses(this.sheet, design, site);
    const needs = new Uint32Array(2 * table.length);
    const all = tabulate(Math.min(5, this.sheet.lutSize), () => 1)[0];
    for (let word = 0; word < table.length; word++) {
      needs[word] = table[word] & ~free[word];
      needs[table.length + word] = all & ~table[word] & ~free[word];
    }
    return needs;
  }
}

function conflictsOf(one: TruthTable, other: TruthTable, result: TruthTable): TruthTable {
  const words = result.length;
  for (let i = 0; i < words; i++) result[i] = (one[i] & other[words + i]) | (one[words + i] & other[i]);
  return result;
}

function findInversions({ designs, lutSize }: Worksheet, design: 0 | 1): Inversion[] {
  const { names, isInvertible, signalAt, pins } = designs[design];
  const touching = names.map(() => new Set<number>());
  for (const [site, signal] of signalAt.entries()) if (signal !== NONE) touching[signal].add(site);
  for (const [at, signal] of pins.entries()) if (signal >= 0) touching[signal].add(Math.floor(at / lutSize));
  return touching.flatMap((sites, signal) =>
    isInvertible[signal] && sites.size <= MOST_SITES_TO_INVERT ? [{ design, signal, sites }] : [],
  );
}
