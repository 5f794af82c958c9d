/** What differs between two bitstreams of one die. Flips are those of configuration memory; RAM is counted apart. */
import { onesOf, popCount } from '../../core/support/bits.ts';
import type { Bitstream } from './bitstream/bitstream.ts';
import { type BitId, frameOfBit } from './chip/bit-addresses.ts';
import { BIT_KINDS, type BitKind, bitRoles } from './chip/bit-roles.ts';
import type { Chipdb } from './chip/chipdb.ts';
import { RAM_WORDS } from './chip/dies.ts';

export interface BitstreamDifference {
  /** Rising. */
  readonly flipped: readonly BitId[];
  readonly frames: number;
  readonly flipsByKind: Readonly<Record<BitKind, number>>;
  readonly flipsPerFrame: Int32Array;
  /** By `TileId`. Extra bits are in no tile. */
  readonly flipsPerTile: Int32Array;
  /** In the order of the die's `rams`. */
  readonly flipsPerRam: Int32Array;
}

export function differenceOf(chipdb: Chipdb, a: Bitstream, b: Bitstream): BitstreamDifference {
  const { die } = chipdb;
  const roleOf = bitRoles(chipdb);
  const flipped = onesOf(a.bits.map((byte, at) => byte ^ b.bits[at]));
  const flipsByKind = Object.fromEntries(BIT_KINDS.map((kind) => [kind, 0])) as Record<BitKind, number>;
  const flipsPerFrame = new Int32Array(die.frameCount);
  const flipsPerTile = new Int32Array(die.tiles.length);
  for (const bit of flipped) {
    const { kind, tile } = roleOf(bit);
    flipsByKind[kind]++;
    flipsPerFrame[frameOfBit(die, bit)]++;
    if (tile !== undefined) flipsPerTile[tile.id]++;
  }
  const flipsPerRam = new Int32Array(die.rams.length);
  a.ram.forEach((word, at) => {
    flipsPerRam[Math.floor(at / RAM_WORDS)] += popCount(word ^ b.ram[at]);
  });
  return {
    flipped,
    frames: flipsPerFrame.filter(Boolean).length,
    flipsByKind,
    flipsPerFrame,
    flipsPerTile,
    flipsPerRam,
  };
}
