/** The names of tiles and routing nodes in exported files. They are legal in Verilog and in FASM. */

import type { TileId } from '../../core/device/site-grid.ts';
import type { NodeId } from '../../core/device/switch-graph.ts';
import type { Floorplan } from './floorplan.ts';
import type { RoutingGraph } from './routing-graph.ts';
import { VERTICAL } from './wires.ts';

export function tileName({ tileX, tileY }: Floorplan, tile: TileId): string {
  return `X${tileX[tile]}Y${tileY[tile]}`;
}

/** `position` is that of the lowest tile along its channel. */
export function placeOfWire({ nodes, wires }: RoutingGraph, node: NodeId) {
  const wire = nodes.wireOf(node);
  const [channel, position, track] = [wires.channel[wire], wires.low[wire], wires.track[wire]];
  return { isVertical: wires.axis[wire] === VERTICAL, channel, position, track };
}

/** A wire is named as in VPR, after the lowest tile that it runs above (CHANX) or to the right of (CHANY). */
export function nodeName(graph: RoutingGraph, node: NodeId): string {
  const { nodes, floorplan, tileOf } = graph;
  const { clusterSize, clusterInputs } = floorplan.architecture;
  switch (nodes.kindOf(node)) {
    case 'element':
      return `${tileName(floorplan, tileOf[node])}_OUT${node % clusterSize}`;
    case 'clusterInput':
      return `${tileName(floorplan, tileOf[node])}_IN${(node - nodes.firstClusterInput) % clusterInputs}`;
    case 'inputPad':
      return `PAD${node - nodes.firstInputPad}_IN`;
    case 'outputPad':
      return `PAD${node - nodes.firstOutputPad}_OUT`;
    case 'wire': {
      const { isVertical, channel, position, track } = placeOfWire(graph, node);
      return isVertical ? `CHANY_X${channel}Y${position}_T${track}` : `CHANX_X${position}Y${channel}_T${track}`;
    }
  }
}
