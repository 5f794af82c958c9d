import type { NodeId } from '../../../core/device/switch-graph.ts';
import { padAt } from '../../../core/picture/parts.ts';
import type { Picture, ShownDevice } from '../../../core/picture/picture.ts';
import { nodeBox } from '../../../core/picture/places.ts';
import type { Shape } from '../../../core/picture/shapes.ts';
import { type Overlay, ringOverlay } from '../../ui/fabric/draw-overlays.ts';
import { drawSwitchLines, wireWidth } from '../../ui/fabric/draw-routing.ts';

/** The switches into and out of a wire, a pin or a pad. */
export interface Reach {
  readonly node: NodeId;
  readonly into: readonly (readonly [driver: NodeId, node: NodeId])[];
  readonly outOf: Reach['into'];
}

export function reachOf(device: ShownDevice, node: NodeId): Reach {
  const { graph } = device;
  const reader = padAt(device, node)?.output ?? node;
  const outOf: [NodeId, NodeId][] = [];
  for (let other = graph.firstWire; other < graph.routedCount; other++)
    if (graph.selectOf(other, node) > 0) outOf.push([node, other]);
  return {
    node,
    into: Array.from({ length: graph.faninCount(reader) }, (_, at) => [graph.driverAt(reader, at + 1), reader]),
    outOf,
  };
}

/** What can drive the node is dashed, and what it can drive is solid. */
export function reachOverlays(picture: Picture, { node, into, outOf }: Reach): Overlay[] {
  const wiresAmong = (nodes: NodeId[]): Shape[] => nodes.flatMap(picture.channels.linesOf);
  const draw: Overlay = (brush) => {
    const width = wireWidth(brush, picture) + 0.5;
    brush.dip('net-1').lines(wiresAmong(into.map(([driver]) => driver)), width, [5, 3]);
    drawSwitchLines(brush, picture, into, 0.75 * width, [5, 3]);
    brush.dip('net-2').lines(wiresAmong(outOf.map(([, reader]) => reader)), width);
    drawSwitchLines(brush, picture, outOf, 0.75 * width);
    brush.dip('selected').lines(wiresAmong([node]), width + 1);
  };
  return picture.device.graph.isWire(node)
    ? [draw]
    : [draw, ringOverlay(picture, (open) => nodeBox(picture, node, open))];
}
