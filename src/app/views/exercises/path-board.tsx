import { type ReactNode, useMemo } from 'react';
import {
  blocksOn,
  canStart,
  connectionNs,
  type PathPuzzle,
  readersOf,
  tenthsText,
} from '../../../classroom/exercises/path.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { Button } from '../../ui/button.tsx';
import type { Graph } from '../../ui/graph/graph.ts';
import { GraphDrawing } from '../../ui/graph/graph-drawing.tsx';
import type { BoardProps } from './board.tsx';

const NOTES = { input: 'an input pad', lut: 'a LUT', 'flip-flop': 'a LUT and its flip-flop', output: 'an output pad' };

export function PathBoard({ puzzle, attempt, marks, onChange }: BoardProps<PathPuzzle>): ReactNode {
  const { blocks } = puzzle;
  const path = blocksOn(puzzle, attempt);
  const last = path.at(-1);
  const next =
    last === undefined ? upTo(blocks.length).filter((block) => canStart(blocks[block])) : readersOf(blocks, last);
  const graph = useMemo(
    (): Graph => ({
      direction: 'right',
      nodes: blocks.map(({ name, role }) => ({
        id: name,
        label: role === 'flip-flop' ? `${name} FF` : name,
        shape: role === 'lut' ? 'round' : 'box',
        colour: attempt.includes(name) ? 'accent' : role === 'flip-flop' ? 'design-a' : undefined,
        filled: attempt.includes(name),
        ring: marks.includes(name) ? 'flip' : undefined,
        note: NOTES[role],
      })),
      edges: blocks.flatMap(({ name: to, reads, delaysNs }) =>
        reads.map((read, input) => {
          const from = blocks[read].name;
          const bold = attempt[attempt.indexOf(to) - 1] === from;
          return { from, to, label: delaysNs[input].toFixed(1), bold, colour: bold ? 'accent' : undefined };
        }),
      ),
    }),
    [blocks, attempt, marks],
  );
  /** A block on the path is taken back. Any other continues from the last block that it reads, or starts anew. */
  const choose = (name: string): void => {
    const block = blocks[blocksOn(puzzle, [name])[0]];
    const fork = path.findLastIndex((each) => block.reads.includes(each));
    if (attempt.includes(name)) onChange(attempt.slice(0, attempt.indexOf(name)));
    else onChange([...attempt.slice(0, fork + 1), name]);
  };
  return (
    <>
      <GraphDrawing
        graph={graph}
        name="critical-path"
        summary={`A circuit of ${blocks.length} blocks. Your path: ${attempt.join(', ') || 'none yet'}.`}
        onPick={choose}
      />
      <fieldset className="exercise-steps">
        <legend className="hint">{last === undefined ? 'Start at' : 'Your path, and where it can go'}</legend>
        {[...path, ...next].map((block) => {
          const { name } = blocks[block];
          const isOn = path.includes(block);
          return (
            <Button key={name} aria-pressed={isOn} data-marked={marks.includes(name)} onClick={() => choose(name)}>
              {name}
              {!isOn && last !== undefined && (
                <span className="hint"> {tenthsText(connectionNs(blocks, last, block))}</span>
              )}
            </Button>
          );
        })}
      </fieldset>
    </>
  );
}
