import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { LONGEST_NAME } from '../../../classroom/exercises/answer-file.ts';
import { KINDS, type Kind } from '../../../classroom/exercises/exercise.ts';
import { type AnyPuzzle, canonicalSeed } from '../../../classroom/exercises/puzzles.ts';
import { useWorkerJob } from '../../state/jobs/use-job.ts';
import { setParameters, useParameter } from '../../state/route.ts';
import { LinkButton } from '../../ui/button.tsx';
import { Card } from '../../ui/card.tsx';
import { Segmented } from '../../ui/choices.tsx';
import { FileInput } from '../../ui/file-input.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { TextField } from '../../ui/text-field.tsx';
import { Desk } from './desk.tsx';
import { setWork, useExercises, withAnswer } from './store.ts';
import { TASKS } from './tasks.tsx';
import { EXERCISE_WORKER } from './worker.ts';
import './exercises.css';

const KIND_LABELS: Record<Kind, string> = {
  place: 'Place',
  route: 'Route',
  path: 'Path',
  cover: 'Cover',
  pins: 'Pins',
};
/** For someone who has given neither a name nor a seed. */
const FIRST_SEED = '1';

const workKey = (kind: Kind, seed: string): string => `${kind} ${canonicalSeed(seed)}`;

/** What was on the puzzle stays one Undo away. */
async function openAnswer(file: File): Promise<void> {
  const { kind, seed, student, answer, hints } = await EXERCISE_WORKER.run((api) => api.openAnswer(file));
  const key = workKey(kind, seed);
  const present = useExercises.getState().work[key] ?? { answer, hints, earlier: [] };
  setWork(key, { ...withAnswer(present, answer), hints: Math.max(hints, present.hints) });
  useExercises.setState({ student });
  setParameters({ kind, seed: seed === student ? undefined : seed });
}

export function Exercises(): ReactNode {
  const [kind] = useParameter<Kind>('kind', 'place', KINDS);
  const [given, setSeed] = useParameter('seed', '');
  const student = useExercises((state) => state.student).slice(0, LONGEST_NAME);
  const seed = given.trim().slice(0, LONGEST_NAME) || student || FIRST_SEED;
  const key = workKey(kind, seed);
  const { result: puzzle, error } = useWorkerJob(
    EXERCISE_WORKER,
    ['exercise', key],
    'at once',
    (api): Promise<AnyPuzzle> => api.puzzleFor(kind, seed),
  );
  const opening = useMutation({ mutationFn: openAnswer });
  const rename = (name: string): void => {
    // A puzzle that is being worked on must not vanish when its solver signs it.
    if (key in useExercises.getState().work && workKey(kind, name) !== key) setSeed(seed);
    useExercises.setState({ student: name });
  };
  const short = (take: (text: string) => void) => (text: string) => {
    if (text.length > LONGEST_NAME) return `At most ${LONGEST_NAME} characters.`;
    take(text);
  };
  return (
    <>
      <Card
        title="Exercises"
        lead="Do by hand what the compiler does. Your name is the seed of puzzles that are yours alone."
        tools={
          <FileInput label="Open an answer" className="button" onFiles={([file]) => opening.mutate(file)}>
            Open an answer
          </FileInput>
        }
      >
        <div className="exercise-choices">
          <Segmented
            label="Exercise"
            value={kind}
            labels={KIND_LABELS}
            onChange={(own) => setParameters({ kind: own })}
          />
          <TextField label="Your name or number" value={student} onCommit={short(rename)} />
          <TextField label="Seed" value={given} placeholder={student || FIRST_SEED} onCommit={short(setSeed)} />
        </div>
        {student !== '' && canonicalSeed(seed) !== canonicalSeed(student) && (
          <p className="hint">
            This is the puzzle of the seed “{seed}”, and a saved answer will say so.{' '}
            <LinkButton onClick={() => setSeed('')}>Go to your own</LinkButton>
          </p>
        )}
        <ErrorAlert error={opening.error} />
      </Card>
      <Card title={TASKS[kind].title} busy={puzzle === undefined && error === null}>
        <p className="exercise-task">{TASKS[kind].task}</p>
        <ErrorAlert error={error} />
        {puzzle && <Desk key={key} workKey={key} puzzle={puzzle} seed={seed} student={student} />}
      </Card>
    </>
  );
}
