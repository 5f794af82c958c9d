import type { ReactNode } from 'react';
import { formatCount } from '../../flow/presentation/figures.ts';
import type { Tally } from '../../flow/reports.ts';
import { RowsTable } from './table.tsx';

interface Props {
  readonly label: string;
  /** Of the first column. */
  readonly heading: string;
  readonly rows: readonly (Tally & { readonly label: string })[];
}

/** How many things of each kind the designs have, and how many of those they share. */
export function TallyTable({ label, heading, rows }: Props): ReactNode {
  const texts = rows.map((row) => [row.label, ...[row.total, row.equal, row.different].map(formatCount)]);
  return <RowsTable label={label} columns={[heading, 'Total', 'Equal', 'Different']} rows={texts} />;
}
