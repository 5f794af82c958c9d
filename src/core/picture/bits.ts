/** From a bit of a configuration back to its frame and its field. */

import type { FrameId } from '../device/bit-layout.ts';
import type { FieldBit, ShownDevice } from './picture.ts';

export function positionOf({ layout }: ShownDevice, { field, bit }: FieldBit): number {
  return layout.positionOfBit[layout.firstBit[field] + bit];
}

/** `number` counts the fields' bits. */
function ownerOf({ layout: { firstBit }, fields }: ShownDevice, number: number): FieldBit {
  let [field, beyond] = [0, fields.count];
  while (beyond - field > 1) {
    const middle = (field + beyond) >> 1;
    if (firstBit[middle] <= number) field = middle;
    else beyond = middle;
  }
  return { field, bit: number - firstBit[field] };
}

/** The field's bit at each position of a frame; undefined for padding. */
export function bitsOfFrame(device: ShownDevice, frame: FrameId): (FieldBit | undefined)[] {
  const { frames, frameOfBit, positionOfBit } = device.layout;
  const { firstByte, byteCount } = frames[frame];
  const bits = new Array<FieldBit | undefined>(8 * byteCount).fill(undefined);
  for (let at = frameOfBit.indexOf(frame); at >= 0; at = frameOfBit.indexOf(frame, at + 1))
    bits[positionOfBit[at] - 8 * firstByte] = ownerOf(device, at);
  return bits;
}

export function frameAt({ layout }: ShownDevice, position: number): FrameId {
  return layout.frames.findLastIndex(({ firstByte }) => 8 * firstByte <= position);
}

export function fieldOfBit(device: ShownDevice, position: number): FieldBit | undefined {
  const number = device.layout.positionOfBit.indexOf(position);
  return number < 0 ? undefined : ownerOf(device, number);
}
