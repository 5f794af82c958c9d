import { type ReactNode, useMemo, useState } from 'react';
import { Button } from '../../../app/ui/button.tsx';
import { Card } from '../../../app/ui/card.tsx';
import { GraphDrawing } from '../../../app/ui/graph/graph-drawing.tsx';
import { Legend } from '../../../app/ui/marks.tsx';
import { Term } from '../../../app/ui/term.tsx';
import type { FilterCircuit } from '../engine/circuits.ts';
import { ModeChoice, useMode } from './mode-choice.tsx';
import { setFirChoices } from './store.ts';
import { TERMS } from './terms.ts';
import { TREE_COLOURS, treeGraph } from './tree-graph.ts';
import type { Designed } from './use-filters.ts';

export function Trees({ designed: { circuits } }: { designed: Designed }): ReactNode {
  const mode = useMode(circuits.length);
  const circuit = circuits[mode];
  const [opened, setOpened] = useState<{ circuit: FilterCircuit; path: string[] }>();
  const path = opened?.circuit === circuit ? opened.path : [];
  const root = path.at(-1);
  const graph = useMemo(() => treeGraph(circuit, root), [circuit, root]);
  return (
    <Card
      title="The adder trees"
      lead={
        <>
          Taps go up through a <Term of={TERMS.cat} />, a multiplier and the <Term of={TERMS.mat} /> to the static
          section. Each node has its width in bits. Click a Σ box to unfold it.
        </>
      }
      tools={
        <>
          <Button disabled={root === undefined} onClick={() => setOpened({ circuit, path: path.slice(0, -1) })}>
            Back out
          </Button>
          <ModeChoice
            label="Mode to draw"
            count={circuits.length}
            mode={mode}
            onChange={(next) => setFirChoices({ mode: next })}
          />
        </>
      }
    >
      <div className="fir-trees">
        <GraphDrawing
          graph={graph}
          name={`mode${mode}-trees`}
          summary={`The adders and multipliers of mode ${mode}`}
          onPick={(id) =>
            graph.nodes.some((node) => node.id === id && node.shape === 'box') &&
            setOpened({ circuit, path: [...path, id] })
          }
        >
          <Legend
            items={[
              [TREE_COLOURS.cat, 'CAT'],
              [TREE_COLOURS.multiplier, 'Multiplier'],
              [TREE_COLOURS.mat, 'MAT'],
              [TREE_COLOURS.static, 'Static (dashed)'],
              [TREE_COLOURS.kept, 'Kept from the mode before (ringed)'],
            ]}
          />
        </GraphDrawing>
      </div>
    </Card>
  );
}
