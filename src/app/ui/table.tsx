import type { ReactNode } from 'react';
import { type Definition, Term } from './term.tsx';

interface Props {
  readonly label: string;
  readonly columns: readonly string[];
  /** The meanings of some of the columns. */
  readonly terms?: Readonly<Record<string, Definition | undefined>>;
  readonly className?: string;
  /** The rows. */
  readonly children: ReactNode;
}

/** A table that scrolls sideways where it does not fit. */
export function Table({ label, columns, terms, className, children }: Props): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <div className="table-scroll" tabIndex={0}>
      <table aria-label={label} className={className}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {terms?.[column] ? <Term of={terms[column]}>{column}</Term> : column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

export function Row({ head, cells }: { head: ReactNode; cells: readonly ReactNode[] }): ReactNode {
  return (
    <tr>
      <th scope="row">{head}</th>
      {cells.map((cell, column) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a cell is known by its column
        <td key={column}>{cell}</td>
      ))}
    </tr>
  );
}

type RowsProps = Omit<Props, 'children'> & { readonly rows: readonly (readonly string[])[] };

/** A table of text, whose first column heads the rows. */
export function RowsTable({ label, columns, rows }: RowsProps): ReactNode {
  return (
    <Table label={label} columns={columns}>
      {rows.map(([head, ...cells]) => (
        <Row key={head} head={head} cells={cells} />
      ))}
    </Table>
  );
}

/** The text alternative of a canvas, folded away under it. */
export function FiguresTable(table: RowsProps): ReactNode {
  return (
    <details className="notes">
      <summary>{table.label}</summary>
      <RowsTable {...table} />
    </details>
  );
}
