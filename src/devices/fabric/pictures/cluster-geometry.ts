/**
 * The inside of a cluster, in tiles. Its elements are rows. Opened, they make room on their left for the crossbar: a
 * column for each cluster input and element, and a row for each LUT pin. Lanes round the edge join columns to pins.
 */

import type { SiteId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { BLOCK, blockBox, centreOf, type Point, type Shape } from '../../../core/picture/shapes.ts';
import type { Architecture } from '../architecture.ts';
import type { Fabric } from '../fabric.ts';
import { clusterPinOf, pinPoint } from './geometry.ts';

/** Around the elements, when the cluster is closed and when it is open. */
const [CLOSED_RIM, OPEN_RIM] = [0.035, 0.05];
const INSIDE = BLOCK - 2 * OPEN_RIM;
const CROSSBAR_WIDTH = 0.2;
const ELEMENT_LEFT = OPEN_RIM + CROSSBAR_WIDTH + 0.015;
/** An open element is no taller than this, however few there are. */
const TALLEST_ELEMENT = 0.22;
/** The share of an element's row that is the gap to the next. */
const ROW_GAP = 0.16;

const sourcesOf = ({ clusterInputs, clusterSize }: Architecture): number => clusterInputs + clusterSize;

/** The least distance between two lines of the crossbar. */
export function crossbarPitch(architecture: Architecture): number {
  const { clusterSize, lutSize } = architecture;
  return Math.min(CROSSBAR_WIDTH / sourcesOf(architecture), ((1 - ROW_GAP) * INSIDE) / clusterSize / lutSize);
}

/** `open` runs from 0, where the rows fill the cluster, to 1. */
export function elementBox(fabric: Fabric, site: SiteId, open = 1): Shape {
  const { clusterSize } = fabric.architecture;
  const [left, top] = blockBox(fabric, fabric.floorplan.tileOfSite(site));
  const mix = (closed: number, opened: number): number => closed + open * (opened - closed);
  const rim = mix(CLOSED_RIM, OPEN_RIM);
  const pitch = (BLOCK - 2 * rim) / clusterSize;
  const height = clusterSize === 1 ? pitch : (1 - ROW_GAP) * pitch;
  const half = mix(height, Math.min(TALLEST_ELEMENT, height)) / 2;
  const middle = top + rim + pitch * ((site % clusterSize) + 0.5);
  return [left + mix(CLOSED_RIM, ELEMENT_LEFT), middle - half, left + BLOCK - rim, middle + half];
}

/** A LUT pin's row of the crossbar, up to its element. */
export function pinRow(fabric: Fabric, site: SiteId, pin: number): Shape {
  const [x0, y0, , y1] = elementBox(fabric, site);
  const y = y0 + ((y1 - y0) * (pin + 0.5)) / fabric.architecture.lutSize;
  return [x0 - ELEMENT_LEFT + OPEN_RIM, y, x0, y];
}

/** The column of the crossbar that a cluster input or an element feeds, from the top. */
export function sourceColumn(fabric: Fabric, node: NodeId): Shape {
  const [left, top] = blockBox(fabric, fabric.graph.tileOf[node]);
  const x = left + OPEN_RIM + (CROSSBAR_WIDTH * (clusterPinOf(fabric, node) + 0.5)) / sourcesOf(fabric.architecture);
  return [x, top + OPEN_RIM, x, top + OPEN_RIM + INSIDE];
}

/** The way along a node's own lane: from its pin or its element, to its column or out to its pin. */
export function lanePath(fabric: Fabric, node: NodeId, to: 'column' | 'pin'): Point[] {
  const pin = clusterPinOf(fabric, node);
  const inset = OPEN_RIM * (0.12 + (0.7 * (pin + 0.5)) / sourcesOf(fabric.architecture));
  const [left, top] = blockBox(fabric, fabric.graph.tileOf[node]);
  const [x0, y0, x1, y1] = [left + inset, top + inset, left + BLOCK - inset, top + BLOCK - inset];
  const corners: Point[] = [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
  const onLane = ([x, y]: Point, side: number): Point =>
    side % 2 === 0 ? [x, corners[side][1]] : [corners[side][0], y];
  const element = node < fabric.graph.nodes.firstInputPad ? elementBox(fabric, node as number) : undefined;
  const [start, startSide]: [Point, number] = element
    ? [[element[2], centreOf(element)[1]], 1]
    : [pinPoint(fabric, node), pin % 4];
  const [columnX, columnTop] = sourceColumn(fabric, node);
  const [end, endSide]: [Point, number] = to === 'pin' ? [pinPoint(fabric, node), pin % 4] : [[columnX, columnTop], 0];
  const path = [start, onLane(start, startSide)];
  const clockwise = (endSide - startSide + 4) % 4 < 3;
  for (let side = startSide; side !== endSide; side = (side + (clockwise ? 1 : 3)) % 4)
    path.push(corners[clockwise ? (side + 1) % 4 : side]);
  return [...path, onLane(end, endSide), end];
}
