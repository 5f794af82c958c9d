import { type ReactNode, useMemo } from 'react';
import type { IterationSample } from '../../../flow/watch/route-history.ts';
import type { RouteOverview } from '../../../flow/watch/route-session.ts';
import { Card } from '../../ui/card.tsx';
import { type Axis, LinePlot } from '../../ui/line-plot.tsx';
import { seek } from './store.ts';

const PLOTS: readonly (readonly [Exclude<keyof IterationSample, 'isPolish'>, title: string, Axis])[] = [
  ['overused', 'Overuse', { label: 'wires and pins' }],
  ['netsRerouted', 'Nets routed', { label: 'nets' }],
  ['presentFactor', 'Present-congestion factor', { label: 'for each net on a wire', log: true }],
  ['criticalPathNs', 'Critical path', { label: 'ns' }],
];

export function RoutePlots({
  overview: { samples },
  iteration,
}: {
  overview: RouteOverview;
  iteration: number;
}): ReactNode {
  const x = useMemo(
    (): Axis => ({
      label: 'iteration',
      domain: [0, samples.length],
      format: (value) => (Number.isInteger(value) ? String(value) : ''),
    }),
    [samples],
  );
  const plots = useMemo(
    () =>
      PLOTS.map(([figure, title, y]) => ({
        title,
        y,
        series: [{ name: title, points: samples.map((sample) => [sample.iteration, sample[figure]] as const) }],
      })),
    [samples],
  );
  if (samples.length === 0) return null;
  const onCursor = (to: number): void => seek(samples[Math.round(to) - 1]?.at ?? 0);
  return (
    <Card
      title="Course of the routing"
      lead="One point for each iteration. Click or drag in a plot to go to the end of one."
    >
      <div className="stepping-plots routing-plots">
        {plots.map((plot) => (
          <LinePlot
            key={plot.title}
            {...plot}
            x={x}
            cursor={iteration}
            onCursor={onCursor}
            fadesAhead
            dots
            height={160}
          />
        ))}
      </div>
    </Card>
  );
}
