/** All that the page needs to draw a device with its configurations, and to answer questions about them. */

import { flipsPerFrame } from '../bits/difference.ts';
import { bitAt } from '../support/bits.ts';
import { NONE } from '../support/id.ts';
import type { DecodedDesign } from './nets.ts';
import { type Painting, paintDesign, paintDifference } from './painting.ts';
import type { Picture, ShownDevice } from './picture.ts';

export interface Scene {
  readonly picture: Picture;
  /** None, one, or the two ends of a transition. */
  readonly designs: readonly (DecodedDesign & { readonly painting: Painting })[];
  /** From the first design to the second. A design that is alone is written onto a blank chip. */
  readonly flips: {
    readonly perNode: Uint16Array;
    readonly perTile: Uint32Array;
    readonly perFrame: Int32Array;
    /** For each node, the last frame that changes it, or NONE. A patch is written in the order of its frames. */
    readonly lastFrame: Int32Array;
  };
  readonly difference: Painting;
}

export function buildScene(picture: Picture, decoded: readonly DecodedDesign[]): Scene {
  const { device } = picture;
  const { fields, layout, graph, floorplan } = device;
  const designs = decoded.map((design) => ({ ...design, painting: paintDesign(picture, design) }));
  const [before, after] = transitionBits(device, designs);
  const perNode = new Uint16Array(graph.nodeCount);
  const perTile = new Uint32Array(floorplan.tileCount);
  const lastFrame = new Int32Array(graph.nodeCount).fill(NONE);
  for (let field = 0; field < fields.count; field++) {
    for (let bit = layout.firstBit[field]; bit < layout.firstBit[field + 1]; bit++) {
      const position = layout.positionOfBit[bit];
      if (bitAt(before, position) === bitAt(after, position)) continue;
      perTile[picture.tileOfBit(field, position)]++;
      const node = picture.nodeOfField(field);
      if (node === NONE) continue;
      perNode[node]++;
      lastFrame[node] = Math.max(lastFrame[node], layout.frameOfBit[bit]);
    }
  }
  const flips = { perNode, perTile, perFrame: flipsPerFrame(device, before, after), lastFrame };
  return { picture, designs, flips, difference: paintDifference(picture, designs, perNode) };
}

export function transitionBits(
  { layout }: ShownDevice,
  designs: readonly { bits: Uint8Array }[],
): [before: Uint8Array, after: Uint8Array] {
  const bitsOf = (design: number): Uint8Array => designs.at(design)?.bits ?? new Uint8Array(layout.byteCount);
  return [bitsOf(-2), bitsOf(-1)];
}
