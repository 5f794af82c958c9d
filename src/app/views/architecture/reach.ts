import type { NodeId } from '../../../core/device/switch-graph.ts';
import type { Fabric } from '../../../devices/fabric/fabric.ts';
import { padAt, wireLine } from '../../../devices/fabric/pictures/geometry.ts';
import { nodeBox } from '../../../devices/fabric/pictures/places.ts';
import { type Overlay, ringOverlay } from '../../ui/fabric/draw-overlays.ts';
import { drawSwitchLines, wireWidth } from '../../ui/fabric/draw-routing.ts';

/** The switches into and out of a wire, a pin or a pad. */
export interface Reach {
  readonly node: NodeId;
  readonly into: readonly (readonly [driver: NodeId, node: NodeId])[];
  readonly outOf: Reach['into'];
}

export function reachOf(fabric: Fabric, node: NodeId): Reach {
  const { graph } = fabric;
  const pad = padAt(fabric, node);
  const reader = pad === undefined ? node : graph.nodes.ofOutputPad(pad);
  const outOf: [NodeId, NodeId][] = [];
  for (let other = graph.nodes.firstWire; other < graph.nodes.count; other++)
    if (graph.selectOf(other, node) > 0) outOf.push([node, other]);
  return {
    node,
    into: Array.from({ length: graph.faninCount(reader) }, (_, at) => [graph.driverAt(reader, at + 1), reader]),
    outOf,
  };
}

/** What can drive the node is dashed, and what it can drive is solid. */
export function reachOverlays(fabric: Fabric, { node, into, outOf }: Reach): Overlay[] {
  const wiresAmong = (nodes: NodeId[]) =>
    nodes.filter((each) => fabric.graph.nodes.isWire(each)).map((each) => wireLine(fabric, each));
  const draw: Overlay = (brush) => {
    const width = wireWidth(brush, fabric) + 0.5;
    brush.dip('net-1').lines(wiresAmong(into.map(([driver]) => driver)), width, [5, 3]);
    drawSwitchLines(brush, fabric, into, 0.75 * width, [5, 3]);
    brush.dip('net-2').lines(wiresAmong(outOf.map(([, reader]) => reader)), width);
    drawSwitchLines(brush, fabric, outOf, 0.75 * width);
    brush.dip('selected').lines(wiresAmong([node]), width + 1);
  };
  return fabric.graph.nodes.isWire(node) ? [draw] : [draw, ringOverlay(fabric, (open) => nodeBox(fabric, node, open))];
}
