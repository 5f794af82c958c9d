import { type ReactNode, useState } from 'react';
import { formatChange, formatCount } from '../../../flow/presentation/figures.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import type { CompareReport, Outcome, Transition } from '../../../flow/reports.ts';
import type { Pair } from '../../state/focus.ts';
import { Card } from '../../ui/card.tsx';
import { DesignBadge } from '../../ui/marks.tsx';
import { Table } from '../../ui/table.tsx';
import { CountChoice } from './count-choice.tsx';
import './transitions.css';

interface Props {
  readonly report: CompareReport;
  readonly pair: Pair;
  readonly onChoose: (pair: Pair) => void;
}

function between({ transitions }: Outcome, a: number, b: number): Transition | undefined {
  return transitions.find(({ from, to }) => from === Math.min(a, b) && to === Math.max(a, b));
}

/** The cost of each transition of a task set. Choosing one shows it in the views below. */
export function Transitions({ report: { conventional, optimized, objective }, pair, onChoose }: Props): ReactNode {
  const [count, setCount] = useState(objective);
  const letters = optimized.designs.map((_, design) => designLetter(design));
  const cell = (from: number, to: number): ReactNode => {
    const [before, after] = [conventional, optimized].map((outcome) => between(outcome, from, to));
    if (before === undefined || after === undefined) return null;
    return (
      <button type="button" aria-pressed={from === pair.from && to === pair.to} onClick={() => onChoose({ from, to })}>
        <span className="visually-hidden">
          {letters[from]} to {letters[to]}:{' '}
        </span>
        <span>
          <span className="before">{formatCount(before[count])} →</span> <strong>{formatCount(after[count])}</strong>
        </span>{' '}
        <span className="hint">
          {formatChange(before[count], after[count])} · weight {after.weight}
        </span>
      </button>
    );
  };
  return (
    <Card
      title="Transitions"
      lead="Choose one to see it on the fabric, and to download its patch."
      tools={<CountChoice value={count} onChange={setCount} />}
    >
      <Table
        label={`The ${count} of each transition`}
        className="matrix"
        columns={['From', ...letters.map((letter) => `To ${letter}`)]}
      >
        {optimized.designs.map(({ file }, from) => (
          <tr key={letters[from]}>
            <th scope="row">
              <span className="design-name">
                <DesignBadge design={from} /> <span title={file}>{file}</span>
              </span>
            </th>
            {letters.map((letter, to) => (
              <td key={letter}>{cell(from, to)}</td>
            ))}
          </tr>
        ))}
      </Table>
    </Card>
  );
}
