import { format } from 'd3-format';
import type { ReactNode } from 'react';
import type { Knob } from '../../../flow/experiment/experiment.ts';
import {
  FIGURE_FACTS,
  type Figure,
  type Run,
  type Spread,
  STATUS_WORDS,
  spreadOf,
  statusOf,
} from '../../../flow/experiment/figures.ts';
import { KNOB_FACTS } from '../../../flow/experiment/knobs.ts';
import { RowsTable } from '../../ui/table.tsx';
import { outcomeNames, type Point } from './points.ts';

interface Props {
  readonly knob: Knob;
  readonly points: readonly Point[];
  readonly figures: readonly Figure[];
  readonly designCount: number;
}

function tally(runs: readonly Run[]): string {
  return Object.entries({ done: 'done', ...STATUS_WORDS })
    .flatMap(([status, words]) => {
      const count = runs.filter((run) => statusOf(run) === status).length;
      return count === 0 ? [] : `${count} ${words}`;
    })
    .join(', ');
}

/** Small counts get a decimal once there are means to show. */
function digitsOf(points: readonly Pick<Point, 'runs'>[], figure: Figure, outcome: number): number {
  if (figure === 'criticalPathNs') return 2;
  const spreads = points.flatMap(({ runs }) => spreadOf(runs, figure, outcome) ?? []);
  return Number(spreads.some(({ deviation }) => deviation) && spreads.every(({ mean }) => mean < 1000));
}

function spreadText(spread: Spread | undefined, digits: number): string {
  if (spread === undefined) return '–';
  const { mean, deviation } = spread;
  const text = format(`,.${digits}f`);
  return deviation === undefined ? text(mean) : `${text(mean)} ± ${text(deviation)}`;
}

export function MeansTable({ knob, points, figures, designCount }: Props): ReactNode {
  const rows = knob === 'seed' ? [...points, { value: 'All', runs: points.flatMap(({ runs }) => runs) }] : points;
  const columns = figures.flatMap((figure) =>
    outcomeNames(figure, designCount).map((name, outcome) => {
      const label = FIGURE_FACTS[figure].label + (figure === 'criticalPathNs' ? ', ns' : '');
      return {
        figure,
        outcome,
        digits: digitsOf(rows, figure, outcome),
        title: name === undefined ? label : `${label}\n${name.toLowerCase()}`,
      };
    }),
  );
  return (
    <div className="experiment-table">
      <RowsTable
        label="Means by value"
        columns={[KNOB_FACTS[knob].label, 'Runs', ...columns.map(({ title }) => title)]}
        rows={rows.map(({ value, runs }) => [
          String(value),
          tally(runs),
          ...columns.map(({ figure, outcome, digits }) => spreadText(spreadOf(runs, figure, outcome), digits)),
        ])}
      />
    </div>
  );
}
