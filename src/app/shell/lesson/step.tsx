/** One step of a lesson: read, predict, try, see. */
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useEffectEvent, useMemo, useState } from 'react';
import type { LessonApi } from '../../../../workers/lesson.ts';
import { isRight, type Step, type StepInLesson } from '../../../classroom/lessons/lesson.ts';
import { hasStrayed, isDone, snapshotOf } from '../../../classroom/lessons/scene-snapshot.ts';
import type { WorkedStep } from '../../../classroom/lessons/work-out.ts';
import { messageOf } from '../../../core/support/errors.ts';
import { prefersReducedMotion } from '../../state/theme.ts';
import { workerEntry } from '../../state/workers/worker-entry.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Icon } from '../../ui/icon.tsx';
import { Alert, ErrorAlert } from '../../ui/notice.tsx';
import { type Attempt, useAttempts } from '../../views/lessons/progress.ts';
import { usePointer } from './pointer.ts';
import { Guess, Guessed, Verdict } from './prediction.tsx';
import { show, usePage } from './stage.ts';
import { Paragraphs, Sentence } from './words.tsx';

const WORKER = workerEntry<LessonApi>(
  () => new Worker(new URL('../../../../workers/lesson.ts', import.meta.url), { type: 'module' }),
);

export function StepBody({ inLesson, attemptId }: { inLesson: StepInLesson; attemptId: string }): ReactNode {
  const { data, error, refetch } = useQuery({
    queryKey: ['lesson step', inLesson],
    queryFn: ({ signal }) => WORKER.run((api) => api.workOut(inLesson), signal),
  });
  if (data) return <Experiment step={inLesson.step} worked={data} attemptId={attemptId} />;
  if (error === null) return <progress aria-label="Computing this step’s figures" />;
  return <Alert onRetry={refetch}>This step’s figures cannot be computed. {messageOf(error)}</Alert>;
}

/** Brings a part that has just appeared into sight, within the lesson alone. */
function reveal(part: HTMLElement | null): void {
  const behavior = prefersReducedMotion() ? 'auto' : 'smooth';
  part?.closest('.lesson-body')?.scrollTo({ top: part.offsetTop - 12, behavior });
  // The button that was pressed has gone. If the focus is in the view, it stays there.
  if (document.activeElement === document.body) part?.focus({ preventScroll: true });
}

function Experiment({ step, worked, attemptId }: { step: Step; worked: WorkedStep; attemptId: string }): ReactNode {
  const { predict, try: task } = step;
  const factOf = (name: string) => worked.facts[name] ?? Number.NaN;
  const { guess, wasRight }: Attempt = useAttempts((attempts) => attempts[attemptId]) ?? {};
  const hasTried = wasRight !== undefined;
  const [wasTried] = useState(hasTried);
  const scenes = useMemo(() => ({ before: snapshotOf(worked.before), after: snapshotOf(worked.after) }), [worked]);

  const [isStaged, setStaged] = useState(false);
  const [failure, setFailure] = useState<Error | null>(null);
  useEffect(() => {
    const leaving = new AbortController();
    show(wasTried ? scenes.after : scenes.before, leaving.signal).then(() => {
      if (leaving.signal.aborted) return;
      if (!wasTried) scrollTo(0, 0);
      setStaged(true);
    }, setFailure);
    return () => leaving.abort();
  }, [scenes, wasTried]);

  const done = usePage(({ page }) => isStaged && page !== undefined && isDone(task, scenes, page));
  const strayed = usePage(({ page }) => isStaged && page !== undefined && hasStrayed(task, scenes, page));
  const conclude = (): void => {
    if (guess !== undefined)
      useAttempts.setState({ [attemptId]: { guess, wasRight: isRight(predict, guess, factOf) } });
  };
  const notice = useEffectEvent(conclude);
  const isTrying = guess !== undefined && !hasTried;
  useEffect(() => {
    if (isTrying && done) notice();
  }, [isTrying, done]);
  const purpose = hasTried ? 'look' : isTrying ? 'use' : 'cover';
  usePointer(isStaged ? { cover: predict.cover, use: task.point, look: step.look }[purpose] : undefined, purpose);

  if (!isStaged) return failure ? <ErrorAlert error={failure} /> : <progress aria-label="Setting up the view" />;
  const reset = (): Promise<void> => show(hasTried ? scenes.after : scenes.before).catch(setFailure);
  return (
    <>
      <Paragraphs list={step.read} factOf={factOf} />
      <section className="lesson-part" aria-label="Predict">
        <h4>Predict</h4>
        <p className="lesson-question">
          <Sentence text={predict.question} factOf={factOf} />
        </p>
        {guess === undefined ? (
          <Guess {...{ predict, factOf }} onGuess={(guess) => useAttempts.setState({ [attemptId]: { guess } })} />
        ) : (
          <Guessed {...{ predict, factOf, guess }} />
        )}
      </section>
      {guess !== undefined && (
        <section className="lesson-part" aria-label="Try" tabIndex={-1} ref={hasTried ? undefined : reveal}>
          <h4>Try {hasTried && <Icon name="check" />}</h4>
          <p>
            <Sentence text={task.task} factOf={factOf} />
          </p>
          {!hasTried && (
            <div className="tools">
              <Button onClick={() => show(scenes.after).then(conclude, setFailure)}>Show me</Button>
              <span className="hint">or do it yourself, and the lesson goes on.</span>
            </div>
          )}
        </section>
      )}
      <div aria-live="polite">
        {guess !== undefined && hasTried && (
          <section className="lesson-part" aria-label="See" tabIndex={-1} ref={wasTried ? undefined : reveal}>
            <h4>See</h4>
            <Verdict {...{ predict, factOf, guess }} />
            <Paragraphs list={step.see} factOf={factOf} />
          </section>
        )}
      </div>
      <ErrorAlert error={failure} />
      <p className="hint">
        {(strayed || (hasTried && !done && task.until !== 'changed')) &&
          'The view is no longer as this step has it, so its figures may differ. '}
        <LinkButton onClick={reset}>Reset the view</LinkButton>
      </p>
    </>
  );
}
