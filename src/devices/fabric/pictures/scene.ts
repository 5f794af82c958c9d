/** All that the page needs to draw a fabric with its configurations, and to answer questions about them. */

import { flipsPerFrame } from '../../../core/bits/difference.ts';
import { NONE } from '../../../core/support/id.ts';
import type { FabricDescription } from '../architecture.ts';
import type { Configuration } from '../bits/configuration.ts';
import { type Fabric, fabricOf } from '../fabric.ts';
import type { SignalNames } from './decode-design.ts';
import { type DecodedDesign, decodeDesign } from './decode-design.ts';
import { bitAt, nodeOfField } from './field-roles.ts';
import { type Painting, paintDesign, paintDifference } from './painting.ts';

export interface Scene {
  readonly fabric: Fabric;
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

export function buildScene(
  description: FabricDescription,
  configurations: readonly Configuration[],
  signals: readonly (SignalNames | undefined)[] = [],
): Scene {
  const fabric = fabricOf(description);
  const { fields, layout, graph, floorplan } = fabric;
  const designs = configurations
    .map((configuration, design) => decodeDesign(fabric, configuration, signals[design]))
    .map((design) => ({ ...design, painting: paintDesign(fabric, design) }));
  const [before, after] = transitionBits({ fabric, designs });
  const perNode = new Uint16Array(graph.nodes.count);
  const perTile = new Uint32Array(floorplan.tileCount);
  const lastFrame = new Int32Array(graph.nodes.count).fill(NONE);
  for (let field = 0; field < fields.count; field++) {
    for (let bit = 0; bit < fields.width[field]; bit++) {
      const index = layout.bitIndex(field, bit);
      if (bitAt(before, index) === bitAt(after, index)) continue;
      perTile[fields.tile[field]]++;
      const node = nodeOfField(fabric, field);
      if (node === NONE) continue;
      perNode[node]++;
      lastFrame[node] = Math.max(lastFrame[node], layout.frameOf(field, bit));
    }
  }
  const flips = { perNode, perTile, perFrame: flipsPerFrame(fabric, before, after), lastFrame };
  return { fabric, designs, flips, difference: paintDifference(fabric, designs, perNode) };
}

export function transitionBits({
  fabric,
  designs,
}: {
  fabric: Fabric;
  designs: readonly { bits: Uint8Array }[];
}): [before: Uint8Array, after: Uint8Array] {
  const bitsOf = (design: number): Uint8Array => designs.at(design)?.bits ?? new Uint8Array(fabric.layout.byteCount);
  return [bitsOf(-2), bitsOf(-1)];
}
