/** Lays the frames out as a table, a column for each of the fabric's, with the frames of each kind level. */

import { flipsPerFrame } from '../../../core/bits/difference.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Configuration } from '../bits/configuration.ts';
import { type Fabric, fabricOf } from '../fabric.ts';
import { FRAME_KINDS, type FrameKind } from '../frames.ts';

export interface FrameMap {
  readonly columns: number;
  readonly rows: number;
  /** From the top. */
  readonly rowsByKind: readonly { readonly kind: FrameKind; readonly firstRow: number; readonly rows: number }[];
  /** By `row * columns + column`; NONE where the column has no such frame. */
  readonly frames: Int32Array;
  readonly flips: Int32Array;
  readonly addresses: readonly string[];
}

export function mapFrames(from: Configuration, to: Configuration): FrameMap {
  const fabric = fabricOf(from.fabric);
  return mapFlips(fabric, flipsPerFrame(fabric, from.bits, to.bits));
}

/** `flips` is by frame. */
export function mapFlips({ layout, floorplan }: Fabric, flips: Int32Array): FrameMap {
  const columns = floorplan.side;
  const cellOf = new Int32Array(layout.frames.length);
  let rows = 0;
  const rowsByKind = FRAME_KINDS.map((kind) => {
    const filled = new Int32Array(columns);
    layout.frames.forEach(({ kind: frameKind, column }, frame) => {
      if (frameKind === kind) cellOf[frame] = (rows + filled[column]++) * columns + column;
    });
    const fullest = Math.max(...filled);
    rows += fullest;
    return { kind, firstRow: rows - fullest, rows: fullest };
  });
  const frames = new Int32Array(rows * columns).fill(NONE);
  for (const [frame, cell] of cellOf.entries()) frames[cell] = frame;
  return {
    columns,
    rows,
    rowsByKind,
    frames,
    flips: frames.map((frame) => flips[frame] ?? NONE),
    addresses: Array.from(frames, (frame) => layout.frames[frame]?.address ?? ''),
  };
}
