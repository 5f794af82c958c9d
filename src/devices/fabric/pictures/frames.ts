/** Where the fabric's frames and their bits are drawn. */

import type { Frames, Table } from '../../../core/picture/picture.ts';
import { MARGIN } from '../../../core/picture/shapes.ts';
import { NONE } from '../../../core/support/id.ts';
import { upTo } from '../../../core/support/up-to.ts';
import type { Fabric } from '../fabric.ts';
import { FRAME_KIND_NAMES, FRAME_KINDS } from '../frames.ts';

/** A tile's bits are folded into several rows until the frame is about as upright as its pane, or too tall. */
const [COLUMNS_PER_ROW, MOST_ROWS] = [0.85, 72];

/** A column for each of the fabric's, with the frames of each kind level. */
function frameTable({ layout, floorplan }: Fabric): Table {
  const columns = floorplan.side;
  const cellOf = new Int32Array(layout.frames.length);
  let rows = 0;
  const bands = FRAME_KINDS.map((kind) => {
    const filled = new Int32Array(columns);
    layout.frames.forEach(({ kind: frameKind, column }, frame) => {
      if (frameKind === kind) cellOf[frame] = (rows + filled[column]++) * columns + column;
    });
    const fullest = Math.max(...filled);
    rows += fullest;
    return { name: FRAME_KIND_NAMES[kind], firstRow: rows - fullest, rows: fullest };
  });
  const cells = new Int32Array(rows * columns).fill(NONE);
  for (const [frame, cell] of cellOf.entries()) cells[cell] = frame;
  return { columns, cells, bands };
}

export function fabricFrames(fabric: Fabric): Frames {
  const { frames, bitsPerTile } = fabric.layout;
  const { side } = fabric.floorplan;
  const bandRows = fabric.architecture.frameRows || side;
  return {
    isPartial: true,
    order: 'by column',
    all: () => frameTable(fabric),
    bitsOf(frame) {
      const { firstByte, band } = frames[frame];
      const tiles = Math.min(bandRows, side - band * bandRows);
      let fold = 1;
      while (
        bitsPerTile / fold > COLUMNS_PER_ROW * fold * tiles &&
        bitsPerTile % (2 * fold) === 0 &&
        2 * fold * tiles <= MOST_ROWS
      )
        fold *= 2;
      return {
        columns: bitsPerTile / fold,
        // The top of the chip is at the top.
        cells: new Int32Array(tiles * bitsPerTile).map(
          (_, cell) =>
            8 * firstByte + (tiles - 1 - Math.floor(cell / bitsPerTile)) * bitsPerTile + (cell % bitsPerTile),
        ),
        bands: upTo(tiles).map((at) => ({
          name: `y${band * bandRows + tiles - 1 - at}`,
          firstRow: at * fold,
          rows: fold,
        })),
      };
    },
    // Each tile holds the bits of the switch box at its upper right.
    boxOf(frame) {
      const { column, band } = frames[frame];
      const near = 0.8 * MARGIN;
      const within = (at: number): number => Math.min(side - 0.5, Math.max(0.5, at));
      return [
        within(column + near),
        within(side - (band + 1) * bandRows - MARGIN),
        within(column + 1 + MARGIN),
        within(side - band * bandRows - near),
      ];
    },
  };
}
