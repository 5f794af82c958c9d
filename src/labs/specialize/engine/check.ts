import type { SwitchGraph } from '../../../core/device/switch-graph.ts';
import { siteOf, sourceNode } from '../../../core/device/terminals.ts';
import type { Implementation } from '../../../core/netlist/implementation.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Tcons } from './tcons.ts';

/**
 * What is illegal about a routing with TCONs for any value of the parameters, a sentence each. Two nets may share a
 * node only if they are of different patterns of one TCON, or if it always carries the source of both. It shares no logic with the router.
 */
export function checkTconRouting(graph: SwitchGraph, implementation: Implementation, tcons: Tcons): string[] {
  const { netlist, placement, routing } = implementation;
  const { floorplan, routedCount } = graph;
  const faults: string[] = [];
  const [tconOf, patternOf] = [0, 1].map(() => new Int32Array(tcons.routed.sourceOf.length).fill(NONE));
  for (let tcon = 0; tcon + 1 < tcons.patternStart.length; tcon++) {
    for (let pattern = tcons.patternStart[tcon]; pattern < tcons.patternStart[tcon + 1]; pattern++) {
      tconOf.fill(tcon, tcons.netStart[pattern], tcons.netStart[pattern + 1]);
      patternOf.fill(pattern, tcons.netStart[pattern], tcons.netStart[pattern + 1]);
    }
  }
  const MIXED = -2;
  const onlySource = new Int32Array(routedCount).fill(NONE);
  for (const [net, source] of tcons.routed.sourceOf.entries()) {
    for (const node of routing.node.subarray(routing.start[net], routing.start[net + 1])) {
      onlySource[node] =
        tconOf[net] !== NONE && (onlySource[node] === NONE || onlySource[node] === source) ? source : MIXED;
    }
  }
  /** Whether, in every net so far, no other signal can come before the node. */
  const isSteady = new Uint8Array(routedCount).fill(1);
  // Nets come in the order of their patterns, so the latest on a node is the only one to compare with.
  const netOn = new Int32Array(routedCount).fill(NONE);
  const shared: number[] = [];
  const arrivals = new Set<string>();
  for (let net = 0; net < tcons.routed.netCount; net++) {
    netOn[sourceNode(graph, { netlist: tcons.routed, placement }, net)] = net;
    for (let at = routing.start[net]; at < routing.start[net + 1]; at++) {
      const [node, driver] = [routing.node[at], routing.driver[at]];
      const other = netOn[node];
      if (netOn[driver] !== net || graph.selectOf(node, driver) === 0)
        faults.push(`net ${net} is broken at node ${node}`);
      if (onlySource[node] === MIXED || !isSteady[driver]) isSteady[node] = 0;
      const isOwn = other === NONE || (tconOf[other] === tconOf[net] && patternOf[other] !== patternOf[net]);
      if (!isOwn) shared.push(node);
      netOn[node] = net;
      if (graph.isClusterInput(node)) arrivals.add(`${net} tile ${graph.tileOf[node]}`);
      else if (!graph.isWire(node)) arrivals.add(`${net} site ${graph.siteOf[node]}`);
    }
  }
  for (const node of shared) if (!isSteady[node]) faults.push(`two signals can meet at node ${node}`);
  for (const [c, net] of tcons.routed.netOf.entries()) {
    const reader = netlist.readerOf[c];
    const isPad = reader >= netlist.elementCount;
    if (!isPad && placement.tile[reader] === placement.tile[netlist.driverOf[c]]) continue;
    const end = isPad ? `site ${siteOf(floorplan, placement, reader)}` : `tile ${placement.tile[reader]}`;
    if (!arrivals.has(`${net} ${end}`)) faults.push(`net ${net} does not reach ${end}`);
  }
  return faults;
}
