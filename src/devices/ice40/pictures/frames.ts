/** A frame is a row of bits across half of the chip. The table of frames, and that of one frame's bits, lie as they do there. */
import type { FrameId } from '../../../core/device/bit-layout.ts';
import type { Frames, Table } from '../../../core/picture/picture.ts';
import { NONE } from '../../../core/support/id.ts';
import { bankPosition, bitAddresses } from '../chip/bit-addresses.ts';
import { type Die, TILE_ROWS, type Tile } from '../chip/dies.ts';

/** A tile's 54, 42 or 18 bits of a frame are folded into rows of this many. */
const FOLD = 18;

/** The row of tiles that a frame crosses, and whether it is on the right. */
function placeOf(die: Die, frame: FrameId): { y: number; isRight: boolean; row: number } {
  const { bank, row } = bankPosition(die, 8 * frame * die.frameBytes);
  const fromEdge = Math.floor(row / TILE_ROWS);
  return { y: bank % 2 === 1 ? die.height - 1 - fromEdge : fromEdge, isRight: bank >= 2, row: row % TILE_ROWS };
}

export function ice40Frames(die: Die): Frames {
  const { width, height, upperY, frameBits, frameBytes } = die;
  return {
    isPartial: false,
    order: 'by row of tiles',
    all() {
      const cells = new Int32Array(die.frameCount);
      for (let frame = 0; frame < die.frameCount; frame++) {
        const { y, isRight, row } = placeOf(die, frame);
        cells[(2 * (height - 1 - y) + Number(isRight)) * TILE_ROWS + row] = frame;
      }
      const bands = [
        { name: 'Banks 1 and 3', firstRow: 0, rows: height - upperY },
        { name: 'Banks 0 and 2', firstRow: height - upperY, rows: upperY },
      ];
      return { columns: 2 * TILE_ROWS, cells, bands };
    },
    bitsOf(frame): Table {
      const { tileOfBit, tileBitOfBit } = bitAddresses(die);
      const byTile = new Map<Tile | undefined, number[]>();
      for (let bit = 8 * frame * frameBytes; bit < 8 * frame * frameBytes + frameBits; bit++) {
        const tile = die.tiles[tileOfBit[bit]];
        byTile.set(tile, [...(byTile.get(tile) ?? []), bit]);
      }
      const cells: number[] = [];
      const bands = [...byTile]
        .sort(([a], [b]) => (a?.x ?? width) - (b?.x ?? width))
        .map(([tile, bits]) => {
          const firstRow = cells.length / FOLD;
          cells.push(...bits.sort((a, b) => tileBitOfBit[a] - tileBitOfBit[b]));
          while (cells.length % FOLD > 0) cells.push(NONE);
          return { name: tile ? `x${tile.x}` : '–', firstRow, rows: cells.length / FOLD - firstRow };
        });
      return { columns: FOLD, cells: Int32Array.from(cells), bands };
    },
    boxOf(frame) {
      const { y, isRight } = placeOf(die, frame);
      return [isRight ? width / 2 : 0, height - 1 - y, isRight ? width : width / 2, height - y];
    },
  };
}
