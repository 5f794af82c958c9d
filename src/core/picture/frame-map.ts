import { NONE } from '../support/id.ts';
import type { Picture, Table } from './picture.ts';

/** The table of a device's frames, and by cell their flips, or NONE, and their addresses. */
export interface FrameMap extends Table {
  readonly rows: number;
  readonly flips: Int32Array;
  readonly addresses: readonly string[];
}

/** `flips` is by frame. */
export function mapFlips({ device, frames }: Picture, flips: Int32Array): FrameMap {
  const table = frames.all();
  return {
    ...table,
    rows: table.cells.length / table.columns,
    flips: table.cells.map((frame) => flips[frame] ?? NONE),
    addresses: Array.from(table.cells, (frame) => device.layout.frames[frame]?.address ?? ''),
  };
}
