import type { FieldId } from '../device/bit-layout.ts';
import type { Device } from '../device/device.ts';
import type { TileId } from '../device/site-grid.ts';
import { FramewiseError } from '../support/errors.ts';

/** How often the cells of a non-volatile device are written, if only those that change are. */
export interface Wear<BitKind extends string = string> {
  readonly reconfigurations: number;
  readonly totalWrites: number;
  readonly cellsWritten: number;
  /** The first of the most written cells; undefined if none is written. */
  readonly worst:
    | {
        readonly writes: number;
        readonly frame: string;
        readonly tileX: number;
        readonly tileY: number;
        readonly kind: BitKind;
      }
    | undefined;
  /** By `TileId`: the writes of its most written cell, and of all its cells. */
  readonly worstPerTile: Uint32Array;
  readonly writesPerTile: Uint32Array;
}

/** `sequence` lists the configurations that the chip holds, one after another, by their index. */
export function countWrites<BitKind extends string>(
  { fields, layout, floorplan }: Pick<Device<string, BitKind>, 'fields' | 'layout' | 'floorplan'>,
  configurations: readonly Uint8Array[],
  sequence: readonly number[],
  tileOfBit = (field: FieldId, _position: number): TileId => fields.tile[field],
): Wear<BitKind> {
  const { firstBit, positionOfBit, frameOfBit } = layout;
  const times = configurations.map(() => new Uint32Array(configurations.length));
  sequence.forEach((index, step) => {
    if (configurations[index] === undefined) {
      throw new FramewiseError(`Step ${step + 1} of the sequence names none of the ${configurations.length} designs.`);
    }
    if (step > 0) times[sequence[step - 1]][index]++;
  });
  const writesOfBit = new Uint32Array(8 * layout.byteCount);
  configurations.forEach((from, a) => {
    configurations.forEach((to, b) => {
      if (times[a][b] === 0) return;
      for (let bit = 0; bit < writesOfBit.length; bit++) {
        writesOfBit[bit] += times[a][b] * (((from[bit >> 3] ^ to[bit >> 3]) >> (bit & 7)) & 1);
      }
    });
  });

  const worstPerTile = new Uint32Array(floorplan.tileCount);
  const writesPerTile = new Uint32Array(floorplan.tileCount);
  let [totalWrites, cellsWritten] = [0, 0];
  let worst: Wear<BitKind>['worst'];
  for (let field = 0; field < fields.count; field++) {
    for (let bit = firstBit[field]; bit < firstBit[field + 1]; bit++) {
      const writes = writesOfBit[positionOfBit[bit]];
      if (writes === 0) continue;
      const tile = tileOfBit(field, positionOfBit[bit]);
      totalWrites += writes;
      cellsWritten++;
      writesPerTile[tile] += writes;
      worstPerTile[tile] = Math.max(worstPerTile[tile], writes);
      if (writes <= (worst?.writes ?? 0)) continue;
      const frame = layout.frames[frameOfBit[bit]].address;
      worst = {
        writes,
        frame,
        tileX: floorplan.tileX[tile],
        tileY: floorplan.tileY[tile],
        kind: fields.kinds[fields.kind[field]],
      };
    }
  }
  const reconfigurations = Math.max(0, sequence.length - 1);
  return { reconfigurations, totalWrites, cellsWritten, worst, worstPerTile, writesPerTile };
}
