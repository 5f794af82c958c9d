import { extent } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import type { Knob } from '../../../flow/experiment/experiment.ts';
import { FIGURE_FACTS, type Figure, type Spread, spreadOf, statusOf } from '../../../flow/experiment/figures.ts';
import { KNOB_FACTS } from '../../../flow/experiment/knobs.ts';
import { LinePlot, type PlotScales } from '../../ui/line-plot.tsx';
import { outcomeNames, type Point, unitOf } from './points.ts';

interface Props {
  readonly knob: Knob;
  readonly points: readonly Point[];
  readonly figure: Figure;
  readonly designCount: number;
}

const LOST = { unroutable: ['✕', 'runs that did not route'], failed: ['!', 'runs that failed'] } as const;
const LOST_KINDS = ['unroutable', 'failed'] as const;
const CAP_PIXELS = 4;
/** Single runs stand beside their mean, so that its bar does not hide them. */
const ASIDE_PIXELS = 9;

const boundsOf = ({ mean, deviation = 0 }: Spread): [number, number] => [mean - deviation, mean + deviation];
const countOf = ({ runs }: Point, status: string): number => runs.filter((run) => statusOf(run) === status).length;

/** Round ends, with room to spare. None of the figures can be negative. */
function upright(values: readonly number[], hasFootroom: boolean): [number, number] {
  const [low = 0, high = 1] = extent(values);
  const span = high - low || high / 2 || 1;
  const [from, to] = scaleLinear([Math.max(0, low - (hasFootroom ? 0.2 : 0.05) * span), high + 0.05 * span], [0, 1])
    .nice(5)
    .domain();
  return [from, to];
}

/** One figure against the swept setting: each mean with its spread, the single runs, and those without a result. */
export function SpreadPlot({ knob, points, figure, designCount }: Props): ReactNode {
  const names = outcomeNames(figure, designCount);
  const allRuns = points.flatMap(({ runs }) => runs);
  const outcomes = names.map((name, outcome) => ({
    name: name ?? (knob === 'seed' ? 'Each seed' : 'Mean'),
    colour: name !== undefined && outcome === 0 ? 'muted' : 'optimized',
    spreads: points.map(({ runs }) => spreadOf(runs, figure, outcome)),
    // Each seed is one run, so the spread is that of all of them.
    overall: knob === 'seed' ? spreadOf(allRuns, figure, outcome) : undefined,
  }));
  const known = outcomes.flatMap(({ spreads, overall }) => [...spreads, overall].flatMap((spread) => spread ?? []));
  const lost = LOST_KINDS.filter((status) => points.some((point) => countOf(point, status) > 0));
  const domain = upright(
    known.flatMap((spread) => [...spread.samples, ...boundsOf(spread)]),
    lost.length > 0,
  );
  const [first, last] = [points[0].x, points[points.length - 1].x];
  const margin = (last - first || 1) * Math.max(0.06, 0.5 / points.length);
  const ends = [first - margin, last + margin] as const;

  const underlay = ({ x, y }: PlotScales): ReactNode => {
    const within = (spread: Spread): number[] => boundsOf(spread).map((bound) => y(Math.max(0, bound)));
    const band = (spread: Spread): ReactNode => {
      const [low, high] = within(spread);
      return (
        <>
          <rect className="spread-band" x={x(ends[0])} y={high} width={x(ends[1]) - x(ends[0])} height={low - high} />
          <path className="spread-bar" d={`M${x(ends[0])} ${y(spread.mean)}H${x(ends[1])}`} />
        </>
      );
    };
    const bar = (spread: Spread, at: number, aside: number): ReactNode => {
      const [low, high] = within(spread);
      const cap = (level: number): string => `M${at - CAP_PIXELS} ${level}h${2 * CAP_PIXELS}`;
      return (
        <g key={at}>
          <path className="spread-bar" d={`M${at} ${low}V${high}${cap(low)}${cap(high)}`} />
          {[...new Set(spread.samples)].map((sample) => (
            <circle key={sample} className="spread-run" cx={at + aside} cy={y(sample)} r={2} />
          ))}
        </g>
      );
    };
    return (
      <>
        {outcomes.map(({ name, colour, spreads, overall }, outcome) => (
          <g key={name} style={{ color: `var(--${colour})` }}>
            {overall && band(overall)}
            {spreads.map(
              (spread, index) =>
                spread?.deviation !== undefined &&
                bar(spread, x(points[index].x), outcome === 0 ? -ASIDE_PIXELS : ASIDE_PIXELS),
            )}
          </g>
        ))}
        {points.map((point) => (
          <text key={point.x} className="spread-lost" x={x(point.x)} y={y(domain[0]) - 4} textAnchor="middle">
            {lost
              .flatMap((status) => (countOf(point, status) ? `${LOST[status][0]}${countOf(point, status)}` : []))
              .join(' ')}
          </text>
        ))}
      </>
    );
  };
  const rows = () => [
    ['series', knob, 'runs', 'results', 'mean', 'deviation'],
    ...outcomes.flatMap(({ name, spreads }) =>
      points.map(({ value, runs }, index) => {
        const spread = spreads[index];
        return [name, value, runs.length, spread?.samples.length ?? 0, spread?.mean, spread?.deviation];
      }),
    ),
  ];
  return (
    <LinePlot
      {...{ underlay, rows }}
      title={FIGURE_FACTS[figure].label}
      series={outcomes.map(({ name, colour, spreads }) => ({
        name,
        colour,
        points: points.map(({ x }, index) => [x, spreads[index]?.mean ?? Number.NaN]),
      }))}
      x={{
        label: KNOB_FACTS[knob].label,
        domain: ends,
        ticks: points.map(({ x }) => x),
        format: (at) => String(points.find(({ x }) => x === at)?.value),
      }}
      y={{ label: unitOf(figure, designCount), domain }}
      height={230}
      dots
    >
      {knob === 'seed' ? (
        <li>band: mean ± deviation</li>
      ) : (
        known.some(({ deviation }) => deviation !== undefined) && <li>○ single runs</li>
      )}
      {lost.map((status) => (
        <li key={status} className="spread-lost">
          {LOST[status].join(' ')}
        </li>
      ))}
    </LinePlot>
  );
}
