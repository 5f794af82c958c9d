/** iCE40 bitstreams that need no tool to make. */
import { setBit } from '../../src/core/support/bits.ts';
import { type Bitstream, emptyBitstream } from '../../src/devices/ice40/bitstream/bitstream.ts';
import { headerOf } from '../../src/devices/ice40/bitstream/comments.ts';
import { bitAddresses } from '../../src/devices/ice40/chip/bit-addresses.ts';
import { type DieName, dieNamed } from '../../src/devices/ice40/chip/dies.ts';

/** Every bit of it is random, so that no bit can be in the wrong place unseen. */
export function noise(die: DieName, seed: number, comment = `noise ${seed}`): Bitstream {
  let state = seed;
  const next = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state >>> 16;
  };
  const empty = emptyBitstream(dieNamed(die));
  const { frameBits, frameBytes } = dieNamed(die);
  const bits = empty.bits.map((_, at) => next() & (0xff >> Math.max(0, 8 * (1 + (at % frameBytes)) - frameBits)));
  return { ...empty, bits, ram: empty.ram.map(next), header: headerOf([comment]) };
}

/** A copy in which these bits of a tile are 1, named as in IceStorm's documents: `B0[14] B1[15]`. */
export function withBits(bitstream: Bitstream, x: number, y: number, names: string): Bitstream {
  const die = dieNamed(bitstream.die);
  const { id, columns } = die.tiles[y * die.width + x];
  const bits = bitstream.bits.slice();
  for (const [, row, column] of names.matchAll(/B(\d+)\[(\d+)\]/g))
    setBit(bits, bitAddresses(die).bitsOfTile[id][Number(row) * columns + Number(column)]);
  return { ...bitstream, bits };
}
