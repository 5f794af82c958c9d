import type { ReactNode } from 'react';
import { Table } from '../../../app/ui/table.tsx';

/** Rows of a label, the plain figure, the figure once the pins are reordered, and the change. */
export function ChangeTable({ label, rows }: { label: string; rows: readonly (readonly string[])[] }): ReactNode {
  return (
    <Table label={label} columns={[label, 'Plain', 'Packed', 'Change']} className="lehmer-changes">
      {rows.map(([name, before, after, change]) => (
        <tr key={name}>
          <th scope="row">{name}</th>
          <td className="before">{before}</td>
          <td>{after}</td>
          <td>{change}</td>
        </tr>
      ))}
    </Table>
  );
}
