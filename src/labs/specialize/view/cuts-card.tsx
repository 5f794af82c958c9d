import { type ReactNode, useMemo } from 'react';
import { Card } from '../../../app/ui/card.tsx';
import { Select } from '../../../app/ui/choices.tsx';
import type { Graph } from '../../../app/ui/graph/graph.ts';
import { GraphDrawing } from '../../../app/ui/graph/graph-drawing.tsx';
import { ErrorAlert } from '../../../app/ui/notice.tsx';
import { Table } from '../../../app/ui/table.tsx';
import { Term } from '../../../app/ui/term.tsx';
import { Transport } from '../../../app/ui/transport.tsx';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import type { ReducedStep } from '../engine/reduced-cuts.ts';
import { edgesInto } from './aig-edges.ts';
import { choose, useSpecializing } from './store.ts';
import { TERMS } from './terms.ts';
import { type Lab, useAnswer } from './use-lab.ts';

type Visit = NonNullable<ReducedStep['visit']>;

const LUT_SIZES = Object.fromEntries([2, 3, 4, 5, 6, 7, 8].map((size) => [`${size}`, `${size}-input LUTs`]));

export function CutsCard({ lab }: { lab: Lab }): ReactNode {
  const lutSize =
    useSpecializing((state) => state.cutSize) ?? lab.conventionalConfiguration.fabric.architecture.lutSize;
  const step = useSpecializing((state) => state.cutStep);
  const { data, error } = useAnswer(lab, ['cuts', lutSize, step], (api) => api.reducedCuts(lutSize, step));
  const visit = data?.visit;
  const graph = useMemo(() => visit && graphOf(visit), [visit]);
  const nameOf = (node: number): string | undefined => visit?.nodes.find((each) => each.node === node)?.name;
  return (
    <Card
      title="Reduced cuts"
      lead={
        <>
          The mapper’s first pass. Each gate merges its fanins’ <Term of={TERMS.reducedCut}>reduced cuts</Term>, and
          ranks them by depth.
        </>
      }
      tools={
        <Select
          label="LUT size"
          hideLabel
          value={`${lutSize}`}
          labels={LUT_SIZES}
          onChange={(size) => choose({ cutSize: Number(size) })}
        />
      }
    >
      <ErrorAlert error={error} />
      {data && !visit && <p className="hint">No gate reads a regular input.</p>}
      {data && visit && graph && (
        <>
          <Transport
            unit="gate"
            position={Math.min(step, data.gateCount - 1)}
            last={data.gateCount - 1}
            readout={`${formatCount(visit.step + 1)} of ${formatCount(data.gateCount)}`}
            onSeek={(position) => choose({ cutStep: Math.round(position) })}
          />
          <div className="specialize-change">
            <div>
              <p>
                Gate <strong>{nameOf(visit.node)}</strong> {visit.isInCover ? 'becomes one' : 'ends up inside one'} of
                the {formatCountOf(data.luts, 'LUT')}
                {lab.tunable.tunableConnections > 0 && ' that it takes without tunable connections'}.
              </p>
              <Table label="Reduced cuts of the gate" columns={['Leaves', 'Depth', 'Area flow']}>
                {visit.cuts.map(({ leaves, depth, areaFlow, isChosen }) => (
                  <tr key={leaves.join()}>
                    <th scope="row">
                      {`{${leaves.map(nameOf).join(', ')}}`} {isChosen && <strong>best</strong>}
                    </th>
                    <td>{depth}</td>
                    <td>{areaFlow.toFixed(2)}</td>
                  </tr>
                ))}
              </Table>
            </div>
            <GraphDrawing
              graph={graph}
              name="reduced-cuts"
              summary={`The gates around ${nameOf(visit.node)}. The table lists its cuts.`}
            >
              <p className="hint">
                Dashed: parameters, and gates of those alone. Ringed: the best cut’s leaves. Shaded: its cone.
              </p>
            </GraphDrawing>
          </div>
        </>
      )}
    </Card>
  );
}

function graphOf({ node, nodes, cuts, cone }: Visit): Graph {
  const leaves = cuts.find((cut) => cut.isChosen)?.leaves ?? [];
  return {
    nodes: nodes.map((each) => ({
      id: `${each.node}`,
      label: each.name,
      shape: each.fanins.length === 0 ? 'box' : 'round',
      colour: each.node === node ? 'accent' : each.isParameter ? 'muted' : undefined,
      filled: each.node === node,
      dashed: each.isParameter,
      ring: leaves.includes(each.node) ? 'accent' : undefined,
      note: each.isParameter ? 'Known from the parameters alone, so never a leaf.' : undefined,
    })),
    edges: edgesInto(nodes),
    regions: [{ nodes: cone.map(String), colour: 'accent' }],
  };
}
