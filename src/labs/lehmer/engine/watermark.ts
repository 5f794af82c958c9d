/** A message in the order of the LUTs' pins: the paper's other use for the same bits. See docs/papers.md for its format. */

import type { FieldValues } from '../../../core/device/bit-layout.ts';
import type { SiteId } from '../../../core/device/site-grid.ts';
import { FramewiseError } from '../../../core/support/errors.ts';
import { NONE } from '../../../core/support/id.ts';
import { mix } from '../../../core/support/random.ts';
import { upTo } from '../../../core/support/up-to.ts';
import type { Labels } from '../../../devices/fabric/bits/configuration.ts';
import { trace } from '../../../devices/fabric/bits/read-back.ts';
import type { Fabric } from '../../../devices/fabric/fabric.ts';
import { PinOrders } from './pin-orders.ts';

const VERSION = 1;
const LENGTH_BYTES = 2;
const CHECK_BYTES = 4;
const MAX_MESSAGE_BYTES = (1 << (8 * LENGTH_BYTES)) - 1;

/** Works in place, and leaves the values in no particular state if it fails. Returns how many LUTs carry the mark. */
export function writeMark(fabric: Fabric, values: FieldValues, labels: Labels, message: Uint8Array): number {
  const orders = new PinOrders(fabric, values);
  const { bitCount } = orders.code;
  const framed = frame(message);
  const carriers: SiteId[] = [];
  for (const site of sitesInTurn(fabric, values, labels)) {
    if (carriers.length * bitCount < 8 * framed.length && orders.fillSparePins(site)) carriers.push(site);
  }
  const room = Math.min(MAX_MESSAGE_BYTES, Math.floor((carriers.length * bitCount) / 8) - LENGTH_BYTES - CHECK_BYTES);
  if (message.length > room) {
    throw new FramewiseError(`the mark has ${message.length} bytes, and the fabric's LUTs hold ${Math.max(0, room)}`);
  }
  carriers.forEach((site, carrier) => {
    let bits = 0;
    for (let bit = 0, at = carrier * bitCount; bit < bitCount && at < 8 * framed.length; bit++, at++)
      bits |= ((framed[at >> 3] >> (at & 7)) & 1) << bit;
    orders.write(site, bits);
  });
  return carriers.length;
}

/** Undefined if there is no mark, or it is damaged. */
export function readMark(fabric: Fabric, values: FieldValues, labels: Labels): Uint8Array | undefined {
  const orders = new PinOrders(fabric, values);
  const { bitCount } = orders.code;
  const carriers = sitesInTurn(fabric, values, labels).filter((site) => orders.canCarry(site));
  const bytes = new Uint8Array(Math.floor((carriers.length * bitCount) / 8));
  carriers.forEach((site, carrier) => {
    const bits = orders.read(site);
    for (let bit = 0, at = carrier * bitCount; bit < bitCount && at < 8 * bytes.length; bit++, at++)
      bytes[at >> 3] |= ((bits >> bit) & 1) << (at & 7);
  });
  const message = bytes.subarray(LENGTH_BYTES, LENGTH_BYTES + (bytes[0] | (bytes[1] << 8)));
  return frame(message).every((byte, at) => byte === bytes[at]) ? message : undefined;
}

/** The design's own LUTs come first, so that clearing the unused ones does not remove a mark that fits in them. */
function sitesInTurn(fabric: Fabric, values: FieldValues, labels: Labels): SiteId[] {
  const used = trace(fabric, values, labels).sites.filter((site) => site !== NONE);
  return [...new Set([...used.sort((a, b) => a - b), ...upTo(fabric.floorplan.siteCount)])];
}

function frame(message: Uint8Array): Uint8Array {
  const check = message.reduce((hash, byte) => mix(hash ^ byte), mix(VERSION));
  const littleEndian = (value: number, length: number): number[] =>
    Array.from({ length }, (_, byte) => (value >>> (8 * byte)) & 0xff);
  const body = [...littleEndian(message.length, LENGTH_BYTES), ...message];
  return Uint8Array.from([...body, ...littleEndian(check, CHECK_BYTES)]);
}
