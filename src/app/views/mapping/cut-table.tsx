import { type ReactNode, useId } from 'react';
import type { SeenCut } from '../../../flow/watch/map-moment.ts';
import { formatCost } from '../../ui/stepping/parts.tsx';
import { Term } from '../../ui/term.tsx';
import { TERMS } from './terms.ts';

interface Props {
  readonly cuts: readonly SeenCut[];
  readonly shown: SeenCut | undefined;
  readonly requiredDepth: number | undefined;
  readonly label: (node: number) => string;
  readonly onShow: (cut: SeenCut) => void;
}

export function CutTable({ cuts, shown, requiredDepth = Number.POSITIVE_INFINITY, label, onShow }: Props): ReactNode {
  const name = useId();
  return (
    <table aria-label="Cuts" className="cut-table">
      <thead>
        <tr>
          <th scope="col">Leaves</th>
          <th scope="col">
            <Term of={TERMS.depth}>Depth</Term>
          </th>
          <th scope="col">
            <Term of={TERMS.areaFlow}>Area flow</Term>
          </th>
          <th scope="col">Verdict</th>
        </tr>
      </thead>
      <tbody>
        {cuts.map((cut, rank) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: two cuts may shrink to the same leaves
          <tr key={rank} data-chosen={cut.isChosen}>
            <th scope="row">
              <label className="check">
                <input type="radio" name={name} checked={cut === shown} onChange={() => onShow(cut)} />
                {cut.leaves.map(label).join(', ') || 'none: a constant'}
              </label>
            </th>
            <td>{cut.depth}</td>
            <td>{formatCost(cut.areaFlow)}</td>
            <td>{cut.isChosen ? 'chosen' : cut.depth > requiredDepth && 'too deep'}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
