/** One design of a set, with the freedoms that it has taken beyond a conventional implementation. */

import type { Demand } from '../../core/bits/demand.ts';
import { demandOf, demandTableBit } from '../../core/bits/demand.ts';
import type { FieldValues } from '../../core/device/bit-layout.ts';
import { TABLE_FIELD_BITS, tableField } from '../../core/device/bit-layout.ts';
import type { Device } from '../../core/device/device.ts';
import type { Family } from '../../core/device/family.ts';
import type { Technology } from '../../core/device/technology.ts';
import { siteOf } from '../../core/device/terminals.ts';
import { bitAt, type TruthTable } from '../../core/logic/truth-table.ts';
import type { Implementation } from '../../core/netlist/implementation.ts';
import type { Netlist } from '../../core/netlist/netlist.ts';
import { NONE } from '../../core/support/id.ts';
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

/**
 * 1 for each element whose signal may be stored inverted: only LUTs read it, and they can absorb that. A flip-flop must
 * then be able to start at either value.
 */
export function invertibleNets(netlist: Netlist, { flipFlop }: Technology): Uint8Array {
  const mayInvert = new Uint8Array(netlist.netCount);
  mayInvert.set(netlist.flipFlopOf.map((each) => +(each === NONE || flipFlop.canStartAtOne)));
  for (const net of netlist.netOf.subarray(netlist.inputStart[netlist.elementCount])) mayInvert[net] = 0;
  for (const { clock } of netlist.domains) mayInvert[clock] = 0;
  return mayInvert;
}

export function plainState(implementation: Implementation, frozen?: FieldValues): DesignState {
  return { implementation, ignoredPins: new Uint8Array(implementation.netlist.elementCount), cares: undefined, frozen };
}

/** The bits that a design needs. Its don't-cares are left open, unless there are `prices` to settle them by. */
export function stateDemand(device: Device, family: Family, state: DesignState, prices?: BitPrices): Demand {
  const { fields, floorplan, graph } = device;
  const { implementation, ignoredPins, cares } = state;
  const { netlist, placement, pinout } = implementation;
  const demand = demandOf(device, family, implementation);
  for (let element = 0; element < netlist.elementCount; element++) {
    let ignored = ignoredPins[element];
    if (ignored === 0 && cares === undefined) continue;
    const site = siteOf(floorplan, placement, element);
    for (let pin = 0; ignored >> pin > 0; pin++) if ((ignored >> pin) & 1) demand.used[graph.inputOf(site, pin)] = 0;
    const first = netlist.inputStart[element];
    const inputCount = netlist.inputStart[element + 1] - first;
    // The table must ignore a pin that only the carry reads, too.
    ignored |= netlist.lockedPins[element];
    for (let input = 0; input < inputCount; input++) ignored &= ~(1 << pinout.pin[first + input]);
    for (let pattern = 0; pattern < 1 << inputCount; pattern++) {
      let address = 0;
      for (let input = 0; input < inputCount; input++) {
        address |=
          (((pattern >> input) & 1) ^ pinout.inverted[netlist.netOf[first + input]]) << pinout.pin[first + input];
      }
      const field = tableField(fields, site, address);
      const bit = 1 << (address % TABLE_FIELD_BITS);
      let value = demand.values[field] & bit;
      if (cares !== undefined && !bitAt(cares[element], pattern)) {
        demand.used[field] &= ~bit;
        demand.values[field] &= ~bit;
        if (prices === undefined) continue;
        let lean = 0;
        for (let copy = ignored; copy >= 0; copy = copy === 0 ? -1 : (copy - 1) & ignored) {
          lean += prices.lean[prices.firstBit[fields.tableAt[site]] + (address | copy)];
        }
        // A lone address that nobody wants stays open, so that a later design can choose it.
        if (lean === 0 && ignored === 0) continue;
        value = lean < 0 ? 1 : 0;
      }
      for (let copy = ignored; copy >= 0; copy = copy === 0 ? -1 : (copy - 1) & ignored) {
        demandTableBit(fields, demand, site, address | copy, value);
      }
    }
  }
  return demand;
}
