import type { ReactNode } from 'react';
import { SignalButton } from '../../../app/ui/stepping/parts.tsx';
import { Table } from '../../../app/ui/table.tsx';
import { NONE } from '../../../core/support/id.ts';
import type { RullmannHistory, SeenMatching } from '../engine/history.ts';
import './cell-pairs.css';

interface CellProps {
  readonly history: RullmannHistory;
  readonly matching: SeenMatching;
  readonly cluster: number;
  readonly letters: readonly string[];
}

export function CellPairs({ history, matching: { partners, isMatched }, cluster, letters }: CellProps): ReactNode {
  const [first, second] = history.tasks;
  const cells = [...first.clusterOf.keys()]
    .filter((cell) => first.clusterOf[cell] === cluster)
    .sort((a, b) => first.slots[a] - first.slots[b]);
  return (
    <Table
      label="Cells and partners"
      columns={[`In ${letters[0]}`, `In ${letters[1]}`, 'Its cluster', 'Edges']}
      className="cell-pairs"
    >
      {cells.map((cell) => {
        const edges = isMatched.filter((_, edge) => history.driverOf[edge] === cell || history.readerOf[edge] === cell);
        const partner = partners[cell];
        return (
          <tr key={cell}>
            <th scope="row">
              <SignalButton name={first.names[cell]} />
            </th>
            <td>{partner === NONE ? 'none' : <SignalButton name={second.names[partner]} />}</td>
            <td>{partner !== NONE && second.clusterOf[partner] + 1}</td>
            <td>
              {edges.filter(Boolean).length} of {edges.length}
            </td>
          </tr>
        );
      })}
    </Table>
  );
}
