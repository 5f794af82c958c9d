import type { Device } from '../device/device.ts';
import { popCount } from '../support/bits.ts';

/** What it takes to turn one configuration into another. */
export interface Difference<FrameKind extends string = string, BitKind extends string = string> {
  readonly frames: number;
  readonly flips: number;
  /** The size of the frames to write. */
  readonly bytes: number;
  readonly framesByKind: Readonly<Record<FrameKind, number>>;
  readonly flipsByKind: Readonly<Record<BitKind, number>>;
}

/** The flips in each frame. */
export function flipsPerFrame({ layout }: Pick<Device, 'layout'>, a: Uint8Array, b: Uint8Array): Int32Array {
  return Int32Array.from(layout.frames, ({ firstByte, byteCount }) => {
    let flips = 0;
    for (let byte = firstByte; byte < firstByte + byteCount; byte++) flips += popCount(a[byte] ^ b[byte]);
    return flips;
  });
}

/** Compares two configurations' bits, all of them. A flip of a bit that no field has counts under no kind. */
export function countDifference<FrameKind extends string, BitKind extends string>(
  device: Pick<Device<FrameKind, BitKind>, 'fields' | 'layout'>,
  a: Uint8Array,
  b: Uint8Array,
): Difference<FrameKind, BitKind> {
  const { fields, layout } = device;
  const { firstBit, positionOfBit } = layout;
  const framesByKind = zeroFor(layout.frameKinds);
  const flipsByKind = zeroFor(fields.kinds);
  const total = { frames: 0, flips: 0, bytes: 0 };
  flipsPerFrame(device, a, b).forEach((flips, frame) => {
    if (flips === 0) return;
    const { kind, byteCount } = layout.frames[frame];
    framesByKind[kind]++;
    total.frames++;
    total.flips += flips;
    total.bytes += byteCount;
  });
  for (let field = 0; field < fields.count; field++) {
    for (let bit = firstBit[field]; bit < firstBit[field + 1]; bit++) {
      const position = positionOfBit[bit];
      if (((a[position >> 3] ^ b[position >> 3]) >> (position & 7)) & 1)
        flipsByKind[fields.kinds[fields.kind[field]]]++;
    }
  }
  return { ...total, framesByKind, flipsByKind };
}

function zeroFor<Kind extends string>(kinds: readonly Kind[]): Record<Kind, number> {
  return Object.fromEntries(kinds.map((kind) => [kind, 0])) as Record<Kind, number>;
}
