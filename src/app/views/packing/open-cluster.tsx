import { type ReactNode, useMemo } from 'react';
import type { Candidate } from '../../../core/pack/pack.ts';
import { formatCount } from '../../../flow/presentation/figures.ts';
import type { PackHistory, PackMoment } from '../../../flow/watch/pack-history.ts';
import { pickSignal, useMarkedSignals } from '../../state/selection.ts';
import { Card } from '../../ui/card.tsx';
import type { Graph, GraphNode } from '../../ui/graph/graph.ts';
import { GraphDrawing } from '../../ui/graph/graph-drawing.tsx';
import { Figures, formatCost, Key, SignalButton, SteppingScene } from '../../ui/stepping/parts.tsx';
import { Table } from '../../ui/table.tsx';
import { Term } from '../../ui/term.tsx';
import { TERMS } from './terms.ts';

const FITS: Record<Candidate['fit'], string> = {
  fits: 'fits',
  'too-many-inputs': 'too many inputs',
  'other-clock': 'other clock',
};

/** More make the picture a tangle. */
const CANDIDATES_DRAWN = 3;

function graphOf(
  history: PackHistory,
  { members, candidates, next }: PackMoment,
  marked: ReadonlyMap<string, string>,
): Graph {
  const { names, inputStart, driverOf } = history;
  const driversOf = (element: number): number[] => [...driverOf.subarray(inputStart[element], inputStart[element + 1])];
  const nodes = new Map<number, GraphNode>();
  const add = (net: number, look: Partial<GraphNode>): void => {
    if (!nodes.has(net)) nodes.set(net, { id: `${net}`, label: names[net], ring: marked.get(names[net]), ...look });
  };
  for (const { element, reason } of members)
    add(element, { shape: 'box', colour: 'accent', filled: true, note: `in the cluster (${reason})` });
  const inside = new Set(nodes.keys());
  for (const { element, score } of candidates.filter(
    (each, rank) => rank < CANDIDATES_DRAWN || each.element === next,
  )) {
    const note = `candidate, score ${formatCost(score)}`;
    add(element, { shape: 'box', colour: 'selected', dashed: element !== next, note });
  }
  const readers = [...nodes.keys()];
  for (const net of [...inside].flatMap(driversOf)) add(net, { note: 'input of the cluster' });
  const edges = readers.flatMap((reader) =>
    driversOf(reader)
      .filter((driver) => driver !== reader)
      .map((driver) => ({
        from: `${driver}`,
        to: `${reader}`,
        dashed: !inside.has(reader),
        ...(inside.has(reader) && inside.has(driver) && { colour: 'accent', bold: true }),
      })),
  );
  return { direction: 'either', nodes: [...nodes.values()], edges };
}

export function OpenCluster({ history, moment }: { history: PackHistory; moment: PackMoment }): ReactNode {
  const { names, clusterSize, clusterInputs } = history;
  const { members, candidates, candidateCount, next } = moment;
  const marked = useMarkedSignals();
  const graph = useMemo(() => graphOf(history, moment, marked), [history, moment, marked]);
  const inputsUsed = members.at(-1)?.inputsUsed ?? 0;
  return (
    <Card
      title="The open cluster"
      lead={
        <>
          It grows from a <Term of={TERMS.seed} /> by <Term of={TERMS.attraction} />, less a price for each input taken,
          and last by <Term of={TERMS.filler}>fillers</Term>.
        </>
      }
    >
      <SteppingScene className="packing-scene">
        <GraphDrawing
          graph={graph}
          name="cluster"
          summary={`The ${members.length} elements of the open cluster, with its inputs and its candidates.`}
          onPick={(id, keys) => pickSignal(names[Number(id)], keys)}
        >
          <Key
            items={[
              ['fill', 'In the cluster', 'accent'],
              ['box', 'Taken next', 'selected'],
              ['dashed-box', 'Candidate', 'selected'],
              ['ring', 'Input', 'muted'],
            ]}
          />
        </GraphDrawing>
        <div className="stepping-column">
          <Figures
            items={[
              ['Elements', `${members.length} of ${clusterSize}`],
              ['Inputs', `${inputsUsed} of ${clusterInputs}`],
              ['Absorbed in all', formatCount(moment.absorbed), TERMS.absorbed],
            ]}
          />
          <ol className="cluster-members" aria-label="Elements of the open cluster">
            {members.map(({ element, reason }) => (
              <li key={element}>
                <SignalButton name={names[element]} />
                {reason !== 'attraction' && <span className="hint"> {reason}</span>}
              </li>
            ))}
          </ol>
          {candidates.length > 0 && (
            <Table label="Candidates" columns={['Candidate', 'Attraction', 'Inputs', 'Score', 'Verdict']}>
              {candidates.map(({ element, attraction, extraInputs, score, fit }) => (
                <tr key={element}>
                  <th scope="row">
                    <SignalButton name={names[element]} />
                  </th>
                  <td>{formatCost(attraction)}</td>
                  <td>{extraInputs < 0 ? `−${-extraInputs}` : `+${extraInputs}`}</td>
                  <td>{formatCost(score)}</td>
                  <td>{element === next && fit === 'fits' ? <strong>next</strong> : FITS[fit]}</td>
                </tr>
              ))}
            </Table>
          )}
          <p className="hint">
            {candidateCount > candidates.length && `The best of ${formatCount(candidateCount)} candidates. `}
            {outlook(history, moment)}
          </p>
        </div>
      </SteppingScene>
    </Card>
  );
}

function outlook(
  { names, clusterOf, clusterSize }: PackHistory,
  { cluster, members, candidates, next }: PackMoment,
): string {
  if (names[next] === undefined) return 'Every element is packed.';
  if (clusterOf[next] === cluster)
    return candidates.some(({ element }) => element === next)
      ? ''
      : `No candidate fits, so ${names[next]} fills a slot.`;
  const why =
    members.length === 0 ? '' : members.length === clusterSize ? 'The cluster is full. ' : 'Nothing more fits. ';
  return `${why}${names[next]} is the next seed.`;
}
