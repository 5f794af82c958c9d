import { type ReactNode, type Ref, useImperativeHandle, useMemo } from 'react';
import { type Match, search } from '../../../flow/presentation/search.ts';
import { useCompiled } from '../../state/jobs/use-compiled.tsx';
import { useBitstreams } from '../../state/request.ts';
import type { Selected } from '../../state/selection.ts';
import { selectionOfBit, selectionOfNode } from '../../ui/fabric/marks.ts';
import { type FocusedScene, useScene } from '../../ui/fabric/use-scene.ts';

const MOST_MATCHES = 9;

export interface Results {
  readonly count: number;
  selectionAt(index: number): Selected | undefined;
}

interface Props {
  readonly id: string;
  readonly text: string;
  readonly active: number;
  readonly onChoose: (index: number, keys: { shiftKey: boolean }) => void;
  readonly ref: Ref<Results>;
}

function selectionOf({ picture, designs }: FocusedScene, { name, node, frame, bit }: Match): Selected {
  if (node !== undefined) return selectionOfNode(picture, designs, node);
  if (bit !== undefined) return selectionOfBit(picture, designs, bit);
  return frame === undefined ? { kind: 'signal', name } : { kind: 'frame', frame };
}

export function SearchResults({ id, text, active, onChoose, ref }: Props): ReactNode {
  const { scene } = useScene();
  const state = useCompiled()?.state;
  const matches = useMemo(() => (scene ? search(scene, text, MOST_MATCHES) : []), [scene, text]);
  useImperativeHandle(ref, () => ({
    count: matches.length,
    selectionAt: (index) => scene && matches[index] && selectionOf(scene, matches[index]),
  }));
  const { designs: bitstreams, conflict } = useBitstreams();
  const waiting =
    bitstreams.length > 0
      ? (conflict ?? 'Decoding the bitstreams…')
      : state === 'failed' || state === 'idle'
        ? 'The designs were not compiled to the end.'
        : 'Compiling the designs…';
  return (
    <>
      <div id={id} role="listbox" aria-label="Matches" hidden={matches.length === 0}>
        {matches.map((match, index) => (
          <div
            key={`${match.what} ${match.name}`}
            id={`${id}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onMouseDown={(event) => {
              event.preventDefault();
              onChoose(index, event);
            }}
          >
            <span>{match.name}</span>{' '}
            <span className="hint">
              {match.what}
              {match.designs && ` in ${match.designs.map((at) => scene?.designs[at].letter).join(' and ')}`}
            </span>
          </div>
        ))}
      </div>
      {matches.length === 0 && (
        <p className="hint" aria-live="polite">
          {scene ? `Nothing has that name. Try a signal, ${scene.picture.words.examples}.` : waiting}
        </p>
      )}
    </>
  );
}
