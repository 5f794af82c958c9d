import { type ReactNode, useRef, useState } from 'react';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { stepLabel } from '../../../flow/presentation/labels.ts';
import type { CompareReport } from '../../../flow/reports.ts';
import { Card } from '../../ui/card.tsx';
import { ExportButtons } from '../../ui/export-buttons.tsx';
import { shareOf } from '../../ui/marks.tsx';
import { CountChoice } from './count-choice.tsx';

interface Bar {
  readonly label: string;
  readonly kind: 'conventional' | 'saving' | 'loss' | 'optimized';
  readonly from: number;
  readonly to: number;
  readonly figure: string;
}

function barsOf(labels: readonly string[], counts: readonly number[]): Bar[] {
  const total = (label: string, kind: Bar['kind'], to: number): Bar => ({
    label,
    kind,
    from: 0,
    to,
    figure: formatCount(to),
  });
  const changes = counts.slice(1).map((to, step): Bar => {
    const from = counts[step];
    const sign = to === from ? '' : to < from ? '−' : '+';
    return {
      label: labels[step + 1],
      kind: to > from ? 'loss' : 'saving',
      from,
      to,
      figure: sign + formatCount(Math.abs(to - from)),
    };
  });
  return [
    total(labels[0], 'conventional', counts[0]),
    ...changes,
    total('Optimized', 'optimized', counts[counts.length - 1]),
  ];
}

export function Waterfall({ report: { steps, objective } }: { report: CompareReport }): ReactNode {
  const [count, setCount] = useState(objective);
  const picture = useRef<HTMLTableElement>(null);
  const rows = () => [
    ['Technique', 'Frames', 'Flips'],
    ...steps.map((step) => [stepLabel(step.technique), step.frames, step.flips]),
  ];
  const counts = steps.map((step) => step[count]);
  const whole = Math.max(...counts);
  return (
    <Card
      title="What each technique saved"
      lead="Each on top of those above it."
      tools={<CountChoice value={count} onChange={setCount} />}
    >
      <table ref={picture} className="chart" aria-label={`The ${count} after each technique`}>
        <tbody>
          {barsOf(
            steps.map((step) => stepLabel(step.technique)),
            counts,
          ).map(({ label, kind, from, to, figure }) => (
            <tr key={`${label} ${from} ${to}`} data-kind={kind}>
              <th scope="row">{label}</th>
              <td className="chart-bars">
                <span
                  className="fall"
                  style={{ marginLeft: shareOf(Math.min(from, to), whole), width: shareOf(Math.abs(to - from), whole) }}
                />
              </td>
              <td>{figure}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="card-foot">
        <ExportButtons name="techniques" picture={picture} rows={rows} />
      </div>
    </Card>
  );
}
