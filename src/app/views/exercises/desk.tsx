import { type KeyboardEvent, type ReactNode, useMemo, useState } from 'react';
import { writeAnswer } from '../../../classroom/exercises/answer-file.ts';
import type { Attempt, Verdict } from '../../../classroom/exercises/exercise.ts';
import { tenthsText } from '../../../classroom/exercises/path.ts';
import { type AnyPuzzle, EXERCISES, fingerprintOf } from '../../../classroom/exercises/puzzles.ts';
import { useWorkerJob } from '../../state/jobs/use-job.ts';
import { Button } from '../../ui/button.tsx';
import { Icon } from '../../ui/icon.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { saveFile } from '../../ui/save-file.ts';
import type { BoardProps } from './board.tsx';
import { CoverBoard } from './cover-board.tsx';
import { PathBoard } from './path-board.tsx';
import { PinsBoard } from './pins-board.tsx';
import { PlaceBoard } from './place-board.tsx';
import { RouteBoard } from './route-board.tsx';
import { setWork, useExercises, type Work, withAnswer } from './store.ts';
import { TASKS } from './tasks.tsx';
import { EXERCISE_WORKER } from './worker.ts';

interface Props {
  readonly workKey: string;
  readonly puzzle: AnyPuzzle;
  readonly seed: string;
  readonly student: string;
}

const HEADLINES: Record<Verdict['outcome'], string> = { correct: 'Correct.', wrong: 'Not yet.', illegal: 'Not legal.' };

function PuzzleBoard({ puzzle, ...props }: BoardProps<AnyPuzzle>): ReactNode {
  switch (puzzle.kind) {
    case 'place':
      return <PlaceBoard puzzle={puzzle} {...props} />;
    case 'route':
      return <RouteBoard puzzle={puzzle} {...props} />;
    case 'path':
      return <PathBoard puzzle={puzzle} {...props} />;
    case 'cover':
      return <CoverBoard puzzle={puzzle} {...props} />;
    case 'pins':
      return <PinsBoard puzzle={puzzle} {...props} />;
  }
}

/** Stored work can come from a link, so it may not fit. */
function useWork(key: string, puzzle: AnyPuzzle): Work {
  const stored = useExercises(({ work }) => work[key]);
  return useMemo(() => {
    const fits = (attempt: Attempt): boolean => EXERCISES[puzzle.kind].misfit(puzzle, attempt) === undefined;
    return stored && fits(stored.answer)
      ? { ...stored, earlier: stored.earlier.filter(fits) }
      : { answer: puzzle.start, hints: 0, earlier: [] };
  }, [stored, puzzle]);
}

/** One puzzle: its picture, its score, and what can be done about it. */
export function Desk({ workKey, puzzle, seed, student }: Props): ReactNode {
  const { kind } = puzzle;
  const work = useWork(workKey, puzzle);
  const { answer, earlier } = work;
  const verdict = useMemo(() => EXERCISES[kind].judge(puzzle, answer), [kind, puzzle, answer]);
  // A verdict and hints are about one attempt, and go when it changes.
  const fresh = { about: String(answer), isChecked: false, hints: 0, triedToSave: false };
  const [latest, setAsked] = useState(fresh);
  const asked = latest.about === fresh.about ? latest : fresh;
  const hinting = useWorkerJob(EXERCISE_WORKER, ['exercise-hints', workKey, answer], 'on demand', (api) =>
    api.hints(puzzle, answer),
  );
  const hints = useMemo(() => hinting.result?.slice(0, asked.hints) ?? [], [hinting.result, asked.hints]);
  const marks = useMemo(() => hints.at(-1)?.marks ?? [], [hints]);
  const canHint = asked.hints < (hinting.result?.length ?? 1);

  const change = (attempt: Attempt): void => setWork(workKey, withAnswer(work, attempt));
  const undo = (): void => {
    const before = earlier.at(-1);
    if (before !== undefined) setWork(workKey, { ...work, answer: before, earlier: earlier.slice(0, -1) });
  };
  const check = (): void => setAsked({ ...asked, isChecked: true });
  const hint = (): void => {
    if (verdict.outcome === 'correct') check();
    else {
      if (hinting.result === undefined) hinting.start();
      if (!canHint) return;
      setAsked({ ...asked, hints: asked.hints + 1 });
      setWork(workKey, { ...work, hints: work.hints + 1 });
    }
  };
  const save = (): void => {
    setAsked({ ...asked, triedToSave: true });
    if (student === '') return;
    const text = writeAnswer({ kind, seed, student, fingerprint: fingerprintOf(puzzle), hints: work.hints, answer });
    saveFile(`${[...(student.match(/[\p{L}\p{N}]+/gu) ?? []), kind].join('-')}.answer.json`, text);
  };
  const undoByKey = (event: KeyboardEvent): void => {
    if (event.key !== 'z' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    undo();
  };
  // Not `disabled`, which would drop the focus of whoever just pressed it.
  const button = (label: string, onClick: () => void, isLive = true): ReactNode => (
    <Button aria-disabled={!isLive} onClick={onClick}>
      {label}
    </Button>
  );
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: a shortcut for the Undo button, from any control within
    <div className="exercise-desk" onKeyDown={undoByKey}>
      <div className="exercise-picture">
        <PuzzleBoard puzzle={puzzle} attempt={answer} marks={marks} onChange={change} />
      </div>
      <div className="exercise-side">
        <div className="exercise-score">
          <span className="hint">{TASKS[kind].scoreLabel}</span>
          <output aria-label={TASKS[kind].scoreLabel}>
            {kind === 'path' ? tenthsText(verdict.score) : verdict.score}
          </output>
          <span>{TASKS[kind].goal(puzzle.target)}</span>
        </div>
        <div className="tools">
          <Button primary onClick={check}>
            Check
          </Button>
          {button('Hint', hint, canHint)}
          {button('Undo', undo, earlier.length > 0)}
          {button('Reset', () => change(puzzle.start), String(puzzle.start) !== fresh.about)}
        </div>
        <div role="status" aria-label="Verdict">
          {asked.isChecked && (
            <p className="exercise-verdict" data-outcome={verdict.outcome}>
              <Icon name={verdict.outcome === 'correct' ? 'check' : 'warning'} />
              <span>
                <strong>{HEADLINES[verdict.outcome]}</strong> {verdict.reason}
              </span>
            </p>
          )}
        </div>
        <ol className="exercise-hints" aria-label="Hints" aria-live="polite">
          {hints.map(({ text }) => (
            <li key={text}>{text}</li>
          ))}
        </ol>
        <ErrorAlert error={hinting.error} />
        <div className="exercise-saving">
          <Button icon="download" onClick={save}>
            Save the answer
          </Button>
          {asked.triedToSave && student === '' ? (
            <p className="problem" role="alert">
              Give your name or number first, at the top of the page.
            </p>
          ) : (
            <p className="hint">A small file to hand in. It records how many hints you took: {work.hints}.</p>
          )}
        </div>
      </div>
    </div>
  );
}
