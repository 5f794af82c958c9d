/** One design of a set, with the freedoms that it has taken beyond a conventional implementation. */

import { siteOf } from '../../core/device/terminals.ts';
import { bitAt, type TruthTable } from '../../core/logic/truth-table.ts';
import type { Implementation } from '../../core/netlist/implementation.ts';
import type { Netlist } from '../../core/netlist/netlist.ts';
import { type Demand, demandOf, demandTableBit } from '../../devices/fabric/bits/assemble.ts';
import type { FieldValues } from '../../devices/fabric/bits/configuration.ts';
import type { Fabric } from '../../devices/fabric/fabric.ts';
import { TABLE_FIELD_BITS } from '../../devices/fabric/fields.ts';
import type { BitPrices } from './bit-prices.ts';

export interface DesignState {
  readonly implementation: Implementation;
  /**
   * For each element, a mask of the spare pins that its table ignores. Such a pin may read anything, at the
   * price of repeating the table; the other spare pins are off.
   */
  readonly ignoredPins: Uint8Array;
  /** For each element, the patterns of its inputs that matter; undefined if all do. */
  readonly cares: readonly TruthTable[] | undefined;
  /** Every field's value, for the design that is on the chip and may not change. */
  readonly frozen: FieldValues | undefined;
  /** It stays as it is for now, but unlike a frozen design it asks nothing of the fields that it does not use. */
  readonly isHeld?: boolean;
  /** 1 for each element of a revision that is exactly as on the chip, and is left alone. */
  readonly settled?: Uint8Array;
}

/** 1 for each element whose signal may be stored inverted: no pad or clock reads it, so LUTs can absorb that. */
export function invertibleNets(netlist: Netlist): Uint8Array {
  const mayInvert = new Uint8Array(netlist.netCount).fill(1, 0, netlist.elementCount);
  for (const driver of netlist.driverOf.subarray(netlist.inputStart[netlist.netCount])) mayInvert[driver] = 0;
  for (const { driver } of netlist.domains) mayInvert[driver] = 0;
  return mayInvert;
}

export function plainState(implementation: Implementation, frozen?: FieldValues): DesignState {
  return { implementation, ignoredPins: new Uint8Array(implementation.netlist.elementCount), cares: undefined, frozen };
}

/** The bits that a design needs. Its don't-cares are left open, unless there are `prices` to settle them by. */
export function stateDemand(fabric: Fabric, state: DesignState, prices?: BitPrices): Demand {
  const { fields, floorplan } = fabric;
  const { implementation, ignoredPins, cares } = state;
  const { netlist, placement, pinout } = implementation;
  const demand = demandOf(fabric, implementation);
  for (let element = 0; element < netlist.elementCount; element++) {
    const ignored = ignoredPins[element];
    if (ignored === 0 && cares === undefined) continue;
    const site = siteOf(floorplan, placement, element);
    for (let pin = 0; ignored >> pin > 0; pin++) if ((ignored >> pin) & 1) demand.used[fields.crossbar(site, pin)] = 0;
    const first = netlist.inputStart[element];
    const inputCount = netlist.inputStart[element + 1] - first;
    for (let pattern = 0; pattern < 1 << inputCount; pattern++) {
      let address = 0;
      for (let input = 0; input < inputCount; input++) {
        address |=
          (((pattern >> input) & 1) ^ pinout.inverted[netlist.driverOf[first + input]]) << pinout.pin[first + input];
      }
      const field = fields.table(site, Math.floor(address / TABLE_FIELD_BITS));
      const bit = 1 << (address % TABLE_FIELD_BITS);
      let value = demand.values[field] & bit;
      if (cares !== undefined && !bitAt(cares[element], pattern)) {
        demand.used[field] &= ~bit;
        demand.values[field] &= ~bit;
        if (prices === undefined) continue;
        let lean = 0;
        for (let copy = ignored; copy >= 0; copy = copy === 0 ? -1 : (copy - 1) & ignored) {
          lean += prices.lean[prices.firstBit[fields.table(site, 0)] + (address | copy)];
        }
        // A lone address that nobody wants stays open, so that a later design can choose it.
        if (lean === 0 && ignored === 0) continue;
        value = lean < 0 ? 1 : 0;
      }
      for (let copy = ignored; copy >= 0; copy = copy === 0 ? -1 : (copy - 1) & ignored) {
        demandTableBit(fabric, demand, site, address | copy, value);
      }
    }
  }
  return demand;
}
