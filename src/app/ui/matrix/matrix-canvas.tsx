import { type ReactNode, useCallback, useRef } from 'react';
import { ExportButtons } from '../export-buttons.tsx';
import type { Surface } from '../use-canvas.ts';
import { type Spot, type Viewport, ZoomCanvas } from '../zoom-canvas.tsx';
import { type Cell, drawMatrix, type Matrix, marginOf } from './draw-matrix.ts';
import './matrix.css';

interface Props {
  /** Memoize it. */
  readonly matrix: Matrix;
  /** For its files. */
  readonly name: string;
  /** The text alternative. */
  readonly summary: string;
  readonly describe: (cell: Cell) => string;
  readonly onPick: (cell: Cell) => void;
  /** A legend. */
  readonly children?: ReactNode;
}

/** A matrix of any size in shades, which shows its numbers when they fit. */
export function MatrixCanvas({ matrix, name, summary, describe, onPick, children }: Props): ReactNode {
  const { rows, columns, values, rowLabel, columnLabel } = matrix;
  const ref = useRef<HTMLDivElement>(null);
  const margin = marginOf(matrix);
  const draw = useCallback((surface: Surface, view: Viewport) => drawMatrix(surface, view, matrix), [matrix]);
  const atCell =
    <Result,>(act: (cell: Cell) => Result) =>
    ({ x, y }: Spot): Result | undefined => {
      const [row, column] = [Math.floor(y - margin), Math.floor(x - margin)];
      return row >= 0 && row < rows && column >= 0 && column < columns ? act([row, column]) : undefined;
    };
  function* figures() {
    yield ['', ...Array.from({ length: columns }, (_, column) => columnLabel(column))];
    for (let row = 0; row < rows; row++) {
      const cells = Array.from({ length: columns }, (_, column) =>
        Number(values[row * columns + column].toPrecision(6)),
      );
      yield [rowLabel(row), ...cells];
    }
  }
  return (
    <div className="matrix-canvas">
      <div ref={ref}>
        <ZoomCanvas
          className="matrix-frame"
          width={columns + 1.3 * margin}
          height={rows + 1.3 * margin}
          maxZoom={Math.max(2, rows / 6, columns / 6)}
          draw={draw}
          summary={summary}
          describe={atCell(describe)}
          onPick={atCell(onPick)}
        />
      </div>
      <div className="tools spread">
        <div>{children}</div>
        <ExportButtons name={name} picture={ref} rows={figures} />
      </div>
    </div>
  );
}
