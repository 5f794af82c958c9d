/** Patches as text: a configuration's form with only the frames to write, and two checksums. */

import { flipsPerFrame } from '../../../core/bits/difference.ts';
import { mix } from '../../../core/support/random.ts';
import type { Configuration } from '../bits/configuration.ts';
import { fabricOf } from '../fabric.ts';
import { writeConfiguration, writeFrames } from './configuration-text.ts';

/** Both configurations are of one fabric. */
export function writePatch(from: Configuration, to: Configuration): string {
  const fabric = fabricOf(to.fabric);
  const flips = flipsPerFrame(fabric, from.bits, to.bits);
  const frames = fabric.layout.frames.filter((_, frame) => flips[frame] > 0);
  return writeFrames(to, frames, [`applies-to ${checksum(from)}`, `gives ${checksum(to)}`]);
}

/** 64 bits over a configuration's text. It catches mistakes and damage; it is no signature. */
export function checksum(configuration: Configuration): string {
  return checksumOfText(writeConfiguration(configuration));
}

export function checksumOfText(text: string): string {
  let [low, high] = [1, text.length];
  for (let at = 0; at < text.length; at++) {
    low = mix(low ^ text.charCodeAt(at));
    high = mix((high + low) | 0);
  }
  return [high, low].map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
}
