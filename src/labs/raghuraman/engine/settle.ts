/**
 * Turns a layout, whose care sets are only likely and need not be compatible, into tables that are proved.
 * Each site in turn takes its care sets from the networks as they now are, is rewired if that has made it worse,
 * and has its don't-cares filled. A filling that cannot be proved enlarges a care set, and the site tries again.
 */
import type { TableEditor } from '../../../core/logic/dont-cares/table-editor.ts';
import type { Layout } from './layout.ts';
import { mapPair, type Pair } from './sites.ts';
import { ALL_ADDRESSES, imageOnPins, separates } from './wirings.ts';

/** What a design wants of a site's addresses, from the strongest wish to the weakest. */
interface Wishes {
  /** The values that leave the LUT as it is; where its addresses disagree, those of the stronger wish. */
  readonly table: number;
  readonly needed: number;
  /** Changing these changes the signal, and so other LUTs' don't-cares. */
  readonly reached: number;
  /** Changing these takes a proof. The rest, no value of the inputs can address. */
  readonly wired: number;
}

/** Returns the two tables of a site over its pins. The editors' networks and the tally agree with them. */
export function settleSite(layout: Layout, editors: Readonly<Pair<TableEditor>>, site: number): Pair<number> {
  const luts = mapPair(layout.lutAt, (lutAt) => lutAt[site]);
  for (;;) {
    refreshSite(layout, editors, site);
    const wishes = mapPair(luts, (lut, design) => wishesOf(layout, editors[design], design, lut));
    const tables = fill(wishes, layout.tally.dirtyAddresses(site));
    const proved = ([0, 1] as const).every((design) => {
      const table = layout.sides[design].fromPins(luts[design], tables[design]);
      return editors[design].tryTable(luts[design], Uint32Array.of(table));
    });
    if (proved) return tables;
  }
}

/** Takes a site's care sets afresh, and rewires it if they break its wiring or add to its cost. */
export function refreshSite(layout: Layout, editors: Readonly<Pair<TableEditor>>, site: number): void {
  const valid = mapPair(layout.sides, (side, design) => {
    const lut = layout.lutAt[design][site];
    side.setCare(lut, editors[design].likelyCares(lut)[0]);
    return separates(side.wiring[lut], side.ones[lut], side.zeros[lut]);
  });
  if (layout.recount(site) > 0 || !valid[0] || !valid[1]) rewireSite(layout, site, valid[0] && valid[1]);
}

/** Tries all pairs of wirings. */
function rewireSite(layout: Layout, site: number, mayStay: boolean): void {
  const [a, b] = layout.sides;
  const [lutA, lutB] = mapPair(layout.lutAt, (lutAt) => lutAt[site]);
  const floor = layout.tally.price(site, 0);
  let least = mayStay ? 0 : Number.POSITIVE_INFINITY;
  for (const wiringA of a.choices[lutA]) {
    if (least <= floor) break;
    for (const wiringB of b.choices[lutB]) {
      const price = layout.tally.price(site, layout.conflictsWith(site, wiringA, wiringB));
      if (price >= least) continue;
      least = price;
      a.wiring[lutA] = wiringA;
      b.wiring[lutB] = wiringB;
    }
  }
  layout.recount(site);
}

function wishesOf(layout: Layout, editor: TableEditor, design: 0 | 1, lut: number): Wishes {
  const side = layout.sides[design];
  const stored = side.toStored(lut, side.luts[lut].table[0]);
  const onPins = (addresses: number): number => imageOnPins(side.wiring[lut], addresses);
  const all = (1 << (1 << side.luts[lut].inputs.length)) - 1;
  const needed = side.ones[lut] | side.zeros[lut];
  const reached = side.asArriving(lut, editor.likelyReached(lut)[0]);
  const table = [all, reached, needed].reduce((weaker, wish) => (weaker & ~onPins(wish)) | onPins(wish & stored), 0);
  return { table, needed: onPins(needed), reached: onPins(reached), wired: onPins(all) };
}

/**
 * Corollary 1 of Raghuraman, Wang and Tragoudas, but sparing: in a clean frame the weaker wish gives way, and in
 * a frame that is written anyway neither does, which leaves those don't-cares to other LUTs.
 */
function fill([a, b]: Readonly<Pair<Wishes>>, dirty: number): Pair<number> {
  const bIsStronger = (b.needed & ~a.needed) | (b.reached & ~a.reached) | (b.wired & ~a.wired);
  const common = (b.table & bIsStronger) | (a.table & ~bIsStronger);
  return mapPair([a, b], ({ table, wired }) => ((table & dirty & wired) | (common & ~(dirty & wired))) & ALL_ADDRESSES);
}
