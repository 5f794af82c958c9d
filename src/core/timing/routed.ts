import type { RoutingGraph } from '../../devices/fabric/routing-graph.ts';
import { endNodes } from '../device/terminals.ts';
import type { Implementation } from '../netlist/implementation.ts';
import { NONE } from '../support/id.ts';
import { connectionDelayNs, TimingAnalyzer } from './analyzer.ts';

/** The timing of a finished implementation, from its routes and pins. */
export function analyzeRouted(graph: RoutingGraph, implementation: Implementation): TimingAnalyzer {
  const { netlist, routing, pinout } = implementation;
  const { architecture } = graph.floorplan;
  const wiresBefore = new Int32Array(graph.nodes.count);
  routing.node.forEach((node, at) => {
    wiresBefore[node] = wiresBefore[routing.driver[at]] + (graph.nodes.isWire(node) ? 1 : 0);
  });
  const timing = new TimingAnalyzer(netlist, architecture, pinout.pin);
  endNodes(graph, implementation).forEach((end, connection) => {
    const endsAtPad = netlist.readerOf[connection] >= netlist.netCount;
    timing.delayNs[connection] = connectionDelayNs(
      architecture.delaysNs,
      end === NONE ? 0 : wiresBefore[end],
      endsAtPad,
    );
  });
  timing.analyze();
  return timing;
}
