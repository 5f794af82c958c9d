import type { SwitchGraph } from '../device/switch-graph.ts';
import { routeDelayNs } from '../device/technology.ts';
import { endNodes, pinNode } from '../device/terminals.ts';
import type { Implementation } from '../netlist/implementation.ts';
import { TimingAnalyzer } from './analyzer.ts';

/** The timing of a finished implementation, from its switches and pins. */
export function analyzeRouted(graph: SwitchGraph, implementation: Implementation): TimingAnalyzer {
  const { netlist, routing, pinout } = implementation;
  const { technology } = graph.floorplan;
  const wiresTo = new Float64Array(graph.routedCount);
  routing.node.forEach((node, at) => {
    const driver = routing.driver[at];
    wiresTo[node] = wiresTo[driver] + graph.delayInWires(node, graph.switchBetween(driver, node));
  });
  const timing = new TimingAnalyzer(netlist, technology, pinout.pin);
  endNodes(graph, implementation).forEach((end, c) => {
    timing.delayNs[c] =
      end < graph.firstWire
        ? graph.typeAt(pinNode(graph, implementation, c, pinout.pin), graph.crossbarSelect[end]).delayNs
        : routeDelayNs(technology, wiresTo[end], netlist.blockKind[netlist.readerOf[c]]);
  });
  timing.analyze();
  return timing;
}
