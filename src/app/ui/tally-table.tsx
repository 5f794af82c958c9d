import type { ReactNode } from 'react';
import { formatCount } from '../../flow/presentation/figures.ts';
import type { Tally } from '../../flow/reports.ts';
import { Table } from './table.tsx';

interface Props {
  readonly label: string;
  /** Of the first column. */
  readonly heading: string;
  readonly rows: readonly (Tally & { readonly label: string })[];
}

/** How many things of each kind the designs have, and how many of those they share. */
export function TallyTable({ label, heading, rows }: Props): ReactNode {
  return (
    <Table label={label} columns={[heading, 'Total', 'Equal', 'Different']}>
      {rows.map(({ label, total, equal, different }) => (
        <tr key={label}>
          <th scope="row">{label}</th>
          <td>{formatCount(total)}</td>
          <td>{formatCount(equal)}</td>
          <td>{formatCount(different)}</td>
        </tr>
      ))}
    </Table>
  );
}
