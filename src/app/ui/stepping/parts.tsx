/** The small parts that the annealing and routing views share. */
import { format } from 'd3-format';
import { type ReactNode, useState } from 'react';
import { designLetter } from '../../../flow/presentation/labels.ts';
import type { Request } from '../../state/request.ts';
import { pickSignal, useMarkedSignals } from '../../state/selection.ts';
import { Row, Table } from '../table.tsx';
import { type Definition, Term } from '../term.tsx';

export const formatCost = format(',.2f');
export const formatFigure = format(',.3~r');

/** The designs that have a source to compile, by their letters in the URL. */
export function sourceChoices({ designs }: Request): Record<string, string> {
  const letters = designs.flatMap(({ summary }, design) =>
    summary.kind === 'configuration' ? [] : designLetter(design),
  );
  return Object.fromEntries(letters.map((letter) => [letter.toLowerCase(), letter]));
}

export function designOfChoice({ designs }: Request, choice: string): number {
  return Math.max(
    0,
    designs.findIndex((_, design) => designLetter(design).toLowerCase() === choice),
  );
}

/** A signal's name, which selects it in every view. */
export function SignalButton({ name }: { name: string }): ReactNode {
  const isMarked = useMarkedSignals().has(name);
  return (
    <button
      type="button"
      className="stepping-signal"
      aria-pressed={isMarked}
      onClick={(event) => pickSignal(name, event)}
    >
      {name}
    </button>
  );
}

/** A picture and the words on it, one above the other where there is no room. */
export function SteppingScene({ className, children }: { className?: string; children: ReactNode }): ReactNode {
  return (
    <div className={className ? `stepping-scene ${className}` : 'stepping-scene'}>
      <div>{children}</div>
    </div>
  );
}

type Figure = readonly [label: string, value: string, term?: Definition];

export function Figures({ items }: { items: readonly (Figure | false)[] }): ReactNode {
  return (
    <dl className="stepping-figures">
      {items
        .filter((item) => item !== false)
        .map(([label, value, term]) => (
          <div key={label}>
            <dt>{term ? <Term of={term}>{label}</Term> : label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** What the marks on a canvas mean. Each is drawn by the class `key-mark`. */
export function Key({
  items,
}: {
  items: readonly (readonly [mark: string, meaning: ReactNode, colour?: string] | false)[];
}): ReactNode {
  return (
    <ul className="legend">
      {items.map(
        (item) =>
          item && (
            <li key={`${item[0]} ${item[2]}`}>
              <span className={`stepping-key key-${item[0]}`} style={{ color: item[2] && `var(--${item[2]})` }} />
              <span>{item[1]}</span>
            </li>
          ),
      )}
    </ul>
  );
}

/** More rows would hold up the page at every step. The CSV has them all. */
const MOST_ROWS = 300;

/** A canvas's content as a table, made only while it is open. The first row is the header. */
export function FoldedTable({ label, rows }: { label: string; rows: () => (string | number)[][] }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [columns, ...body] = isOpen ? rows() : [[]];
  return (
    <details className="notes" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{label}</summary>
      {isOpen && (
        <Table label={label} columns={columns.map(String)}>
          {body.slice(0, MOST_ROWS).map((row) => (
            <Row key={row.join()} head={row[0]} cells={row.slice(1)} />
          ))}
        </Table>
      )}
      {body.length > MOST_ROWS && <p className="hint">The first {MOST_ROWS} rows. The CSV has all.</p>}
    </details>
  );
}
