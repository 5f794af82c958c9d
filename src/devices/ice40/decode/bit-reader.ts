import { bitAt, onesOf, setBit } from '../../../core/support/bits.ts';
import { type BitId, bitAddresses, type TileBit } from '../chip/bit-addresses.ts';
import { type Chipdb, patternOf } from '../chip/chipdb.ts';
import type { Tile } from '../chip/dies.ts';

/** Reads a configuration, and remembers which bits the decoder has accounted for. What is left is unexplained. */
export class BitReader {
  readonly chipdb: Chipdb;
  private readonly bits: Uint8Array;
  private readonly explained: Uint8Array;
  private readonly bitsOfTile: readonly Int32Array[];

  constructor(chipdb: Chipdb, bits: Uint8Array) {
    this.chipdb = chipdb;
    this.bits = bits;
    this.explained = new Uint8Array(bits.length);
    this.bitsOfTile = bitAddresses(chipdb.die).bitsOfTile;
  }

  /** The first bit is the lowest. */
  peek(tile: Tile, tileBits: readonly TileBit[]): number {
    const addresses = this.bitsOfTile[tile.id];
    let value = 0;
    for (let i = 0; i < tileBits.length; i++) value |= bitAt(this.bits, addresses[tileBits[i]]) << i;
    return value;
  }

  explain(tile: Tile, tileBits: readonly TileBit[]): void {
    for (const bit of tileBits) setBit(this.explained, this.bitsOfTile[tile.id][bit]);
  }

  /** 0 where the tile has no such setting, or if its value is not one that `isKnown`. */
  setting(tile: Tile, name: string, isKnown: (value: number) => boolean = () => true): number {
    const tileBits = patternOf(this.chipdb, tile).settings[name] ?? [];
    const value = this.peek(tile, tileBits);
    if (value === 0 || !isKnown(value)) return 0;
    this.explain(tile, tileBits);
    return value;
  }

  extraBit(bit: BitId): number {
    setBit(this.explained, bit);
    return bitAt(this.bits, bit);
  }

  unexplained(): BitId[] {
    return onesOf(this.bits.map((byte, at) => byte & ~this.explained[at]));
  }
}
