/** Gives every field a value: a design's own where it uses the field, and otherwise the cheapest of the others'. */

import type { Demand } from '../../core/bits/demand.ts';
import { WHOLE_FIELD } from '../../core/bits/demand.ts';
import type { FieldValues } from '../../core/device/bit-layout.ts';
import type { Device } from '../../core/device/device.ts';
import type { BitPrices } from './bit-prices.ts';
import { breakLoops } from './break-loops.ts';
import type { DesignSet } from './design-set.ts';
import { stateDemand } from './design-state.ts';

/** The designs are completed one after another, each against those before it and the needs of those after. */
export function completeFields(set: DesignSet): FieldValues[] {
  const { device, family, states } = set;
  const movable = [...states.keys()].filter((design) => states[design].frozen === undefined);
  const demands = states.map((_, design) => set.demand(design));
  for (const design of movable)
    demands[design] = stateDemand(device, family, states[design], set.pricesFor(design, demands));
  if (!set.goal.keepsUnused) return demands.map(({ values }) => values);
  const whole = new Int32Array(device.fields.count).fill(WHOLE_FIELD);
  for (const design of movable) {
    const prices = set.pricesFor(design, demands);
    const values = fillUnused(demands[design], demands, prices, device);
    breakLoops(device, values, demands[design].used, prices);
    demands[design] = { values, used: whole };
  }
  return demands.map(({ values }) => values);
}

function fillUnused(own: Demand, all: readonly Demand[], prices: BitPrices, { fields, graph }: Device): FieldValues {
  const tableKind = fields.kind[fields.tableAt[0]];
  const { firstBit, lean } = prices;
  const values = own.values.slice();
  for (let field = 0; field < values.length; field++) {
    if (own.used[field] === WHOLE_FIELD || !prices.isPriced[field]) continue;
    if (field >= graph.nodeCount && fields.kind[field] === tableKind) {
      for (let bit = 0; bit < firstBit[field + 1] - firstBit[field]; bit++) {
        if (lean[firstBit[field] + bit] < 0) values[field] |= (1 << bit) & ~own.used[field];
      }
      continue;
    }
    // A bitwise vote could make a select that passes nothing, so one of the others' values is taken whole.
    let least = Number.POSITIVE_INFINITY;
    for (const other of all) {
      const price = other.used[field] === 0 ? least : prices.of(field, other.values[field]);
      if (price >= least) continue;
      least = price;
      values[field] = other.values[field];
    }
  }
  return values;
}
