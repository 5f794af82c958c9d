/** Where a placed netlist's blocks, nets and connections are on a device. */

import type { Implementation, Placement, Routing } from '../netlist/implementation.ts';
import type { BlockId, ConnectionId, NetId, Netlist } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';
import type { SiteGrid, SiteId } from './site-grid.ts';
import type { NodeId, SwitchGraph } from './switch-graph.ts';

export type PlacedNetlist = Pick<Implementation, 'netlist' | 'placement'>;

export function siteOf(floorplan: SiteGrid, { tile, slot }: Placement, block: BlockId): SiteId {
  return floorplan.siteAt(tile[block], slot[block]);
}

/** The output that drives a net. */
export function sourceNode(graph: SwitchGraph, { netlist, placement }: PlacedNetlist, net: NetId): NodeId {
  return graph.outputOf(siteOf(graph.floorplan, placement, netlist.sourceOf[net]), netlist.outputOf[net]);
}

/** The input that a connection takes, with these pins. */
export function pinNode(graph: SwitchGraph, design: PlacedNetlist, connection: ConnectionId, pins: Uint8Array): NodeId {
  const site = siteOf(graph.floorplan, design.placement, design.netlist.readerOf[connection]);
  return graph.inputOf(site, pins[connection]);
}

/** The connections below this number pass a full crossbar. */
export function crossbarConnections({ technology }: SiteGrid, { inputStart, elementCount }: Netlist): number {
  return technology.fullCrossbar ? inputStart[elementCount] : 0;
}

/**
 * For each connection, the node where its route ends: its pin, or else what a full crossbar passes on to that, which is
 * a cluster input or the net's own source. One that is not routed yet gets some input of its cluster.
 */
export function endNodes(graph: SwitchGraph, implementation: Implementation): Int32Array {
  const { netlist, placement, routing, pinout } = implementation;
  const { fanoutStart, fanout, driverOf, readerOf } = netlist;
  const behindCrossbar = crossbarConnections(graph.floorplan, netlist);
  const ends = new Int32Array(readerOf.length);
  const inputAt = new Int32Array(graph.floorplan.tileCount).fill(NONE);
  for (let net = 0; net < netlist.netCount; net++) {
    for (let at = routing.start[net]; at < routing.start[net + 1]; at++) {
      if (graph.isClusterInput(routing.node[at])) inputAt[graph.tileOf[routing.node[at]]] = routing.node[at];
    }
    for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++) {
      const c = fanout[at];
      const tile = placement.tile[readerOf[c]];
      if (c >= behindCrossbar) ends[c] = pinNode(graph, implementation, c, pinout.pin);
      else if (tile === placement.tile[driverOf[c]]) ends[c] = sourceNode(graph, implementation, net);
      else ends[c] = inputAt[tile] === NONE ? graph.clusterInput(tile, 0) : inputAt[tile];
    }
  }
  return ends;
}

/** The tiles spanned by a routing's wires, as VPR counts them. */
export function wirelengthOf({ span }: SwitchGraph, routing: Pick<Routing, 'node'>): number {
  return routing.node.reduce((tiles, node) => tiles + span[node], 0);
}
