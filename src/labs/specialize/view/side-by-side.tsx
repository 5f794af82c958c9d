import { type ReactNode, useMemo, useRef } from 'react';
import { Card } from '../../../app/ui/card.tsx';
import { ExportButtons } from '../../../app/ui/export-buttons.tsx';
import { ConfigurationCanvas } from '../../../app/ui/fabric/configuration-canvas.tsx';
import { Table } from '../../../app/ui/table.tsx';
import { formatChange } from '../../../flow/presentation/figures.ts';
import { formatFigure, TUNABLE_FIGURES, type TunableFigure } from '../engine/tunable-rows.ts';
import { useChange } from './change-card.tsx';
import type { Lab } from './use-lab.ts';

const FIGURES = Object.keys(TUNABLE_FIGURES) as TunableFigure[];
const COLUMNS = ['Figure', 'Conventional', 'Tunable', 'Change'];

export function SideBySide({ lab }: { lab: Lab }): ReactNode {
  const { conventional, tunable, conventionalConfiguration } = lab;
  const specialized = useChange(lab).data?.to;
  const picture = useRef<HTMLDivElement>(null);
  const chips = useMemo(
    () => ({ Conventional: [conventionalConfiguration], Tunable: specialized && [specialized] }),
    [conventionalConfiguration, specialized],
  );
  return (
    <Card
      title="Side by side"
      lead="The conventional circuit keeps its parameters in flip-flops, and pays nothing for loading them."
      tools={
        <ExportButtons
          name={`${lab.name}-figures`}
          picture={picture}
          rows={() => [
            COLUMNS.slice(0, 3),
            ...FIGURES.map((figure) => [TUNABLE_FIGURES[figure], conventional[figure], tunable[figure]]),
          ]}
        />
      }
    >
      <div className="specialize-sides" ref={picture}>
        <Table label="Conventional and tunable" columns={COLUMNS}>
          {FIGURES.map((figure) => (
            <tr key={figure}>
              <th scope="row">{TUNABLE_FIGURES[figure]}</th>
              <td>{formatFigure(figure, conventional)}</td>
              <td>{formatFigure(figure, tunable)}</td>
              <td>{conventional[figure] > 0 && formatChange(conventional[figure], tunable[figure])}</td>
            </tr>
          ))}
        </Table>
        {Object.entries(chips).map(([title, configurations]) => (
          <figure key={title}>
            <figcaption>{title}</figcaption>
            {configurations && (
              <ConfigurationCanvas
                className="specialize-chip"
                configurations={configurations}
                summary={`${title}: the circuit on its fabric. The table has its figures.`}
              />
            )}
          </figure>
        ))}
      </div>
    </Card>
  );
}
