import { extent, least } from 'd3-array';
import { format } from 'd3-format';
import { scaleLinear, scaleLog } from 'd3-scale';
import { line } from 'd3-shape';
import { type KeyboardEvent, type PointerEvent, type ReactNode, useMemo, useRef, useState } from 'react';
import type { CsvCell } from '../../flow/presentation/csv.ts';
import { ExportButtons } from './export-buttons.tsx';
import { ARROW_STEPS, useSize } from './use-canvas.ts';
import './line-plot.css';

export type PlotPoint = readonly [x: number, y: number];

export interface Series {
  readonly name: string;
  /** One of the theme's variables. By default each series takes the next, and always the next dash pattern. */
  readonly colour?: string;
  /** In order of x. */
  readonly points: readonly PlotPoint[];
}

export interface Axis {
  readonly label: string;
  readonly log?: boolean;
  /** By default, what the points need. */
  readonly domain?: readonly [number, number];
  /** By default, round numbers. Some are left out where they would crowd. */
  readonly ticks?: readonly number[];
  readonly format?: (value: number) => string;
}

/** From the axes' values to pixels. */
export type PlotScales = Readonly<Record<'x' | 'y', (value: number) => number>>;

interface Props {
  readonly title: string;
  readonly series: readonly Series[];
  readonly x: Axis;
  readonly y: Axis;
  /** An x to mark, such as a scrubber's. */
  readonly cursor?: number;
  /** Hears the x that is clicked, dragged to, or reached by the arrow keys. */
  readonly onCursor?: (x: number) => void;
  /** What lies past the cursor is faint, so that the lines grow as it moves. */
  readonly fadesAhead?: boolean;
  readonly dots?: boolean;
  readonly height?: number;
  /** More marks, under the lines. */
  readonly underlay?: (scales: PlotScales) => ReactNode;
  /** For its CSV, in place of the series. */
  readonly rows?: () => Iterable<readonly CsvCell[]>;
  /** More items for the legend. */
  readonly children?: ReactNode;
}

const MARGIN = { left: 48, right: 14, top: 22, bottom: 36 };
const LEAST_TICK_PIXELS = 32;
const DASHES = ['none', '6 4', '2 3', '9 3 2 3'];
const formatPlain = (value: number): string => format(Math.abs(value) >= 1e4 ? '.3~s' : ',.4~g')(value);
const colourOf = ({ colour }: Series, index: number): string => `var(--${colour ?? `net-${(index % 6) + 1}`})`;
const fits = (axis: Axis, value: number): boolean => Number.isFinite(value) && (!axis.log || value > 0);

function spaced(ticks: readonly number[], scale: (value: number) => number): number[] {
  const kept: number[] = [];
  for (const tick of ticks)
    if (kept.length === 0 || Math.abs(scale(tick) - scale(kept[kept.length - 1])) >= LEAST_TICK_PIXELS) kept.push(tick);
  return kept;
}

function scaleOf(axis: Axis, values: number[], range: number[], ticks: number) {
  const [low = 1, high = 1] = axis.domain ?? extent(values.filter((value) => fits(axis, value)));
  const domain = [low, high > low ? high : low + (Math.abs(low) || 1)];
  const scale = axis.log ? scaleLog(domain, range) : scaleLinear(domain, range);
  // Only the upright axis is rounded: the level one ends where its scrubber does.
  if (!axis.domain && range[0] > range[1]) scale.nice(ticks);
  if (axis.ticks) return { scale, ticks: spaced(axis.ticks, scale) };
  const labelled = scale.tickFormat(ticks);
  return { scale, ticks: scale.ticks(ticks).filter((tick) => labelled(tick) !== '') };
}

/** Lines on two axes. The pointer or the arrow keys read their values, and it exports itself. */
export function LinePlot(props: Props): ReactNode {
  const { title, series, x, y, cursor, onCursor, fadesAhead, dots, height = 190 } = props;
  const frame = useRef<HTMLElement>(null);
  const width = useSize(frame)?.width ?? 300;
  const [pointed, setPointed] = useState<number>();
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const [formatX, formatY] = [x.format ?? formatPlain, y.format ?? formatPlain];
  const { across, up, paths } = useMemo(() => {
    const points = series.flatMap((each) => each.points);
    const across = scaleOf(
      x,
      points.map((point) => point[0]),
      [MARGIN.left, right],
      Math.max(2, Math.floor(right / 90)),
    );
    const up = scaleOf(
      y,
      points.map((point) => point[1]),
      [bottom, MARGIN.top],
      Math.max(2, Math.floor(bottom / 40)),
    );
    const trace = line<PlotPoint>(
      (point) => across.scale(point[0]),
      (point) => up.scale(point[1]),
    )
      .defined((point) => fits(x, point[0]) && fits(y, point[1]))
      .digits(1);
    return { across, up, paths: series.map((each) => trace(each.points) ?? '') };
  }, [series, x, y, right, bottom]);

  const read = pointed ?? cursor;
  const nearest = series.map(({ points }) =>
    read === undefined ? undefined : least(points, (point) => Math.abs(point[0] - read)),
  );
  const onPointer = ({ clientX, currentTarget, buttons }: PointerEvent): void => {
    const at = across.scale.invert(
      Math.min(right, Math.max(MARGIN.left, clientX - currentTarget.getBoundingClientRect().left)),
    );
    setPointed(at);
    if (buttons === 1) onCursor?.(at);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = ARROW_STEPS[event.key]?.[0];
    const points = series[0]?.points;
    if (!step || !points?.length) return;
    event.preventDefault();
    const [at] = points[Math.min(points.length - 1, Math.max(0, nearest[0] ? points.indexOf(nearest[0]) + step : 0))];
    setPointed(at);
    onCursor?.(at);
  };
  const dot = (point: PlotPoint | undefined, radius: number): ReactNode =>
    point &&
    fits(x, point[0]) &&
    fits(y, point[1]) && <circle key={point[0]} cx={across.scale(point[0])} cy={up.scale(point[1])} r={radius} />;

  return (
    <figure ref={frame} className="line-plot">
      <figcaption>
        <strong>{title}</strong>
        <ExportButtons
          name={title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-')}
          picture={frame}
          rows={
            props.rows ??
            (() => [
              ['series', x.label, y.label],
              ...series.flatMap(({ name, points }) => points.map((point) => [name, ...point])),
            ])
          }
        />
      </figcaption>
      <svg
        height={height}
        role="img"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys read its values
        tabIndex={0}
        aria-label={`${title}: ${y.label} against ${x.label}. The arrow keys read each point.`}
        onPointerMove={onPointer}
        onPointerDown={onPointer}
        onPointerLeave={({ pointerType }) => (pointerType === 'mouse' || onCursor) && setPointed(undefined)}
        onBlur={() => setPointed(undefined)}
        onKeyDown={onKeyDown}
      >
        <text y={10}>{y.label}</text>
        {up.ticks.map((tick) => (
          <g key={tick} transform={`translate(0 ${up.scale(tick)})`}>
            <line x1={MARGIN.left} x2={right} />
            <text x={MARGIN.left - 6} dy="0.35em" textAnchor="end">
              {formatY(tick)}
            </text>
          </g>
        ))}
        {across.ticks.map((tick) => (
          <text key={tick} x={across.scale(tick)} y={bottom + 16} textAnchor="middle">
            {formatX(tick)}
          </text>
        ))}
        <text x={right} y={height - 4} textAnchor="end">
          {x.label}
        </text>
        {cursor !== undefined && fits(x, cursor) && (
          <line
            className="plot-cursor"
            x1={across.scale(cursor)}
            x2={across.scale(cursor)}
            y1={MARGIN.top}
            y2={bottom}
          />
        )}
        {props.underlay?.({ x: across.scale, y: up.scale })}
        {series.map((each, index) => (
          <g key={each.name} style={{ color: colourOf(each, index) }}>
            <path d={paths[index]} strokeDasharray={DASHES[index % DASHES.length]} />
            {dots && each.points.map((point) => dot(point, 2.5))}
            <g>{dot(nearest[index], 4)}</g>
          </g>
        ))}
        {fadesAhead && cursor !== undefined && (
          <path
            className="plot-ahead"
            d={`M${across.scale(cursor) + 5} ${MARGIN.top - 5}H${width}V${bottom + 5}H${across.scale(cursor) + 5}z`}
          />
        )}
      </svg>
      <ul className="legend" aria-live={pointed === undefined ? 'off' : 'polite'}>
        {series.map((each, index) => (
          <li key={each.name}>
            <svg width={20} height={4} aria-hidden="true" style={{ color: colourOf(each, index) }}>
              <path d="M0 2h20" strokeDasharray={DASHES[index % DASHES.length]} />
            </svg>
            {each.name}{' '}
            {nearest[index] && <strong>{Number.isNaN(nearest[index][1]) ? 'none' : formatY(nearest[index][1])}</strong>}
          </li>
        ))}
        {props.children}
        {pointed !== undefined && nearest[0] && <li>at {formatX(nearest[0][0])}</li>}
      </ul>
    </figure>
  );
}
