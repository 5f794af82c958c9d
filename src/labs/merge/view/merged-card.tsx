import { type ReactNode, useMemo, useState } from 'react';
import { Card } from '../../../app/ui/card.tsx';
import { Select } from '../../../app/ui/choices.tsx';
import { GraphDrawing } from '../../../app/ui/graph/graph-drawing.tsx';
import { Legend } from '../../../app/ui/marks.tsx';
import { FiguresTable } from '../../../app/ui/table.tsx';
import { Term } from '../../../app/ui/term.tsx';
import type { MergedDesign } from '../engine/merge-designs.ts';
import { nameList, REGION_HEADER, regionRow } from '../engine/merge-words.ts';
import { mergedGraph, ROLE_COLOURS } from './graphs.ts';
import { TERMS } from './terms.ts';

export function MergedCard({ merged }: { merged: MergedDesign }): ReactNode {
  const { regions } = merged.report;
  const [chosen, setChosen] = useState('0');
  const region = Number(chosen) < regions.length ? Number(chosen) : 0;
  const { graph, isWhole } = useMemo(() => mergedGraph(merged, region), [merged, region]);
  const labels = Object.fromEntries(
    regions.map(({ a, b }, i) => [i, `Region ${i + 1}: ${nameList(a)} or ${nameList(b)}`]),
  );
  return (
    <Card
      title="The merged design"
      lead={
        <>
          A <Term of={TERMS.region} /> lies between its <Term of={TERMS.rcDmux} />
          es and its <Term of={TERMS.rcMux} />. {!isWhole && 'Only the surroundings of the shaded one are drawn.'}
        </>
      }
      tools={
        regions.length > 1 && (
          <div className="merge-region">
            <Select label="Region" hideLabel value={`${region}`} labels={labels} onChange={setChosen} />
          </div>
        )
      }
    >
      <div className="merge-merged">
        <GraphDrawing graph={graph} name="merged" summary="The dataflow graph of the merged design">
          <Legend
            items={[
              [ROLE_COLOURS.shared, 'Shared'],
              [ROLE_COLOURS.a, 'Only in A (dashed)'],
              [ROLE_COLOURS.b, 'Only in B (dashed)'],
              [ROLE_COLOURS.multiplexer, 'Switched by the mode'],
            ]}
          />
        </GraphDrawing>
      </div>
      {regions.length > 0 && (
        <FiguresTable label="The regions as a table" columns={REGION_HEADER} rows={regions.map(regionRow)} />
      )}
    </Card>
  );
}
