/**
 * The three dies, as far as files and frames go: their tiles, and their four banks of configuration memory (CRAM) and
 * of block RAM. The figures are those of Project IceStorm. None of this needs the chip database.
 */
import type { Id } from '../../../core/support/id.ts';

export const DIE_NAMES = ['1k', '5k', '8k'] as const;
export type DieName = (typeof DIE_NAMES)[number];

/** In the order of nextpnr's numbers, and spelled as in an `.asc`. */
export const TILE_KINDS = ['none', 'logic', 'io', 'ramb', 'ramt', 'dsp0', 'dsp1', 'dsp2', 'dsp3', 'ipcon'] as const;
export type TileKind = (typeof TILE_KINDS)[number];

/** `y * width + x`, with row 0 at the bottom. */
export type TileId = Id<'ice40 tile'>;

export const TILE_ROWS = 16;
export const RAM_WORDS = 256;

export interface Tile {
  readonly id: TileId;
  readonly x: number;
  readonly y: number;
  readonly kind: TileKind;
  /** The tile's bits are `TILE_ROWS` rows of this many. */
  readonly columns: number;
}

/** A quadrant. Its rows are the frames, and it counts rows and columns from the chip's corner. */
export interface Bank {
  readonly rows: number;
  readonly firstFrame: number;
  readonly firstRam: number;
  readonly rams: number;
}

export interface Die {
  readonly name: DieName;
  /** Its name as a device. A bitstream does not say which of the die's parts it is for. */
  readonly device: string;
  /** For messages. */
  readonly title: string;
  readonly width: number;
  readonly height: number;
  /** The first row of the upper banks. */
  readonly upperY: number;
  /** By `TileId`. The corners are of kind `none`. */
  readonly tiles: readonly Tile[];
  /** Lower left, upper left, lower right, upper right. */
  readonly banks: readonly Bank[];
  readonly frameBits: number;
  readonly frameCount: number;
  readonly bitCount: number;
  /** We hold each frame in whole bytes, as every device does, where a file runs them together. */
  readonly frameBytes: number;
  readonly byteCount: number;
  /** The lower tile of each block RAM, in the order of the banks. */
  readonly rams: readonly Tile[];
  /** The rows of tiles that each column buffer serves, and the row that holds its bits. */
  readonly columnBuffers: readonly ColumnBuffer[];
}

interface ColumnBuffer {
  readonly lastY: number;
  readonly y: number;
  /** The 1k has no such bits in upper RAM tiles, and uses the tile below. */
  readonly ramY?: number;
}

interface Plan extends Pick<Die, 'device' | 'title' | 'width' | 'height' | 'upperY' | 'columnBuffers'> {
  /** The left one. The right is its mirror image. */
  readonly ramX: number;
  /** The lowest row of each multiplier, on a die that has them in place of pads at its sides. */
  readonly dspRows?: readonly number[];
}

const PLANS: Readonly<Record<DieName, Plan>> = {
  '1k': {
    device: 'ice40-hx1k',
    title: 'iCE40 HX1K/LP1K',
    width: 14,
    height: 18,
    upperY: 9,
    ramX: 3,
    columnBuffers: [
      { lastY: 4, y: 4, ramY: 3 },
      { lastY: 8, y: 5 },
      { lastY: 12, y: 12, ramY: 11 },
      { lastY: 17, y: 13 },
    ],
  },
  '5k': {
    device: 'ice40-up5k',
    title: 'iCE40 UP5K/UP3K',
    width: 26,
    height: 32,
    upperY: 21,
    ramX: 6,
    dspRows: [5, 10, 15, 23],
    columnBuffers: [
      { lastY: 4, y: 4 },
      { lastY: 10, y: 5 },
      { lastY: 14, y: 14 },
      { lastY: 20, y: 15 },
      { lastY: 26, y: 26 },
      { lastY: 31, y: 27 },
    ],
  },
  '8k': {
    device: 'ice40-hx8k',
    title: 'iCE40 HX8K/LP8K/HX4K/LP4K',
    width: 34,
    height: 34,
    upperY: 17,
    ramX: 8,
    columnBuffers: [
      { lastY: 8, y: 8 },
      { lastY: 16, y: 9 },
      { lastY: 24, y: 24 },
      { lastY: 33, y: 25 },
    ],
  },
};

/** Each frame ends in two bits that belong to no tile. */
const SPARE_COLUMNS = 2;

function kindAt({ width, height, ramX, dspRows }: Plan, x: number, y: number): TileKind {
  const [atSide, atEnd] = [x === 0 || x === width - 1, y === 0 || y === height - 1];
  if (atSide && atEnd) return 'none';
  if (atSide && dspRows !== undefined) {
    const base = dspRows.find((row) => y >= row && y < row + 4);
    return base === undefined ? 'ipcon' : TILE_KINDS[TILE_KINDS.indexOf('dsp0') + y - base];
  }
  if (atSide || atEnd) return 'io';
  if (x === ramX || x === width - 1 - ramX) return y % 2 === 1 ? 'ramb' : 'ramt';
  return 'logic';
}

const COLUMNS: Partial<Record<TileKind, number>> = { none: 0, io: 18, ramb: 42, ramt: 42 };
const LOGIC_COLUMNS = 54;

function makeDie(name: DieName): Die {
  const plan = PLANS[name];
  const { device, title, width, height, upperY, columnBuffers } = plan;
  const tiles = Array.from({ length: width * height }, (_, id): Tile => {
    const [x, y] = [id % width, Math.floor(id / width)];
    const kind = kindAt(plan, x, y);
    return { id, x, y, kind, columns: COLUMNS[kind] ?? LOGIC_COLUMNS };
  });
  const frameBits = tiles.slice(width, width * 1.5).reduce((sum, { columns }) => sum + columns, SPARE_COLUMNS);
  const banks: Bank[] = [];
  const rams: Tile[] = [];
  let frameCount = 0;
  for (let bank = 0; bank < 4; bank++) {
    const own = tiles.filter((tile) => tile.kind === 'ramb' && bankOf(plan, tile) === bank);
    const rows = TILE_ROWS * (bank % 2 === 0 ? upperY : height - upperY);
    banks.push({ rows, firstFrame: frameCount, firstRam: rams.length, rams: own.length });
    rams.push(...own);
    frameCount += rows;
  }
  const frameBytes = Math.ceil(frameBits / 8);
  const [bitCount, byteCount] = [frameCount * frameBits, frameCount * frameBytes];
  return {
    name,
    device,
    title,
    width,
    height,
    upperY,
    tiles,
    banks,
    frameBits,
    frameCount,
    bitCount,
    frameBytes,
    byteCount,
    rams,
    columnBuffers,
  };
}

const made = new Map<DieName, Die>();

export function dieNamed(name: DieName): Die {
  const die = made.get(name) ?? makeDie(name);
  made.set(name, die);
  return die;
}

export function bankOf({ width, upperY }: Pick<Die, 'width' | 'upperY'>, { x, y }: Tile): number {
  return (x >= width / 2 ? 2 : 0) + (y >= upperY ? 1 : 0);
}

export function tileAt({ width, height, tiles }: Die, x: number, y: number): Tile | undefined {
  return x >= 0 && x < width && y >= 0 && y < height ? tiles[y * width + x] : undefined;
}

/** The tile whose `ColBufCtrl` bits let the global nets into this one. */
export function columnBufferOf(die: Die, { x, y }: Tile): Tile {
  const buffer = die.columnBuffers.find(({ lastY }) => y <= lastY) as ColumnBuffer;
  const usual = die.tiles[buffer.y * die.width + x];
  return usual.kind === 'ramt' && buffer.ramY !== undefined ? die.tiles[buffer.ramY * die.width + x] : usual;
}
