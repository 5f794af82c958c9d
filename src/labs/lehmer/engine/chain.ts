/**
 * Leaves the lowest addresses of every LUT out of a configuration, and holds them in the order of the next LUT's pins.
 * A LUT cannot hold its own, since reordering its pins moves its table: hence the chain of the paper's footnote 1.
 * Here the chain closes into a ring, the first LUT carrying the last, so that no table is left whole at its end.
 */

import type { FieldValues } from '../../../core/device/bit-layout.ts';
import type { SiteId } from '../../../core/device/site-grid.ts';
import { upTo } from '../../../core/support/up-to.ts';
import type { Fabric } from '../../../devices/fabric/fabric.ts';
import { PinOrders } from './pin-orders.ts';

/**
 * The ring closes when a lap ends with the bits that it began with. Any LUT whose lowest addresses do not depend on its
 * order makes the second lap do so, and only a tiny fabric has none.
 */
const MAX_LAPS = 4;

/** Reorders every LUT's pins, in place. Returns the sites whose lowest addresses nothing carries. */
export function chainTables(fabric: Fabric, values: FieldValues): SiteId[] {
  const { siteCount } = fabric.floorplan;
  const orders = new PinOrders(fabric, values);
  const lowestAddresses = (site: SiteId): number =>
    values[fabric.fields.table(site, 0)] & ((1 << orders.code.bitCount) - 1);
  const isCarried = (site: SiteId): boolean => {
    const next = (site + 1) % siteCount;
    return orders.canCarry(next) && orders.read(next) === lowestAddresses(site);
  };
  const sites = upTo(siteCount);
  const carriers = sites.filter((site) => orders.fillSparePins(site));
  for (let lap = 0; lap < MAX_LAPS; lap++) {
    for (const site of carriers) {
      const previous = (site + siteCount - 1) % siteCount;
      if (!isCarried(previous)) orders.write(site, lowestAddresses(previous));
    }
    if (carriers[0] !== 0 || isCarried(siteCount - 1)) break;
  }
  return sites.filter((site) => !isCarried(site));
}

/** What the decoder does at load time: fills in, in place, the lowest addresses of every table but the whole ones. */
export function regenerateTables(fabric: Fabric, values: FieldValues, whole: ReadonlySet<SiteId>): void {
  const { siteCount } = fabric.floorplan;
  const orders = new PinOrders(fabric, values);
  for (let site = 0; site < siteCount; site++) {
    if (!whole.has(site)) values[fabric.fields.table(site, 0)] |= orders.read((site + 1) % siteCount);
  }
}
