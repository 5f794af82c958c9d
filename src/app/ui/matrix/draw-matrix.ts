import { canvasFont, type Surface } from '../use-canvas.ts';
import type { Viewport } from '../zoom-canvas.tsx';

export type Cell = readonly [row: number, column: number];

export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  /** By `row * columns + column`. */
  readonly values: ArrayLike<number>;
  /** The values that get no colour and all of it. */
  readonly range: readonly [number, number];
  /** One of the theme's variables. */
  readonly colour: string;
  readonly format: (value: number) => string;
  readonly rowLabel: (row: number) => string;
  readonly columnLabel: (column: number) => string;
  /** For the first rows, the column that each is matched with, or NONE. */
  readonly matched?: ArrayLike<number>;
  readonly chosen?: Cell;
  /** A line is drawn before this column. */
  readonly divider?: number;
}

const SHADES = 12;
/** Cells smaller than this are drawn in groups, each in the shade of its greatest. */
const LEAST_CELL_PIXELS = 4;
const VALUE_PIXELS = 26;
const LABEL_PITCH_PIXELS = 16;
const LABEL_BAND_PIXELS = 38;
/** Text on the shades up to this one is dark on light; on the rest it is reversed. */
const LAST_PALE_SHADE = 7;

/** Room for the labels, in cells, above and to the left. */
export function marginOf({ rows, columns }: Matrix): number {
  return Math.max(rows, columns / 1.6) / 8;
}

export function drawMatrix({ context: pen, colour, width, height }: Surface, view: Viewport, matrix: Matrix): void {
  const { rows, columns, values, range, matched = [], chosen, divider } = matrix;
  const cell = view.scale;
  const [left, top] = [view.x, view.y].map((edge) => edge + marginOf(matrix) * cell);
  const group = Math.ceil(LEAST_CELL_PIXELS / cell);
  const visible = (edge: number, extent: number, count: number, stride: number): number[] => {
    const first = stride * Math.max(0, Math.floor(-edge / cell / stride));
    const end = Math.min(count, (extent - edge) / cell);
    return Array.from({ length: Math.max(0, Math.ceil((end - first) / stride)) }, (_, i) => first + i * stride);
  };
  const [shownRows, shownColumns] = [visible(top, height, rows, group), visible(left, width, columns, group)];
  const shadeAt = (row: number, column: number): number => {
    let most = range[0];
    for (let r = row; r < Math.min(rows, row + group); r++)
      for (let c = column; c < Math.min(columns, column + group); c++) most = Math.max(most, values[r * columns + c]);
    return Math.min(SHADES, Math.ceil((SHADES * (most - range[0])) / (range[1] - range[0] || 1)));
  };
  const gap = cell >= 8 ? 1 : 0;
  const byShade = Array.from({ length: SHADES + 1 }, (): Cell[] => []);
  for (const row of shownRows) for (const column of shownColumns) byShade[shadeAt(row, column)].push([row, column]);
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  pen.font = canvasFont(Math.min(14, cell * 0.38));
  for (const [shade, cells] of byShade.entries()) {
    pen.fillStyle = colour(shade === 0 ? 'cell' : matrix.colour);
    pen.globalAlpha = shade === 0 ? 1 : 0.1 + (0.9 * shade) / SHADES;
    pen.beginPath();
    for (const [row, column] of cells) {
      const [across, down] = [Math.min(group, columns - column), Math.min(group, rows - row)];
      pen.rect(left + column * cell, top + row * cell, across * cell - gap, down * cell - gap);
    }
    pen.fill();
    pen.globalAlpha = 1;
    pen.fillStyle = colour(shade > LAST_PALE_SHADE ? 'on-colour' : 'text');
    for (const [row, column] of cell >= VALUE_PIXELS ? cells : [])
      pen.fillText(
        matrix.format(values[row * columns + column]),
        left + (column + 0.5) * cell,
        top + (row + 0.5) * cell,
      );
  }

  const outline = (cells: readonly Cell[], name: string, grow: number): void => {
    const side = Math.max(3, cell - gap) + 2 * grow;
    pen.beginPath();
    for (const [row, column] of cells)
      pen.rect(
        left + (column + 0.5) * cell - (side + gap) / 2,
        top + (row + 0.5) * cell - (side + gap) / 2,
        side,
        side,
      );
    const thickness = cell >= 8 ? 2.5 : 1.5;
    for (const [ink, lineWidth] of [
      ['surface', thickness + 2],
      [name, thickness],
    ] as const) {
      Object.assign(pen, { strokeStyle: colour(ink), lineWidth });
      pen.stroke();
    }
  };
  if (divider !== undefined && divider < columns) {
    pen.fillStyle = colour('text');
    pen.fillRect(left + divider * cell - 1.5, top, 2, rows * cell);
  }
  outline(
    Array.from(matched, (column, row): Cell => [row, column]).filter(([, column]) => column >= 0),
    'net-2',
    -1,
  );
  if (chosen) outline([chosen], 'selected', 2.5);

  // The labels stay in sight when the matrix is panned under them.
  const [labelX, labelY] = [left, top].map((edge) =>
    Math.max(edge, Math.min(LABEL_BAND_PIXELS, marginOf(matrix) * cell)),
  );
  pen.fillStyle = colour('surface');
  pen.fillRect(0, 0, labelX - 3, height);
  pen.fillRect(0, 0, width, labelY - 3);
  pen.fillStyle = colour('muted');
  pen.font = canvasFont(11);
  const pitch = 7 * matrix.columnLabel(columns - 1).length + 6;
  for (const column of visible(left, width, columns, Math.ceil(pitch / cell))) {
    const x = left + (column + 0.5) * cell;
    if (x >= labelX) pen.fillText(matrix.columnLabel(column), x, labelY - 11);
  }
  pen.textAlign = 'right';
  for (const row of visible(top, height, rows, Math.ceil(LABEL_PITCH_PIXELS / cell))) {
    const y = top + (row + 0.5) * cell;
    if (y >= labelY) pen.fillText(matrix.rowLabel(row), labelX - 6, y);
  }
}
