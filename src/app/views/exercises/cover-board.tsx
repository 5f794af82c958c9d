import { type ReactNode, useMemo } from 'react';
import { COVER_INPUTS, type CoverPuzzle, isTooWide, lutsOf } from '../../../classroom/exercises/cover.ts';
import { NET_COLOURS } from '../../state/selection.ts';
import { Button } from '../../ui/button.tsx';
import type { Graph } from '../../ui/graph/graph.ts';
import { GraphDrawing } from '../../ui/graph/graph-drawing.tsx';
import { Table } from '../../ui/table.tsx';
import type { BoardProps } from './board.tsx';

/** A LUT keeps its colour while others come and go. */
const colourOf = (root: number): string => NET_COLOURS[root % NET_COLOURS.length];

export function CoverBoard({ puzzle, attempt, marks, onChange }: BoardProps<CoverPuzzle>): ReactNode {
  const { names, reads, start: outputs } = puzzle;
  const luts = useMemo(() => lutsOf(puzzle, attempt), [puzzle, attempt]);
  const graph = useMemo(
    (): Graph => ({
      nodes: names.map((name, node) => {
        const ring = marks.includes(name) ? 'flip' : undefined;
        const lut = luts.find(({ root }) => root === node);
        if (node < COVER_INPUTS) return { id: name, label: name, shape: 'box', note: 'an input' };
        if (lut === undefined) return { id: name, label: name, ring, note: 'a gate' };
        const isWide = isTooWide(lut);
        const note = `${outputs.includes(name) ? 'an output, and ' : ''}a LUT of ${lut.leaves.length} inputs`;
        const colour = isWide ? 'danger' : colourOf(node);
        return { id: name, label: name, ring, note, colour, filled: !isWide, dashed: isWide };
      }),
      edges: reads.flatMap((fanins, node) => fanins.map((fanin) => ({ from: names[fanin], to: names[node] }))),
      regions: luts
        .filter((lut) => !isTooWide(lut))
        .map(({ root, gates }) => ({ nodes: gates.map((gate) => names[gate]), colour: colourOf(root) })),
    }),
    [names, reads, outputs, luts, marks],
  );
  const gates = names.slice(COVER_INPUTS);
  const toggle = (name: string): void => {
    if (!outputs.includes(name)) onChange(gates.filter((gate) => attempt.includes(gate) !== (gate === name)));
  };
  const namesOf = (nodes: readonly number[]): string => nodes.map((node) => names[node]).join(' ');
  return (
    <>
      <GraphDrawing
        graph={graph}
        name="cover"
        summary={`A graph of ${gates.length} gates, with LUTs at ${attempt.join(', ')}.`}
        onPick={toggle}
      >
        <span className="hint">Filled: a LUT that fits. Dashed: one with too many inputs.</span>
      </GraphDrawing>
      <fieldset className="exercise-steps">
        <legend className="hint">LUTs at</legend>
        {gates.map((gate) => (
          <Button
            key={gate}
            title={outputs.includes(gate) ? 'An output always has a LUT' : undefined}
            aria-pressed={attempt.includes(gate)}
            aria-disabled={outputs.includes(gate)}
            data-marked={marks.includes(gate)}
            onClick={() => toggle(gate)}
          >
            {gate}
          </Button>
        ))}
      </fieldset>
      <Table label="Your LUTs" columns={['LUT', 'Holds', 'Reads', 'Inputs']}>
        {luts.map((lut) => (
          <tr key={lut.root}>
            <th scope="row">{names[lut.root]}</th>
            <td>{namesOf(lut.gates)}</td>
            <td>{namesOf(lut.leaves)}</td>
            <td className={isTooWide(lut) ? 'problem' : undefined}>
              {lut.leaves.length}
              {isTooWide(lut) && ', too many'}
            </td>
          </tr>
        ))}
      </Table>
    </>
  );
}
