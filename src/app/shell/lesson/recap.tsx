import { type ReactNode, useEffect } from 'react';
import type { EXERCISES, Lesson } from '../../../classroom/lessons/lesson.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { goTo } from '../../state/lesson-place.ts';
import { LinkButton } from '../../ui/button.tsx';
import { COURSE } from '../../views/lessons/course.ts';
import { PlaceLink } from '../../views/lessons/place-link.tsx';
import { attemptKey, forgetAttempts, useAttempts, useFinished } from '../../views/lessons/progress.ts';
import { Paragraphs } from './words.tsx';

const EXERCISE_WORDS: Record<(typeof EXERCISES)[number], string> = {
  place: 'place by hand',
  route: 'route a net',
  path: 'find the critical path',
  cover: 'cover a graph',
  pins: 'reorder pins',
};

export function Recap({ id, lesson }: { id: string; lesson: Lesson }): ReactNode {
  const { steps, recap = [], exercise } = lesson;
  const attempts = useAttempts();
  const results = steps.map((_, at) => attempts[attemptKey(id, at + 1)]?.wasRight);
  const skipped = results.indexOf(undefined);
  useEffect(() => {
    if (skipped < 0) useFinished.setState({ [id]: true });
  }, [id, skipped]);
  const number = COURSE.findIndex((each) => each.id === id);
  const next = number < 0 ? undefined : COURSE[number + 1];
  const startAgain = (): void => {
    forgetAttempts(id, steps.length);
    goTo({ lesson: id, step: 1 });
  };

  return (
    <>
      <div className="lesson-recap">
        <Paragraphs list={recap} factOf={() => Number.NaN} />
      </div>
      {skipped < 0 ? (
        <p>
          <strong>Lesson finished.</strong> You foresaw {results.filter(Boolean).length} of{' '}
          {formatCountOf(steps.length, 'result')}.
        </p>
      ) : (
        <p>
          <PlaceLink place={{ lesson: id, step: skipped + 1 }}>Step {skipped + 1}</PlaceLink> is still to do.
        </p>
      )}
      {exercise && (
        <PlaceLink className="lesson-option" fragment={`#/exercises?kind=${exercise}`}>
          Exercise: {EXERCISE_WORDS[exercise]}
        </PlaceLink>
      )}
      {next && (
        <PlaceLink className="lesson-option" place={{ lesson: next.id, step: 1 }}>
          Next lesson: {next.lesson.title}
        </PlaceLink>
      )}
      <PlaceLink className="lesson-option" fragment="#/lessons">
        All lessons
      </PlaceLink>
      <p className="hint">
        Leaving brings back the designs and settings that you had.{' '}
        <LinkButton onClick={startAgain}>Start this lesson again</LinkButton>
      </p>
    </>
  );
}
