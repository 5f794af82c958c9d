import type { ReactNode } from 'react';
import { formatChange, formatCount, formatNs } from '../../../flow/presentation/figures.ts';
import { designLetter } from '../../../flow/presentation/labels.ts';
import type { CompareReport } from '../../../flow/reports.ts';
import { DesignBadge } from '../../ui/marks.tsx';
import { Table } from '../../ui/table.tsx';
import { TERMS } from '../../ui/terms.ts';

/** What each design pays for the saving. */
export function Price({ report: { conventional, optimized } }: { report: CompareReport }): ReactNode {
  return (
    <Table
      label="The price"
      className="stacks"
      columns={['The price', 'Critical path', 'Wirelength', 'Leftover wires', 'LUTs']}
      terms={{
        'Critical path': TERMS.criticalPath,
        Wirelength: TERMS.wirelength,
        'Leftover wires': TERMS.leftover,
        LUTs: TERMS.lut,
      }}
    >
      {optimized.designs.map((after, design) => {
        const before = conventional.designs[design];
        return (
          <tr key={designLetter(design)}>
            <th scope="row">
              <span className="design-name">
                <DesignBadge design={design} /> <span title={after.file}>{after.file}</span>
              </span>
            </th>
            <td data-label="Critical path">
              <span className="before">{before.criticalPathNs.toFixed(2)} →</span> {formatNs(after.criticalPathNs)}{' '}
              <span className="change">{formatChange(before.criticalPathNs, after.criticalPathNs)}</span>
            </td>
            <td data-label="Wirelength">
              <span className="before">{formatCount(before.wirelength)} →</span> {formatCount(after.wirelength)}{' '}
              <span className="change">{formatChange(before.wirelength, after.wirelength)}</span>
            </td>
            <td data-label="Leftover wires">
              <span className="before">{formatCount(before.leftoverWirelength)} →</span>{' '}
              {formatCount(after.leftoverWirelength)}
            </td>
            <td data-label="LUTs">
              {before.luts !== after.luts && <span className="before">{formatCount(before.luts)} → </span>}
              {formatCount(after.luts)}
            </td>
          </tr>
        );
      })}
    </Table>
  );
}
