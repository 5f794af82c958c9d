import type { SwitchGraph } from '../device/switch-graph.ts';
import { pinNode, sourceNode } from '../device/terminals.ts';
import type { Implementation } from '../netlist/implementation.ts';
import type { NetId } from '../netlist/netlist.ts';
import { blockName, mayChangePin } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';

/** What is illegal about a routing, a sentence each. It shares no logic with the router. */
export function checkRouting(graph: SwitchGraph, implementation: Implementation): string[] {
  const { netlist, placement, routing, pinout } = implementation;
  const { floorplan } = graph;
  const faults: string[] = [];
  const nameOf = (net: NetId): string => blockName(netlist, netlist.cellOf[net]);
  const netOn = new Int32Array(graph.nodeCount).fill(NONE);
  const isRead = new Uint8Array(graph.nodeCount);
  const latestInputAt = new Int32Array(floorplan.tileCount).fill(NONE);
  for (let net = 0; net < netlist.netCount; net++) {
    const fault = (what: string): number => faults.push(`net ${nameOf(net)} ${what}`);
    netOn[sourceNode(graph, implementation, net)] = net;
    for (let at = routing.start[net]; at < routing.start[net + 1]; at++) {
      const node = routing.node[at];
      const driver = routing.driver[at];
      if (netOn[driver] !== net) fault(`is not connected to its source at node ${node}`);
      if (graph.selectOf(node, driver) === 0) fault(`uses a switch from node ${driver} to ${node} that does not exist`);
      if (netOn[node] !== NONE) fault(`shares node ${node} with ${nameOf(netOn[node])}`);
      netOn[node] = net;
      isRead[driver] = 1;
      if (graph.isClusterInput(node)) latestInputAt[graph.tileOf[node]] = node;
    }
    for (let at = netlist.fanoutStart[net]; at < netlist.fanoutStart[net + 1]; at++) {
      const c = netlist.fanout[at];
      const reader = netlist.readerOf[c];
      const tile = placement.tile[reader];
      if (pinout.pin[c] !== netlist.pinOf[c] && !mayChangePin(netlist, c))
        fault(`takes a wrong pin of ${blockName(netlist, reader)}`);
      let end = pinNode(graph, implementation, c, pinout.pin);
      if (end >= graph.routedCount) {
        end =
          tile === placement.tile[netlist.driverOf[c]] ? sourceNode(graph, implementation, net) : latestInputAt[tile];
      }
      if (netOn[end] === net) isRead[end] = 1;
      else fault(`does not reach ${blockName(netlist, reader)}`);
    }
    for (let at = routing.start[net]; at < routing.start[net + 1]; at++) {
      if (!isRead[routing.node[at]]) fault(`has a branch that ends unread at node ${routing.node[at]}`);
    }
  }
  return faults;
}
