import type { Fabric } from '../../devices/fabric/fabric.ts';
import { BIT_KINDS, type BitKind } from '../../devices/fabric/fields.ts';
import type { FrameKind } from '../../devices/fabric/frames.ts';
import { popCount } from '../support/bits.ts';

/** What it takes to turn one configuration into another. */
export interface Difference {
  readonly frames: number;
  readonly flips: number;
  /** The size of the frames to write. */
  readonly bytes: number;
  readonly framesByKind: Readonly<Record<FrameKind, number>>;
  readonly flipsByKind: Readonly<Record<BitKind, number>>;
}

/** The flips in each frame. */
export function flipsPerFrame({ layout }: Fabric, a: Uint8Array, b: Uint8Array): Int32Array {
  return Int32Array.from(layout.frames, ({ firstByte, byteCount }) => {
    let flips = 0;
    for (let byte = firstByte; byte < firstByte + byteCount; byte++) flips += popCount(a[byte] ^ b[byte]);
    return flips;
  });
}

/** The flips in each field. */
function flipsPerField({ fields, layout }: Fabric, a: Uint8Array, b: Uint8Array): Uint16Array {
  const flips = new Uint16Array(fields.count);
  for (let field = 0; field < fields.count; field++) {
    for (let bit = 0; bit < fields.width[field]; bit++) {
      const index = layout.bitIndex(field, bit);
      flips[field] += ((a[index >> 3] ^ b[index >> 3]) >> (index & 7)) & 1;
    }
  }
  return flips;
}

/** Compares two configurations' bits, all of them. */
export function countDifference(fabric: Fabric, a: Uint8Array, b: Uint8Array): Difference {
  const framesByKind = { lut: 0, cluster: 0, routing: 0 };
  const flipsByKind = { lut: 0, crossbar: 0, flipFlop: 0, clusterInput: 0, switchBox: 0, pad: 0, clock: 0 };
  const total = { frames: 0, flips: 0, bytes: 0 };
  flipsPerFrame(fabric, a, b).forEach((flips, frame) => {
    if (flips === 0) return;
    const { kind, byteCount } = fabric.layout.frames[frame];
    framesByKind[kind]++;
    total.frames++;
    total.flips += flips;
    total.bytes += byteCount;
  });
  flipsPerField(fabric, a, b).forEach((flips, field) => {
    if (flips > 0) flipsByKind[BIT_KINDS[fabric.fields.kind[field]]] += flips;
  });
  return { ...total, framesByKind, flipsByKind };
}
