/** Why a frame must be written, and in which frames a part of the device makes it so. */

import type { FrameId } from '../device/bit-layout.ts';
import type { NodeId } from '../device/switch-graph.ts';
import { bitAt } from '../support/bits.ts';
import { NONE } from '../support/id.ts';
import { bitsOfFrame } from './bits.ts';
import { netRoute, sourceNamed } from './nets.ts';
import type { FieldBit } from './picture.ts';
import { type Scene, transitionBits } from './scene.ts';

export interface Flip extends FieldBit {
  /** Where it is in the configuration. */
  readonly position: number;
  readonly becomes: number;
}

/** In the frame's order. */
export function flipsInFrame({ picture: { device }, designs }: Scene, frame: FrameId): Flip[] {
  const [before, after] = transitionBits(device, designs);
  const first = 8 * device.layout.frames[frame].firstByte;
  return bitsOfFrame(device, frame).flatMap((owner, offset) => {
    const position = first + offset;
    const becomes = bitAt(after, position);
    return owner && bitAt(before, position) !== becomes ? { ...owner, position, becomes } : [];
  });
}

/** Visits the frame of each bit that flips in the fields of some nodes. */
export function forFlipsOfNodes(scene: Scene, nodes: Iterable<NodeId>, visit: (frame: FrameId) => void): void {
  const { picture, designs, flips } = scene;
  const { firstBit, positionOfBit, frameOfBit } = picture.device.layout;
  const [before, after] = transitionBits(picture.device, designs);
  for (const node of nodes) {
    if (flips.perNode[node] === 0) continue;
    for (const field of picture.fieldsOfNode(node)) {
      for (let bit = firstBit[field]; bit < firstBit[field + 1]; bit++)
        if (bitAt(before, positionOfBit[bit]) !== bitAt(after, positionOfBit[bit])) visit(frameOfBit[bit]);
    }
  }
}

/** The driver, wires and pins of the signal of that name, in either design. */
export function nodesOfSignal({ picture, designs }: Scene, name: string): Set<NodeId> {
  return new Set(
    designs.flatMap((design) => {
      const source = sourceNamed(design, name);
      return source === NONE ? [] : netRoute(picture.device.graph, design, source).nodes;
    }),
  );
}
