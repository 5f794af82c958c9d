import type { RoutingGraph } from '../../devices/fabric/routing-graph.ts';
import { padOf, sourceNode } from '../device/terminals.ts';
import type { Placement, Routing } from '../netlist/implementation.ts';
import { blockName, type Netlist } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';

/** What is illegal about a routing, a sentence each. It shares no logic with the router. */
export function checkRouting(netlist: Netlist, graph: RoutingGraph, placement: Placement, routing: Routing): string[] {
  const { floorplan, nodes } = graph;
  const faults: string[] = [];
  const netOn = new Int32Array(nodes.count).fill(NONE);
  const isRead = new Uint8Array(nodes.count);
  const netEntering = new Int32Array(floorplan.tileCount).fill(NONE);
  const inputOf = new Int32Array(floorplan.tileCount);
  for (let net = 0; net < netlist.netCount; net++) {
    const fault = (what: string): number => faults.push(`net ${blockName(netlist, net)} ${what}`);
    netOn[sourceNode(graph, placement, net)] = net;
    for (let at = routing.start[net]; at < routing.start[net + 1]; at++) {
      const node = routing.node[at];
      const driver = routing.driver[at];
      if (netOn[driver] !== net) fault(`is not connected to its source at node ${node}`);
      if (graph.selectOf(node, driver) === 0) fault(`uses a switch from node ${driver} to ${node} that does not exist`);
      if (netOn[node] !== NONE) fault(`shares node ${node} with ${blockName(netlist, netOn[node])}`);
      netOn[node] = net;
      isRead[driver] = 1;
      if (nodes.kindOf(node) !== 'clusterInput') continue;
      netEntering[graph.tileOf[node]] = net;
      inputOf[graph.tileOf[node]] = node;
    }
    for (let at = netlist.fanoutStart[net]; at < netlist.fanoutStart[net + 1]; at++) {
      const reader = netlist.readerOf[netlist.fanout[at]];
      const tile = placement.tile[reader];
      const isPad = reader >= netlist.elementCount;
      if (!isPad && tile === placement.tile[net]) continue;
      const end = isPad ? nodes.ofOutputPad(padOf(floorplan, placement, reader)) : inputOf[tile];
      if ((isPad ? netOn[end] : netEntering[tile]) === net) isRead[end] = 1;
      else fault(`does not reach ${blockName(netlist, reader)}`);
    }
    for (let at = routing.start[net]; at < routing.start[net + 1]; at++) {
      if (!isRead[routing.node[at]]) fault(`has a branch that ends unread at node ${routing.node[at]}`);
    }
  }
  return faults;
}
