/** Sorts a device's nodes into a few tones, and counts each tone wherever the nodes are too small to draw. */

import { NONE } from '../support/id.ts';
import type { DecodedDesign } from './nets.ts';
import type { Picture } from './picture.ts';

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
  /** By `TONES * segment + tone`: the wires in use in a channel beside one tile. */
  readonly perSegment: Uint16Array;
  /** By `TONES * cluster + tone`: its elements. */
  readonly perCluster: Uint16Array;
}

function paintingOf({ device: { graph, floorplan }, channels }: Picture, toneOf: Uint8Array): Painting {
  const perSegment = new Uint16Array(TONES * channels.segmentCount);
  let wire = graph.firstWire;
  const count = (segment: number): number => perSegment[TONES * segment + toneOf[wire]]++;
  for (; wire < graph.firstPin; wire++) if (toneOf[wire] > 0) channels.forSegmentsOf(wire, count);
  const perCluster = new Uint16Array(TONES * floorplan.clusterCount);
  for (let site = 0; site < floorplan.siteCount; site++)
    perCluster[TONES * floorplan.clusterOfSite(site) + toneOf[graph.outputOf(site)]]++;
  return { toneOf, perSegment, perCluster };
}

export function paintDesign(picture: Picture, { source }: DecodedDesign): Painting {
  return paintingOf(
    picture,
    new Uint8Array(source.length).map((_, node) => (source[node] === NONE ? 0 : USED)),
  );
}

export function paintDifference(
  picture: Picture,
  designs: readonly DecodedDesign[],
  flipsPerNode: Uint16Array,
): Painting {
  const toneOf = new Uint8Array(flipsPerNode.length);
  for (const { source } of designs)
    for (let node = 0; node < source.length; node++) if (source[node] !== NONE) toneOf[node] = KEPT;
  flipsPerNode.forEach((count, node) => {
    if (count > 0) toneOf[node] = count < MANY ? FEW_FLIPS : MANY_FLIPS;
  });
  return paintingOf(picture, toneOf);
}

/** The same, but for the wires that are left over in any of the designs. */
export function withLeftovers(picture: Picture, { toneOf }: Painting, designs: readonly DecodedDesign[]): Painting {
  const tones = toneOf.slice();
  for (const { leftover } of designs)
    for (let node = 0; node < leftover.length; node++) if (leftover[node]) tones[node] = LEFTOVER;
  return paintingOf(picture, tones);
}

/** A difference, part of the way through its patch: every frame up to `lastWritten` is written. */
export function paintPatch(
  picture: Picture,
  difference: Painting,
  lastFrame: Int32Array,
  lastWritten: number,
): Painting {
  const tones = difference.toneOf.slice();
  for (let node = 0; node < tones.length; node++)
    if (lastFrame[node] !== NONE) tones[node] = lastFrame[node] <= lastWritten ? WRITTEN : PENDING;
  return paintingOf(picture, tones);
}
