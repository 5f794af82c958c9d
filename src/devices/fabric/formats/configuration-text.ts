/** Configurations as text, one line for each frame, so that `diff` shows the frames to write. See docs/formats.md. */

import type { Frame } from '../../../core/device/bit-layout.ts';
import type { Configuration } from '../bits/configuration.ts';
import { fabricOf } from '../fabric.ts';

export const MAGIC = 'framewise-config';
export const VERSION = 1;

const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export function writeConfiguration(configuration: Configuration): string {
  return writeFrames(configuration, fabricOf(configuration.fabric).layout.frames, []);
}

/** The form that configurations and patches share: the header, then some or all of the frames. */
export function writeFrames(
  configuration: Configuration,
  frames: readonly Frame[],
  extraHeader: readonly string[],
  firstLine = `${MAGIC} ${VERSION}`,
): string {
  const { fabric, labels, bits } = configuration;
  const lines = [
    firstLine,
    ...extraHeader,
    `fabric ${JSON.stringify(fabric.architecture, sortedKeys)}`,
    `grid ${fabric.grid}`,
    `channel-width ${fabric.channelWidth}`,
    `design ${JSON.stringify(labels.design)}`,
    ...labels.inputs.map(({ pad, name }) => `input ${pad} ${JSON.stringify(name)}`),
    ...labels.outputs.map(({ pad, name }) => `output ${pad} ${JSON.stringify(name)}`),
    ...(labels.implicitClock === undefined ? [] : [`implicit-clock ${labels.implicitClock}`]),
    ...labels.flipFlops.map(
      ({ site, name, inverted }) => `${inverted ? 'inverted-' : ''}flip-flop ${site} ${JSON.stringify(name)}`,
    ),
    ...frames.map(({ address, kind, firstByte, byteCount }) => {
      let hex = '';
      for (let byte = firstByte; byte < firstByte + byteCount; byte++) hex += HEX_BYTES[bits[byte]];
      return `frame ${address} ${kind} ${hex}`;
    }),
  ];
  return `${lines.join('\n')}\n`;
}

/** Equal configurations must be equal text, however their architecture was put together. */
function sortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
