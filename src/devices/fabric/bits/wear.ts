import { FramewiseError } from '../../../core/support/errors.ts';
import { fabricOf, sameFabric } from '../fabric.ts';
import { BIT_KINDS, type BitKind } from '../fields.ts';
import type { Configuration } from './configuration.ts';

/** How often the cells of a non-volatile fabric are written, if only those that change are. */
export interface Wear {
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
export function countWear(configurations: readonly Configuration[], sequence: readonly number[]): Wear {
  if (!configurations.every(({ fabric }) => sameFabric(fabric, configurations[0].fabric))) {
    throw new FramewiseError('Wear needs configurations of one fabric, with the same grid and channel width.');
  }
  const { fields, layout, floorplan } = fabricOf(configurations[0].fabric);
  const times = configurations.map(() => new Uint32Array(configurations.length));
  sequence.forEach((index, step) => {
    if (configurations[index] === undefined) {
      throw new FramewiseError(`Step ${step + 1} of the sequence names none of the ${configurations.length} designs.`);
    }
    if (step > 0) times[sequence[step - 1]][index]++;
  });
  const writesOfBit = new Uint32Array(8 * layout.byteCount);
  configurations.forEach(({ bits: from }, a) => {
    configurations.forEach(({ bits: to }, b) => {
      if (times[a][b] === 0) return;
      for (let bit = 0; bit < writesOfBit.length; bit++) {
        writesOfBit[bit] += times[a][b] * (((from[bit >> 3] ^ to[bit >> 3]) >> (bit & 7)) & 1);
      }
    });
  });

  const worstPerTile = new Uint32Array(floorplan.tileCount);
  const writesPerTile = new Uint32Array(floorplan.tileCount);
  let [totalWrites, cellsWritten] = [0, 0];
  let worst: Wear['worst'];
  for (let field = 0; field < fields.count; field++) {
    for (let bit = 0; bit < fields.width[field]; bit++) {
      const writes = writesOfBit[layout.bitIndex(field, bit)];
      if (writes === 0) continue;
      const tile = fields.tile[field];
      totalWrites += writes;
      cellsWritten++;
      writesPerTile[tile] += writes;
      worstPerTile[tile] = Math.max(worstPerTile[tile], writes);
      if (writes <= (worst?.writes ?? 0)) continue;
      const frame = layout.frames[layout.frameOf(field, bit)].address;
      worst = {
        writes,
        frame,
        tileX: floorplan.tileX[tile],
        tileY: floorplan.tileY[tile],
        kind: BIT_KINDS[fields.kind[field]],
      };
    }
  }
  const reconfigurations = Math.max(0, sequence.length - 1);
  return { reconfigurations, totalWrites, cellsWritten, worst, worstPerTile, writesPerTile };
}
