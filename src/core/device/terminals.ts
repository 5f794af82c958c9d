/** Where a placed netlist's blocks and connections are on the fabric. */
import type { Floorplan, PadId, SiteId } from '../../devices/fabric/floorplan.ts';
import type { NodeId } from '../../devices/fabric/nodes.ts';
import type { RoutingGraph } from '../../devices/fabric/routing-graph.ts';
import type { Implementation, Placement, Routing } from '../netlist/implementation.ts';
import type { BlockId, NetId } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';

export function siteOf(floorplan: Floorplan, { tile, slot }: Placement, element: BlockId): SiteId {
  return floorplan.clusterAt[tile[element]] * floorplan.architecture.clusterSize + slot[element];
}

export function padOf(floorplan: Floorplan, { tile, slot }: Placement, block: BlockId): PadId {
  return floorplan.ringPositionAt[tile[block]] * floorplan.architecture.padsPerTile + slot[block];
}

/** The output of the element or pad that drives a net. */
export function sourceNode({ floorplan, nodes }: RoutingGraph, placement: Placement, net: NetId): NodeId {
  return floorplan.clusterAt[placement.tile[net]] === NONE
    ? nodes.ofInputPad(padOf(floorplan, placement, net))
    : nodes.ofElement(siteOf(floorplan, placement, net));
}

/** For each connection, the cluster input or output pad where its route ends; NONE if it stays in its cluster.
 * One that is not routed yet gets some input of its cluster. */
export function endNodes(
  graph: RoutingGraph,
  { netlist, placement, routing }: Omit<Implementation, 'pinout'>,
): Int32Array {
  const { floorplan, nodes, tileOf } = graph;
  const { fanoutStart, fanout, readerOf, netCount } = netlist;
  const ends = new Int32Array(readerOf.length).fill(NONE);
  const inputAt = new Int32Array(floorplan.tileCount).map((_, tile) =>
    nodes.ofClusterInput(floorplan.clusterAt[tile], 0),
  );
  for (let net = 0; net < netCount; net++) {
    for (let at = routing.start[net]; at < routing.start[net + 1]; at++) {
      if (routing.node[at] >= nodes.firstClusterInput) inputAt[tileOf[routing.node[at]]] = routing.node[at];
    }
    for (let at = fanoutStart[net]; at < fanoutStart[net + 1]; at++) {
      const reader = readerOf[fanout[at]];
      if (reader >= netCount) ends[fanout[at]] = nodes.ofOutputPad(padOf(floorplan, placement, reader));
      else if (placement.tile[reader] !== placement.tile[net]) ends[fanout[at]] = inputAt[placement.tile[reader]];
    }
  }
  return ends;
}

/** The tiles spanned by a routing's wires, as VPR counts them. */
export function wirelengthOf({ nodes, wires }: RoutingGraph, routing: Pick<Routing, 'node'>): number {
  let tiles = 0;
  for (const node of routing.node) if (nodes.isWire(node)) tiles += wires.span(node - nodes.firstWire);
  return tiles;
}
