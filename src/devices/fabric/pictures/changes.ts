/** Why a frame must be written, and in which frames a part of the fabric makes it so. */

import type { FieldId, FrameId } from '../../../core/device/bit-layout.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { NONE } from '../../../core/support/id.ts';
import { bitAt, bitsOfFrame, fieldsOfNode } from './field-roles.ts';
import { netRoute, sourceNamed } from './nets.ts';
import { type Scene, transitionBits } from './scene.ts';

export interface Flip {
  readonly field: FieldId;
  /** Which of the field's bits, and where that is in the configuration. */
  readonly bit: number;
  readonly index: number;
  readonly becomes: number;
}

/** In the frame's order. */
export function flipsInFrame(scene: Scene, frame: FrameId): Flip[] {
  const [before, after] = transitionBits(scene);
  const first = 8 * scene.fabric.layout.frames[frame].firstByte;
  return bitsOfFrame(scene.fabric, frame).flatMap((owner, position) => {
    const index = first + position;
    return owner && bitAt(before, index) !== bitAt(after, index)
      ? { ...owner, index, becomes: bitAt(after, index) }
      : [];
  });
}

/** Visits the frame of each bit that flips in the fields of some nodes. */
export function forFlipsOfNodes(scene: Scene, nodes: Iterable<NodeId>, visit: (frame: FrameId) => void): void {
  const { fields, layout } = scene.fabric;
  const [before, after] = transitionBits(scene);
  for (const node of nodes) {
    if (scene.flips.perNode[node] === 0) continue;
    for (const field of fieldsOfNode(scene.fabric, node)) {
      for (let bit = 0; bit < fields.width[field]; bit++) {
        const index = layout.bitIndex(field, bit);
        if (bitAt(before, index) !== bitAt(after, index)) visit(layout.frameOf(field, bit));
      }
    }
  }
}

/** The driver, wires and pins of the signal of that name, in either design. */
export function nodesOfSignal({ fabric, designs }: Scene, name: string): Set<NodeId> {
  return new Set(
    designs.flatMap((design) => {
      const source = sourceNamed(fabric, design, name);
      return source === NONE ? [] : netRoute(fabric, design, source).nodes;
    }),
  );
}
