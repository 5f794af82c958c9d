/** Turns an implementation into the values of the fields that it uses. */

import type { FieldData, FieldId, FieldValues } from '../device/bit-layout.ts';
import { selectField, TABLE_FIELD_BITS, tableField } from '../device/bit-layout.ts';
import type { Device } from '../device/device.ts';
import type { Family } from '../device/family.ts';
import type { SiteId } from '../device/site-grid.ts';
import { endNodes, siteOf } from '../device/terminals.ts';
import type { TruthTable } from '../logic/truth-table.ts';
import { bitAt, complement, rewire } from '../logic/truth-table.ts';
import type { Implementation } from '../netlist/implementation.ts';
import type { BlockId } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';

/** What a design asks of a device. Bits that it does not use are zero in both arrays. */
export interface Demand {
  readonly values: FieldValues;
  /** For each field, a mask of the bits that the design uses; all ones for a select. */
  readonly used: Int32Array;
}

export const WHOLE_FIELD = -1;

/** A LUT's spare pins are off here. They read 0, so the addresses at which one is 1 are not used. */
export function demandOf(device: Device, family: Family, implementation: Implementation): Demand {
  const { fields, floorplan, graph } = device;
  const { netlist, placement, routing, pinout } = implementation;
  const { lutSize, fullCrossbar } = floorplan.technology;
  const demand = { values: new Int32Array(fields.count), used: new Int32Array(fields.count) };
  const set = (field: FieldId, value: number): void => {
    demand.values[field] = value;
    demand.used[field] = WHOLE_FIELD;
  };

  const ends = endNodes(graph, implementation);
  for (let element = 0; element < netlist.elementCount; element++) {
    const site = siteOf(floorplan, placement, element);
    let livePins = netlist.lockedPins[element];
    for (let pin = 0; pin < lutSize; pin++) set(selectField(graph.inputOf(site, pin)), 0);
    for (let c = netlist.inputStart[element]; c < netlist.inputStart[element + 1]; c++) {
      if (fullCrossbar) set(selectField(graph.inputOf(site, pinout.pin[c])), graph.crossbarSelect[ends[c]]);
      livePins |= 1 << pinout.pin[c];
    }
    const table = physicalTable(implementation, element, lutSize);
    for (let address = 0; address < 1 << lutSize; address++) {
      if ((address & ~livePins) === 0) demandTableBit(fields, demand, site, address, bitAt(table, address));
    }
    const flipFlop = netlist.flipFlopOf[element];
    set(fields.registeredAt[site], flipFlop === NONE ? 0 : 1);
    if (flipFlop === NONE || fields.startAt === undefined) continue;
    set(fields.startAt[site], netlist.network.flipFlops[flipFlop].start ^ pinout.inverted[element]);
  }
  for (let at = 0; at < routing.node.length; at++) {
    set(selectField(routing.node[at]), graph.selectOf(routing.node[at], routing.driver[at]));
  }
  family.demandCells(device, implementation, set);
  return demand;
}

export function demandTableBit(fields: FieldData, demand: Demand, site: SiteId, address: number, value: number): void {
  const field = tableField(fields, site, address);
  const bit = 1 << (address % TABLE_FIELD_BITS);
  demand.used[field] |= bit;
  demand.values[field] = value ? demand.values[field] | bit : demand.values[field] & ~bit;
}

/** An element's function over the LUT's pins, with the polarity of its inputs and output. */
function physicalTable({ netlist, pinout }: Implementation, element: BlockId, lutSize: number): TruthTable {
  const [first, end] = [netlist.inputStart[element], netlist.inputStart[element + 1]];
  let invertedInputs = 0;
  for (let c = first; c < end; c++) invertedInputs |= pinout.inverted[netlist.netOf[c]] << (c - first);
  const table = rewire(netlist.network.luts[element].table, pinout.pin.subarray(first, end), lutSize, invertedInputs);
  return pinout.inverted[element] ? complement(table, lutSize) : table;
}
