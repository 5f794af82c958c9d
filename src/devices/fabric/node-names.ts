/** The names of tiles and routing nodes in exported files. They are legal in Verilog and in FASM. */

import type { TileId } from '../../core/device/site-grid.ts';
import type { NodeId } from '../../core/device/switch-graph.ts';
import type { Floorplan } from './floorplan.ts';
import type { RoutingGraph } from './routing-graph.ts';
import { HORIZONTAL } from './wires.ts';

export function tileName({ tileX, tileY }: Floorplan, tile: TileId): string {
  return `X${tileX[tile]}Y${tileY[tile]}`;
}

/** A wire is named as in VPR, after the lowest tile that it runs above (CHANX) or to the right of (CHANY). */
export function nodeName({ nodes, wires, floorplan, tileOf }: RoutingGraph, node: NodeId): string {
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
      const wire = node - nodes.firstWire;
      const [channel, low, track] = [wires.channel[wire], wires.low[wire], wires.track[wire]];
      return wires.axis[wire] === HORIZONTAL
        ? `CHANX_X${low}Y${channel}_T${track}`
        : `CHANY_X${channel}Y${low}_T${track}`;
    }
  }
}
