import { type KeyboardEvent, type MouseEvent, type ReactNode, useCallback, useState } from 'react';
import { formatCount } from '../../flow/presentation/figures.ts';
import { shareOf } from './marks.tsx';
import { ARROW_STEPS, canvasFont, type Surface, useCanvas } from './use-canvas.ts';
import './heat-map.css';

export interface Grid {
  readonly columns: number;
  readonly rows: number;
  /** By `row * columns + column`. A cell below zero does not exist. */
  readonly values: ArrayLike<number>;
}

interface Cells extends Grid {
  /** The value that gets the full colour. */
  readonly most: number;
  /** One of the theme's colours, in place of a cell's heat. Memoize it. */
  readonly colourOf?: (cell: number) => string | undefined;
  /** What a cell says, if it is large enough. Memoize it. */
  readonly textOf?: (cell: number) => { text: string; ink: string };
}

interface Props extends Cells {
  /** The text alternative. */
  readonly summary: string;
  readonly describeCell: (column: number, row: number) => string;
  /** Named runs of rows, from the top. */
  readonly bands?: readonly { readonly name: string; readonly firstRow: number; readonly rows: number }[];
  /** A cell to ring. */
  readonly picked?: number;
  /** Hears of a click or Enter on a cell that exists. */
  readonly onPick?: (cell: number) => void;
}

/** The least value must still stand clear of zero. */
const LEAST_OPACITY = 0.35;
const LEAST_PIXELS_FOR_TEXT = 11;

/** Where each of `count` cells begins, and the last ends, on whole pixels of the screen. */
function edgesOf(length: number, count: number): Float64Array {
  const density = devicePixelRatio;
  return new Float64Array(count + 1).map((_, at) => Math.round((density * length * at) / count) / density);
}

function drawCells(
  { context, width, height, colour }: Surface,
  { columns, rows, values, most, colourOf, textOf }: Cells,
): void {
  const [xs, ys] = [edgesOf(width, columns), edgesOf(height, rows)];
  const [cellWidth, cellHeight] = [width / columns, height / rows];
  const [gapX, gapY] = [cellWidth, cellHeight].map((length) => (length > 12 ? 2 : length > 3.5 ? 1 : 0));
  const least = Math.min(cellWidth, cellHeight);
  const says = least < LEAST_PIXELS_FOR_TEXT ? undefined : textOf;
  // Choosing a font is slow, and so is choosing a colour again.
  if (says)
    Object.assign(context, { font: canvasFont(Math.min(14, least - 3)), textAlign: 'center', textBaseline: 'middle' });
  let held: string | undefined;
  const dip = (name: string): void => {
    if (name !== held) context.fillStyle = colour(name);
    held = name;
  };
  // Cells thinner than a pixel overlap, and those at zero must not hide the rest.
  for (const hot of [false, true]) {
    for (let column = 0; column < columns; column++) {
      const x = xs[column];
      const across = xs[column + 1] - x - gapX;
      for (let row = 0; row < rows; row++) {
        const cell = row * columns + column;
        if (hot ? values[cell] <= 0 : values[cell] !== 0) continue;
        const own = colourOf?.(cell);
        const y = ys[row];
        // Like cells that touch are one box.
        for (
          let next = cell + columns;
          gapY === 0 && values[next] === values[cell] && colourOf?.(next) === own;
          next += columns
        )
          row++;
        const down = Math.max(0.5, ys[row + 1] - y - gapY);
        dip(own ?? (hot ? 'flip' : 'cell'));
        context.globalAlpha =
          hot && own === undefined ? LEAST_OPACITY + ((1 - LEAST_OPACITY) * values[cell]) / most : 1;
        context.fillRect(x, y, across, down);
        if (says === undefined) continue;
        const { text, ink } = says(cell);
        dip(ink);
        context.fillText(text, x + across / 2, y + down / 2 + 0.5);
      }
    }
  }
}

/** Cells coloured by their value. The pointer or the arrow keys choose one, and a line below says what it is. */
export function HeatMap(props: Props): ReactNode {
  const { columns, rows, values, most, colourOf, textOf, summary, describeCell, bands, picked, onPick } = props;
  const [pointed, setChosen] = useState<{ column: number; row: number }>();
  const chosen = pointed && pointed.column < columns && pointed.row < rows ? pointed : undefined;
  const ringed =
    picked === undefined || picked < 0 ? undefined : { column: picked % columns, row: Math.floor(picked / columns) };
  const ref = useCanvas(
    useCallback(
      (surface: Surface) => drawCells(surface, { columns, rows, values, most, colourOf, textOf }),
      [columns, rows, values, most, colourOf, textOf],
    ),
  );
  const pick = (cell: { column: number; row: number } | undefined): void => {
    if (cell && values[cell.row * columns + cell.column] >= 0) onPick?.(cell.row * columns + cell.column);
  };
  const within = (column: number, row: number) => ({
    column: Math.min(columns - 1, Math.max(0, column)),
    row: Math.min(rows - 1, Math.max(0, row)),
  });
  const cellAt = ({ currentTarget, nativeEvent: { offsetX, offsetY } }: MouseEvent) =>
    within(
      Math.floor((columns * offsetX) / currentTarget.clientWidth),
      Math.floor((rows * offsetY) / currentTarget.clientHeight),
    );
  const onPointer = (event: MouseEvent): void => setChosen(cellAt(event));
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = ARROW_STEPS[event.key];
    if (event.key === 'Enter') pick(chosen ?? ringed);
    if (step === undefined) return;
    event.preventDefault();
    setChosen(chosen ? within(chosen.column + step[0], chosen.row + step[1]) : (ringed ?? within(0, 0)));
  };
  const outline = (className: string, cell: typeof chosen): ReactNode =>
    cell && (
      <span
        className={className}
        style={{
          left: shareOf(cell.column, columns),
          top: shareOf(cell.row, rows),
          width: shareOf(1, columns),
          height: shareOf(1, rows),
        }}
      />
    );
  return (
    <div className="heat-map">
      <div className="heat-cells">
        <canvas
          ref={ref}
          role="img"
          tabIndex={0}
          aria-label={`${summary} The arrow keys read each cell${onPick ? ', and Enter selects it' : ''}.`}
          onClick={(event) => pick(cellAt(event))}
          onPointerMove={onPointer}
          onPointerDown={onPointer}
          onPointerLeave={({ pointerType }) => pointerType === 'mouse' && setChosen(undefined)}
          onBlur={() => setChosen(undefined)}
          onKeyDown={onKeyDown}
        />
        {bands?.map((band) => (
          <div
            key={band.name}
            className="heat-band"
            style={{ top: shareOf(band.firstRow, rows), height: shareOf(band.rows, rows) }}
          >
            <span>{band.name}</span>
          </div>
        ))}
        {outline('heat-cursor picked', ringed)}
        {outline('heat-cursor', chosen)}
      </div>
      <p className="readout" aria-live="polite">
        {chosen && describeCell(chosen.column, chosen.row)}
      </p>
    </div>
  );
}

export function HeatLegend({ zero, unit, most }: { zero: string; unit: string; most: number }): ReactNode {
  return (
    <ul className="legend">
      <li>
        <span className="swatch" style={{ background: 'var(--cell)' }} />
        {zero}
      </li>
      {most > 0 && (
        <li>
          <span className="swatch ramp" />
          up to {formatCount(most)} {unit}
        </li>
      )}
    </ul>
  );
}

export function largest(...lists: readonly ArrayLike<number>[]): number {
  let most = 0;
  for (const list of lists) for (let at = 0; at < list.length; at++) most = Math.max(most, list[at]);
  return most;
}
