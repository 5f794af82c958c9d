import { format } from 'd3-format';
import { type ReactNode, useMemo } from 'react';
import { designLetter } from '../../../flow/presentation/labels.ts';
import type { TemperatureSample } from '../../../flow/watch/anneal-history.ts';
import type { RaceOverview } from '../../../flow/watch/anneal-race.ts';
import { Card } from '../../ui/card.tsx';
import { type Axis, LinePlot, type Series } from '../../ui/line-plot.tsx';
import { designColour } from '../../ui/marks.tsx';
import { seek } from './store.ts';

type Figure = keyof Pick<
  TemperatureSample,
  'wiring' | 'criticalPathNs' | 'flips' | 'temperature' | 'acceptance' | 'rangeLimit'
>;

const PLOTS: readonly (readonly [Figure, title: string, Axis])[] = [
  ['wiring', 'Wiring cost', { label: 'tiles of wire' }],
  ['criticalPathNs', 'Critical path', { label: 'ns, estimated' }],
  ['flips', 'Bit cost', { label: 'flips, estimated' }],
  ['temperature', 'Temperature', { label: 'tiles of wire', log: true }],
  ['acceptance', 'Acceptance', { label: 'of random moves', domain: [0, 1], format: format('.0%') }],
  ['rangeLimit', 'Range limit', { label: 'tiles' }],
];

function seriesOf({ runs, designs }: RaceOverview, figure: Figure): Series[] {
  const all = runs.flatMap(({ samples }, run) =>
    designs.map(
      ({ design }): Series => ({
        name:
          runs.length > 1
            ? `Run ${run + 1}${designs.length > 1 ? `, ${designLetter(design)}` : ''}`
            : designLetter(design),
        colour: run === 0 ? designColour(design) : `net-${design % 2 === 0 ? 4 : 3}`,
        points: samples.flatMap((sample) => {
          const value = sample[figure];
          return sample.design === design && value !== undefined ? [[sample.at, value] as const] : [];
        }),
      }),
    ),
  );
  return all.filter(({ points }) => points.length > 0);
}

export function AnnealPlots({ overview, at }: { overview: RaceOverview; at: number }): ReactNode {
  const x = useMemo((): Axis => ({ label: 'moves', domain: [0, overview.moves] }), [overview]);
  const plots = useMemo(
    () =>
      PLOTS.map(([figure, title, y]) => ({ title, y, series: seriesOf(overview, figure) })).filter(
        ({ series }) => series.length > 0,
      ),
    [overview],
  );
  return (
    <Card title="Course of the anneal" lead="One point for each temperature. Click or drag in a plot to go there.">
      <div className="stepping-plots">
        {plots.map((plot) => (
          <LinePlot key={plot.title} {...plot} x={x} cursor={at} onCursor={seek} fadesAhead height={160} />
        ))}
      </div>
    </Card>
  );
}
