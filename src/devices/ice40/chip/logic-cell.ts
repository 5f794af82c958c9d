/** The 20 bits of a logic cell, `LC_z`, by their places in IceStorm's list. */
import { upTo } from '../../../core/support/up-to.ts';
import type { Die, Tile } from './dies.ts';

export const LUT_SIZE = 4;
export const CELLS_PER_TILE = 8;

/** For each address of the LUT, in which pin `I0` is the lowest bit. */
export const LC_TABLE = [4, 14, 15, 5, 6, 16, 17, 7, 3, 13, 12, 2, 1, 11, 10, 0];
export const LC_CARRY = 8;
export const LC_REGISTERED = 9;
/** The tile's reset sets this flip-flop. */
export const LC_SETS = 18;
export const LC_ASYNCHRONOUS = 19;

/** The tiles of the UP5K's hard blocks have LUTs too, which tools always set to pass on their pin 2 by the cascade. */
export const PASSES_PIN_2 = LC_TABLE.reduce((lc, bit, address) => lc | (((address >> 2) & 1) << bit), 0);

/** Those LUTs, with the names of their two settings. */
export function passingCells({ tiles }: Die): { tile: Tile; table: string; cascade: string }[] {
  return tiles
    .filter(({ kind }) => /^(dsp|ipcon)/.test(kind))
    .flatMap((tile) => {
      const stem = tile.kind === 'ipcon' ? 'IPCON' : tile.kind.replace('dsp', 'MULT');
      return upTo(CELLS_PER_TILE).map((z) => ({
        tile,
        table: `LC_${z}`,
        cascade: `Cascade.${stem}_LC0${z}_inmux02_5`,
      }));
    });
}
