/**
 * Where a tile's bits lie in configuration memory, and back. Bits are numbered bank by bank and frame by frame, and
 * each frame starts a byte.
 */
import { type Id, NONE } from '../../../core/support/id.ts';
import { bankOf, type Die, TILE_ROWS, type Tile } from './dies.ts';

export type BitId = Id<'ice40 bit'>;
/** `row * tile.columns + column`, for the bit that IceStorm calls `Brow[column]`. */
export type TileBit = Id<'ice40 tile bit'>;

/** A pad tile at the top or bottom spreads its 18 columns over the width of the logic below or above it. */
const END_PAD_COLUMNS = [23, 25, 26, 27, 16, 17, 18, 19, 20, 14, 32, 33, 34, 35, 36, 37, 4, 5];

export interface BitAddresses {
  /** By `TileId`, then `TileBit`. */
  readonly bitsOfTile: readonly Int32Array[];
  /** By `BitId`. `NONE` for what IceStorm calls an extra bit. */
  readonly tileOfBit: Int16Array;
  readonly tileBitOfBit: Int16Array;
}

function addressesOf(die: Die, tile: Tile): Int32Array {
  const { width, height, frameBytes } = die;
  const bank = bankOf(die, tile);
  const [isRight, isUpper] = [bank >= 2, bank % 2 === 1];
  const [bankX, bankY] = [isRight ? width - 1 - tile.x : tile.x, isUpper ? height - 1 - tile.y : tile.y];
  const logicRow = die.tiles.slice(width, width + bankX + 1);
  const span = logicRow[bankX].columns;
  const firstColumn = logicRow.reduce((sum, { columns }) => sum + columns, 0) - span;
  const firstFrame = die.banks[bank].firstFrame + bankY * TILE_ROWS;
  const isEndPad = tile.kind === 'io' && bankY === 0;
  const isMirrored = isRight || (tile.kind === 'io' && !isEndPad);
  const bits = new Int32Array(TILE_ROWS * tile.columns);
  for (let row = 0; row < TILE_ROWS; row++) {
    // End pads exchange every second pair of rows, and face the same way at both ends.
    const turned = isEndPad ? row ^ ((row >> 1) & 1) : row;
    const first = (firstFrame + (isEndPad || isUpper ? TILE_ROWS - 1 - turned : turned)) * 8 * frameBytes + firstColumn;
    for (let column = 0; column < tile.columns; column++) {
      const offset = isEndPad ? END_PAD_COLUMNS[column] : column;
      bits[row * tile.columns + column] = first + (isMirrored ? span - 1 - offset : offset);
    }
  }
  return bits;
}

const made = new WeakMap<Die, BitAddresses>();

export function bitAddresses(die: Die): BitAddresses {
  const known = made.get(die);
  if (known !== undefined) return known;
  const tileOfBit = new Int16Array(8 * die.byteCount).fill(NONE);
  const tileBitOfBit = new Int16Array(8 * die.byteCount).fill(NONE);
  const bitsOfTile = die.tiles.map((tile) => {
    const bits = addressesOf(die, tile);
    for (let tileBit = 0; tileBit < bits.length; tileBit++) {
      tileOfBit[bits[tileBit]] = tile.id;
      tileBitOfBit[bits[tileBit]] = tileBit;
    }
    return bits;
  });
  const addresses = { bitsOfTile, tileOfBit, tileBitOfBit };
  made.set(die, addresses);
  return addresses;
}

export interface BankPosition {
  readonly bank: number;
  readonly column: number;
  readonly row: number;
}

export function bitInBank({ banks, frameBytes }: Die, { bank, column, row }: BankPosition): BitId {
  return (banks[bank].firstFrame + row) * 8 * frameBytes + column;
}

export function frameOfBit({ frameBytes }: Die, bit: BitId): number {
  return Math.floor(bit / (8 * frameBytes));
}

export function bankPosition(die: Die, bit: BitId): BankPosition {
  const frame = frameOfBit(die, bit);
  const bank = die.banks.findLastIndex(({ firstFrame }) => firstFrame <= frame);
  return { bank, column: bit % (8 * die.frameBytes), row: frame - die.banks[bank].firstFrame };
}

/** `bank.row`. */
export function frameAddress(die: Die, frame: number): string {
  const { bank, row } = bankPosition(die, frame * 8 * die.frameBytes);
  return `${bank}.${row}`;
}

/** As IceStorm's tools and documents would name it. */
export function bitName(die: Die, bit: BitId): string {
  const { tileOfBit, tileBitOfBit } = bitAddresses(die);
  if (tileOfBit[bit] === NONE) {
    const { bank, column, row } = bankPosition(die, bit);
    return `extra bit ${bank} ${column} ${row}`;
  }
  const { kind, x, y, columns } = die.tiles[tileOfBit[bit]];
  return `B${Math.floor(tileBitOfBit[bit] / columns)}[${tileBitOfBit[bit] % columns}] of ${kind} tile ${x} ${y}`;
}
