/** The fabric as a family of devices: its pads, its ideal clocks, and its bits. */

import type { Family } from '../../../core/device/family.ts';
import { sourceNode } from '../../../core/device/terminals.ts';
import type { NetId, Netlist } from '../../../core/netlist/netlist.ts';
import { pack } from '../../../core/pack/pack.ts';
import { NONE } from '../../../core/support/id.ts';
import { GLOBAL_CLOCKS } from '../architecture.ts';
import type { Fabric } from '../fabric.ts';
import { padOf } from '../floorplan.ts';
import { checkConfiguration } from './check.ts';
import { decodeFields, encodeFields, labelsOf } from './configuration.ts';

export const FABRIC_FAMILY: Family<Fabric> = {
  pack,
  encode: encodeFields,
  decode: decodeFields,
  check: (fabric, values, implementation) => checkConfiguration(fabric, values, labelsOf(fabric, implementation)),

  demandCells({ fields, floorplan, graph }, implementation, set) {
    const { netlist, placement, clocks = clockNets(netlist) } = implementation;
    for (let pad = 0; pad < floorplan.padCount; pad++) set(fields.padDrive(pad), 0);
    for (let block = netlist.firstOutput; block < netlist.blockCount; block++) {
      set(fields.padDrive(padOf(floorplan, placement, block)), 1);
    }
    clocks.forEach((net, clock) => {
      if (net !== NONE) set(fields.clockSource(clock), 1 + sourceNode(graph, implementation, net));
    });
    netlist.domainOf.forEach((domain, element) => {
      if (domain === NONE) return;
      const { clock, edge } = netlist.domains[domain];
      const cluster = floorplan.clusterAt[placement.tile[element]];
      set(fields.clusterClock(cluster), clocks.indexOf(clock));
      set(fields.fallingEdge(cluster), edge === 'falling' ? 1 : 0);
    });
  },

  inheritClocks({ fields, graph }, values, netlist, netOnNode) {
    const clocks = new Array<NetId>(GLOBAL_CLOCKS).fill(NONE);
    const onChip = clocks.map((_, clock) => {
      const source = values[fields.clockSource(clock)] - 1;
      return source < 0 || source >= graph.firstWire ? NONE : netOnNode[source];
    });
    const nets = clockNets(netlist);
    for (const net of nets) if (onChip.includes(net)) clocks[onChip.indexOf(net)] = net;
    for (const net of nets) if (!onChip.includes(net)) clocks[clocks.indexOf(NONE)] = net;
    return clocks;
  },
};

/** In the order of their first flip-flops. */
export function clockNets(netlist: Netlist): NetId[] {
  return [...new Set(netlist.domains.map(({ clock }) => clock))];
}
