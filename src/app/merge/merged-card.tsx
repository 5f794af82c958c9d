import { type ReactNode, useMemo, useState } from 'react';
import type { MergedDesign } from '../../flow/merge.ts';
import { formatCount } from '../../presentation/figures.ts';
import { nameList } from '../../presentation/merge-words.ts';
import { Card } from '../controls/card.tsx';
import { Select } from '../controls/choices.tsx';
import { Legend } from '../controls/marks.tsx';
import { FiguresTable } from '../controls/table.tsx';
import { Term } from '../controls/term.tsx';
import { GraphDrawing } from '../graph/graph-drawing.tsx';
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
        <FiguresTable
          label="The regions as a table"
          columns={['Region', 'A', 'B', 'RC_DMux', 'RC_Mux']}
          rows={regions.map(({ a, b, demultiplexers, multiplexers }, i) => [
            `${i + 1}`,
            nameList(a),
            nameList(b),
            formatCount(demultiplexers),
            formatCount(multiplexers),
          ])}
        />
      )}
    </Card>
  );
}
