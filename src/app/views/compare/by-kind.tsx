import { type ReactNode, useRef, useState } from 'react';
import type { Objective } from '../../../flow/options.ts';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { EDGE_COLUMNS, edgeRows, flipsByKind, framesByKind } from '../../../flow/presentation/report-rows.ts';
import type { CompareReport } from '../../../flow/reports.ts';
import { Card } from '../../ui/card.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { BarPair, OutcomeLegend } from '../../ui/marks.tsx';
import { RowsTable } from '../../ui/table.tsx';
import { CountChoice } from './count-choice.tsx';

export function ByKind({ report }: { report: CompareReport }): ReactNode {
  const [count, setCount] = useState<Objective>('flips');
  const rows = count === 'flips' ? flipsByKind(report) : framesByKind(report);
  const picture = useRef<HTMLDivElement>(null);
  const whole = Math.max(...rows.flatMap(({ before, after }) => [before, after]));
  return (
    <Card
      title="By kind of bit"
      lead="Every bit of the fabric is counted."
      tools={<CountChoice value={count} onChange={setCount} />}
    >
      <div ref={picture} className="card-body">
        <table className="chart" aria-label={`The ${count} of each kind, conventional and optimized`}>
          <tbody>
            {rows.map(({ label, before, after }) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                <td className="chart-bars">
                  <BarPair before={before} after={after} whole={whole} />
                </td>
                <td>
                  <span className="before">{formatCount(before)} →</span> {formatCount(after)}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        <div className="card-foot">
          <OutcomeLegend />
          <ExportButtons
            name={`${count}-by-kind`}
            picture={picture}
            rows={() => [
              ['Kind', 'Conventional', 'Optimized'],
              ...rows.map(({ label, before, after }) => [label, before, after]),
            ]}
          />
        </div>
      </div>
    </Card>
  );
}

/** Rullmann and Merker's table, where the report has one. */
export function SharedEdges({ report }: { report: CompareReport }): ReactNode {
  const shared = report.routeEdges;
  if (shared === undefined) return null;
  return (
    <Card
      title="Shared between the designs"
      lead={`In ${formatCount(shared.logicBlocks)} logic blocks, counted as Rullmann and Merker do.`}
    >
      <RowsTable label="Shared connections" columns={['Counted', ...EDGE_COLUMNS]} rows={edgeRows(shared)} />
    </Card>
  );
}
