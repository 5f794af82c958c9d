import { scaleLinear, scaleSqrt } from 'd3-scale';
import type { ReactNode } from 'react';
import { OBJECTIVES, type Objective } from '../../../flow/options.ts';
import { formatCount, formatSignedPercent } from '../../../flow/presentation/figures.ts';
import { SWEEP_BUDGETS_PERCENT } from '../../../flow/ranges.ts';
import type { SweepPoint } from '../../../flow/sweep.ts';
import './curve.css';

interface Props {
  readonly points: readonly SweepPoint[];
  readonly baseline: Readonly<Record<Objective, number>>;
  /** Shown while there are no points. */
  readonly note: string;
}

const [WIDTH, HEIGHT] = [440, 370];
const [LEFT, RIGHT, TOP, BOTTOM] = [52, WIDTH - 12, 30, HEIGHT - 46];

export function Curve({ points, baseline, note }: Props): ReactNode {
  const saved = (point: SweepPoint, count: Objective): number =>
    baseline[count] === 0 ? 0 : 100 * (1 - point[count] / baseline[count]);
  const savings = points.flatMap((point) => OBJECTIVES.map((count) => saved(point, count)));
  // The small budgets matter most, and a square root spreads them out.
  const x = scaleSqrt([0, Math.max(...SWEEP_BUDGETS_PERCENT)], [LEFT + 20, RIGHT - 16]);
  const y = scaleLinear([Math.min(0, ...savings), 100], [BOTTOM, TOP]).nice(5);
  const marker = (count: Objective, atX: number, atY: number): ReactNode =>
    count === 'frames' ? <circle cx={atX} cy={atY} r={4} /> : <rect x={atX - 3.5} y={atY - 3.5} width={7} height={7} />;
  return (
    <svg
      className="curve"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`Frames and flips saved, at ${points.length} speed budgets`}
    >
      {y.ticks(5).map((tick) => (
        <g key={tick} transform={`translate(0 ${y(tick)})`}>
          <line x1={LEFT} x2={RIGHT} />
          <text x={LEFT - 8} dy="0.35em" textAnchor="end">
            {tick}%
          </text>
        </g>
      ))}
      {SWEEP_BUDGETS_PERCENT.map((budget) => (
        <text key={budget} x={x(budget)} y={BOTTOM + 18} textAnchor="middle">
          {budget}%
        </text>
      ))}
      <text y={BOTTOM + 18}>Budget</text>
      {points.length > 0 && <text y={BOTTOM + 38}>Paid</text>}
      {points.map((point) => (
        <text key={point.speedBudgetPercent} x={x(point.speedBudgetPercent)} y={BOTTOM + 38} textAnchor="middle">
          {formatSignedPercent(point.criticalPathPercent)}
        </text>
      ))}
      {points.length === 0 && (
        <text x={(LEFT + RIGHT) / 2} y={y(50)} dy="0.35em" textAnchor="middle">
          {note}
        </text>
      )}
      {OBJECTIVES.map((count, index) => (
        <g key={count} className={`curve-${count}`}>
          {marker(count, LEFT + 5 + 125 * index, 10)}
          <text x={LEFT + 15 + 125 * index} y={10} dy="0.35em">
            {count === 'frames' ? 'Frames' : 'Flips'} saved
          </text>
          <polyline
            points={points.map((point) => `${x(point.speedBudgetPercent)},${y(saved(point, count))}`).join(' ')}
          />
          {points.map((point) => (
            <g key={point.speedBudgetPercent}>
              <title>{`${formatCount(point[count])} ${count}, critical path ${formatSignedPercent(point.criticalPathPercent)}`}</title>
              {marker(count, x(point.speedBudgetPercent), y(saved(point, count)))}
            </g>
          ))}
        </g>
      ))}
    </svg>
  );
}
