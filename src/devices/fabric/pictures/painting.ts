/** Sorts a fabric's nodes into a few tones, and counts each tone wherever the nodes are too small to draw. */

import { NONE } from '../../../core/support/id.ts';
import type { Fabric } from '../fabric.ts';
import type { DecodedDesign } from './decode-design.ts';

/** Tone 0 is a node that nothing uses. */
export const TONES = 5;
export const USED = 1;
export const [KEPT, FEW_FLIPS, MANY_FLIPS] = [1, 2, 3];
export const [WRITTEN, PENDING] = [2, 3];
export const LEFTOVER = 4;
/** From this many flips on, an element or a wire has many. */
export const MANY = 5;

export interface Painting {
  readonly toneOf: Uint8Array;
  /** By `TONES * segmentAt(…) + tone`: the wires of a channel beside one tile. */
  readonly perSegment: Uint16Array;
  /** By `TONES * cluster + tone`: its elements. */
  readonly perCluster: Uint16Array;
}

export function segmentAt(grid: number, axis: number, channel: number, position: number): number {
  return (axis * (grid + 1) + channel) * grid + position - 1;
}

export const segmentCount = (grid: number): number => 2 * (grid + 1) * grid;

/** A wire's other segments follow it in order. */
export function firstSegmentOf({ graph: { wires }, floorplan }: Fabric, wire: number): number {
  return segmentAt(floorplan.grid, wires.axis[wire], wires.channel[wire], wires.low[wire]);
}

function paintingOf(fabric: Fabric, toneOf: Uint8Array): Painting {
  const { graph, floorplan } = fabric;
  const { wires, nodes } = graph;
  const perSegment = new Uint16Array(TONES * segmentCount(floorplan.grid));
  for (let wire = 0; wire < wires.count; wire++) {
    const first = firstSegmentOf(fabric, wire);
    const tone = toneOf[nodes.ofWire(wire)];
    for (let segment = first; segment < first + wires.span(wire); segment++) perSegment[TONES * segment + tone]++;
  }
  const perCluster = new Uint16Array(TONES * floorplan.clusterCount);
  for (let site = 0; site < floorplan.siteCount; site++)
    perCluster[TONES * floorplan.clusterOfSite(site) + toneOf[site]]++;
  return { toneOf, perSegment, perCluster };
}

export function paintDesign(fabric: Fabric, { source }: DecodedDesign): Painting {
  return paintingOf(
    fabric,
    new Uint8Array(source.length).map((_, node) => (source[node] === NONE ? 0 : USED)),
  );
}

export function paintDifference(
  fabric: Fabric,
  designs: readonly DecodedDesign[],
  flipsPerNode: Uint16Array,
): Painting {
  const toneOf = new Uint8Array(flipsPerNode.length);
  for (const { source } of designs)
    for (let node = 0; node < source.length; node++) if (source[node] !== NONE) toneOf[node] = KEPT;
  flipsPerNode.forEach((count, node) => {
    if (count > 0) toneOf[node] = count < MANY ? FEW_FLIPS : MANY_FLIPS;
  });
  return paintingOf(fabric, toneOf);
}

/** The same, but for the wires that are left over in any of the designs. */
export function withLeftovers(fabric: Fabric, { toneOf }: Painting, designs: readonly DecodedDesign[]): Painting {
  const tones = toneOf.slice();
  for (const { leftover } of designs)
    for (let node = 0; node < leftover.length; node++) if (leftover[node]) tones[node] = LEFTOVER;
  return paintingOf(fabric, tones);
}

/** A difference, part of the way through its patch: every frame up to `lastWritten` is written. */
export function paintPatch(fabric: Fabric, difference: Painting, lastFrame: Int32Array, lastWritten: number): Painting {
  const tones = difference.toneOf.slice();
  for (let node = 0; node < tones.length; node++)
    if (lastFrame[node] !== NONE) tones[node] = lastFrame[node] <= lastWritten ? WRITTEN : PENDING;
  return paintingOf(fabric, tones);
}
