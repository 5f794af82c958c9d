/** Where the parts of a fabric are drawn. The unit is one tile, and Y points down, as on a screen. */

import type { TileId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { BLOCK, blockBox, MARGIN, nearest, type Point, type Shape, TRACKS } from '../../../core/picture/shapes.ts';
import type { Fabric } from '../fabric.ts';
import type { PadId } from '../floorplan.ts';
import { HORIZONTAL } from '../wires.ts';

type Plan = Pick<Fabric, 'floorplan'>;

/** Between the slots of a block, and around them. */
const SLOT_GAP = 0.03;
/** How far a pad reaches back from the edge that faces the channel. */
export const PAD_DEPTH = 0.2;
/** No pin is this near a corner of its block. */
const PINLESS_CORNER = 0.05;

/** The way out of a block through each side, clockwise from the top, as the connection boxes number them. */
export const OUTWARDS: readonly Point[] = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
];

/** An element of a cluster or a pad of a tile. Slots fill their block row by row. */
export function slotBox(fabric: Plan, tile: TileId, slot: number): Shape {
  const slots = fabric.floorplan.capacityAt(tile);
  const columns = Math.max(1, Math.floor(Math.sqrt(slots) - (Number.isInteger(Math.sqrt(slots)) ? 0 : 0.5)));
  const pitchX = (BLOCK - SLOT_GAP) / columns;
  const pitchY = (BLOCK - SLOT_GAP) / Math.ceil(slots / columns);
  const [left, top] = blockBox(fabric, tile);
  const x = left + pitchX * (slot % columns);
  const y = top + pitchY * Math.floor(slot / columns);
  return [x + SLOT_GAP, y + Math.min(SLOT_GAP, pitchY / 2), x + pitchX, y + pitchY];
}

/** The side of a pad's tile that faces the chip. */
export function padSide({ floorplan }: Plan, pad: PadId): number {
  return (Math.floor(pad / floorplan.architecture.padsPerTile / floorplan.grid) + 1) % 4;
}

/** A pad as a strip that ends at its channel. */
export function padBox(fabric: Plan, pad: PadId): Shape {
  const { padsPerTile } = fabric.floorplan.architecture;
  const side = padSide(fabric, pad);
  const [x, y] = edgePoint(
    blockBox(fabric, fabric.floorplan.tileOfPad(pad)),
    side,
    (BLOCK * ((pad % padsPerTile) + 0.5)) / padsPerTile,
  );
  const half = (0.36 * BLOCK) / padsPerTile;
  const [backX, backY] = [x - PAD_DEPTH * OUTWARDS[side][0], y - PAD_DEPTH * OUTWARDS[side][1]];
  return side % 2 === 0
    ? [x - half, Math.min(y, backY), x + half, Math.max(y, backY)]
    : [Math.min(x, backX), y - half, Math.max(x, backX), y + half];
}

/** The pad of a node that is one, as an input or as an output. */
export function padOfNode({ graph: { nodes } }: Fabric, node: NodeId): PadId | undefined {
  if (node >= nodes.firstOutputPad) return node - nodes.firstOutputPad;
  return node >= nodes.firstInputPad && node < nodes.firstWire ? node - nodes.firstInputPad : undefined;
}

/** A cluster's pins are its inputs, then its elements' outputs. */
export function clusterPinOf({ graph: { nodes }, architecture }: Fabric, node: NodeId): number {
  return node < nodes.firstInputPad
    ? architecture.clusterInputs + (node % architecture.clusterSize)
    : (node - nodes.firstClusterInput) % architecture.clusterInputs;
}

/** Where a node that is no wire meets the edge of its block. */
export function pinPoint(fabric: Fabric, node: NodeId): Point {
  const { clusterInputs, clusterSize, padsPerTile } = fabric.architecture;
  const block = blockBox(fabric, fabric.graph.tileOf[node]);
  const pad = padOfNode(fabric, node);
  if (pad !== undefined)
    return edgePoint(block, padSide(fabric, pad), (BLOCK * ((pad % padsPerTile) + 0.5)) / padsPerTile);
  const pin = clusterPinOf(fabric, node);
  // Pins that face each other across a channel are set apart, so that their lines do not meet.
  const place = (Math.floor(pin / 4) + (pin % 4 < 2 ? 0.25 : 0.75)) / Math.ceil((clusterInputs + clusterSize) / 4);
  return edgePoint(block, pin % 4, PINLESS_CORNER + (BLOCK - 2 * PINLESS_CORNER) * place);
}

function edgePoint([x0, y0, x1, y1]: Shape, side: number, along: number): Point {
  return side % 2 === 0 ? [x0 + along, side === 0 ? y0 : y1] : [side === 1 ? x1 : x0, y0 + along];
}

/** The middle of a track, from the middle of its channel. */
export function trackOffset(channelWidth: number, track: number): number {
  return TRACKS * ((track + 0.5) / channelWidth - 0.5);
}

/** From the wire's low end to its high end. */
export function wireLine({ graph, floorplan, description }: Fabric, node: NodeId): Shape {
  const { wires } = graph;
  const wire = node - graph.nodes.firstWire;
  const across = wires.channel[wire] + 1 + trackOffset(description.channelWidth, wires.track[wire]);
  const low = wires.low[wire] + MARGIN;
  const high = wires.high[wire] + 1 - MARGIN;
  const { side } = floorplan;
  return wires.axis[wire] === HORIZONTAL
    ? [low, side - across, high, side - across]
    : [across, side - low, across, side - high];
}

/** The line through the switch by which `driver` drives `node`, in the signal's direction. */
export function switchLine(fabric: Fabric, driver: NodeId, node: NodeId): Shape {
  const { nodes, wires } = fabric.graph;
  if (!nodes.isWire(driver)) {
    const pin = pinPoint(fabric, driver);
    return [...pin, ...nearest(wireLine(fabric, node), pin)];
  }
  const source = wireLine(fabric, driver);
  const to = (end: Point): Shape => [...nearest(source, end), ...end];
  if (!nodes.isWire(node)) return to(pinPoint(fabric, node));
  const [x0, y0, x1, y1] = wireLine(fabric, node);
  const [low, high] = [to([x0, y0]), to([x1, y1])];
  const direction = wires.direction[node - nodes.firstWire] || length(high) - length(low);
  return direction > 0 ? low : high;
}

function length([x0, y0, x1, y1]: Shape): number {
  return Math.abs(x1 - x0) + Math.abs(y1 - y0);
}
