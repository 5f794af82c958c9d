/** Turns an implementation into field values and labels. */

import { endNodes, padOf, siteOf, sourceNode } from '../../../core/device/terminals.ts';
import { bitAt, complement, rewire, type TruthTable } from '../../../core/logic/truth-table.ts';
import type { Implementation } from '../../../core/netlist/implementation.ts';
import type { BlockId, Netlist } from '../../../core/netlist/netlist.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Fabric } from '../fabric.ts';
import { type FieldId, TABLE_FIELD_BITS } from '../fields.ts';
import type { SiteId } from '../floorplan.ts';
import { type Configuration, encodeFields, type FieldValues, type Labels } from './configuration.ts';

/** What a design asks of the fabric. Bits that it does not use are zero in both arrays. */
export interface Demand {
  readonly values: FieldValues;
  /** For each field, a mask of the bits that the design uses; all ones for a multiplexer. */
  readonly used: Int32Array;
}

export const WHOLE_FIELD = -1;

/** The conventional configuration: every bit that the design does not use is zero. */
export function assemble(fabric: Fabric, implementation: Implementation): Configuration {
  return configurationOf(fabric, implementation, demandOf(fabric, implementation).values);
}

export function configurationOf(fabric: Fabric, implementation: Implementation, values: FieldValues): Configuration {
  return { fabric: fabric.description, labels: labelsOf(fabric, implementation), bits: encodeFields(fabric, values) };
}

/** A LUT's spare pins are off here. They read 0, so the addresses at which one is 1 are not used. */
export function demandOf(fabric: Fabric, implementation: Implementation): Demand {
  const { fields, floorplan, graph } = fabric;
  const { netlist, placement, routing, pinout } = implementation;
  const { lutSize, clusterInputs } = fabric.architecture;
  const demand = { values: new Int32Array(fields.count), used: new Int32Array(fields.count) };
  const set = (field: FieldId, value: number): void => {
    demand.values[field] = value;
    demand.used[field] = WHOLE_FIELD;
  };

  for (let at = 0; at < routing.node.length; at++) {
    set(fields.select(routing.node[at]), graph.selectOf(routing.node[at], routing.driver[at]));
  }
  for (let pad = 0; pad < floorplan.padCount; pad++) set(fields.padDrive(pad), 0);
  for (let block = netlist.netCount; block < netlist.blockCount; block++) {
    set(fields.padDrive(padOf(floorplan, placement, block)), 1);
  }
  const clocks = implementation.clocks ?? clockDrivers(netlist);
  clocks.forEach((driver, clock) => {
    if (driver !== NONE) set(fields.clockSource(clock), 1 + sourceNode(graph, placement, driver));
  });

  const ends = endNodes(graph, implementation);
  for (let element = 0; element < netlist.elementCount; element++) {
    const site = siteOf(floorplan, placement, element);
    let livePins = 0;
    for (let pin = 0; pin < lutSize; pin++) set(fields.crossbar(site, pin), 0);
    for (let c = netlist.inputStart[element]; c < netlist.inputStart[element + 1]; c++) {
      const code =
        ends[c] === NONE
          ? fields.feedbackCode(placement.slot[netlist.driverOf[c]])
          : fields.inputCode((ends[c] - graph.nodes.firstClusterInput) % clusterInputs);
      set(fields.crossbar(site, pinout.pin[c]), code);
      livePins |= 1 << pinout.pin[c];
    }
    const table = physicalTable(implementation, element, lutSize);
    for (let address = 0; address < 1 << lutSize; address++) {
      if ((address & ~livePins) === 0) demandTableBit(fabric, demand, site, address, bitAt(table, address));
    }
    const flipFlop = netlist.flipFlopOf[element];
    set(fields.registered(site), flipFlop === NONE ? 0 : 1);
    if (flipFlop === NONE) continue;
    const { driver, edge } = netlist.domains[netlist.domainOf[element]];
    set(fields.start(site), netlist.network.flipFlops[flipFlop].start ^ pinout.inverted[element]);
    set(fields.clusterClock(floorplan.clusterOfSite(site)), clocks.indexOf(driver));
    set(fields.fallingEdge(floorplan.clusterOfSite(site)), edge === 'falling' ? 1 : 0);
  }
  return demand;
}

export function demandTableBit({ fields }: Fabric, demand: Demand, site: SiteId, address: number, value: number): void {
  const field = fields.table(site, Math.floor(address / TABLE_FIELD_BITS));
  const bit = 1 << (address % TABLE_FIELD_BITS);
  demand.used[field] |= bit;
  demand.values[field] = value ? demand.values[field] | bit : demand.values[field] & ~bit;
}

/** The blocks that drive clocks, in the order of their first flip-flops. */
export function clockDrivers(netlist: Netlist): BlockId[] {
  return [...new Set(netlist.domains.map(({ driver }) => driver))];
}

/** An element's function over the LUT's pins, with the polarity of its inputs and output. */
function physicalTable({ netlist, pinout }: Implementation, element: BlockId, lutSize: number): TruthTable {
  const [first, end] = [netlist.inputStart[element], netlist.inputStart[element + 1]];
  let invertedInputs = 0;
  for (let c = first; c < end; c++) invertedInputs |= pinout.inverted[netlist.driverOf[c]] << (c - first);
  const table = rewire(netlist.network.luts[element].table, pinout.pin.subarray(first, end), lutSize, invertedInputs);
  return pinout.inverted[element] ? complement(table, lutSize) : table;
}

function labelsOf({ floorplan }: Fabric, { netlist, placement, pinout }: Implementation): Labels {
  const { network, elementCount, netCount, implicitClock, blockOfSignal } = netlist;
  return {
    design: network.name,
    inputs: network.inputs.map((name, i) => ({ name, pad: padOf(floorplan, placement, elementCount + i) })),
    outputs: network.outputs.map(({ name }, i) => ({ name, pad: padOf(floorplan, placement, netCount + i) })),
    flipFlops: network.flipFlops.map(({ name, data }) => ({
      name,
      site: siteOf(floorplan, placement, blockOfSignal[data]),
      inverted: pinout.inverted[blockOfSignal[data]] === 1,
    })),
    implicitClock: implicitClock === NONE ? undefined : padOf(floorplan, placement, implicitClock),
  };
}
