/** The lesson's panel: beside the view on a wide screen, and under it on a narrow one. */
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import type { Lesson } from '../../../classroom/lessons/lesson.ts';
import { overlay } from '../../../classroom/lessons/scene.ts';
import { needsPanel } from '../../../classroom/lessons/scene-snapshot.ts';
import { type Place, usePlace } from '../../state/lesson-place.ts';
import { LinkButton } from '../../ui/button.tsx';
import { Icon } from '../../ui/icon.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { PlaceLink } from '../../views/lessons/place-link.tsx';
import { attemptKey, useAttempts } from '../../views/lessons/progress.ts';
import { linkToShare, loadLesson } from '../../views/lessons/sources.ts';
import { CopyLink } from './copy-link.tsx';
import { Recap } from './recap.tsx';
import { useBorrowedPage } from './stage.ts';
import { StepBody } from './step.tsx';
import './player.css';

export function Player({ place }: { place: Place }): ReactNode {
  useBorrowedPage();
  const [isFolded, setFolded] = useState(false);
  const { data: lesson, error } = useQuery({
    queryKey: ['lesson', place.lesson],
    queryFn: () => loadLesson(place.lesson),
    gcTime: 0,
  });
  return (
    <aside className="lesson" aria-label="Lesson" data-folded={isFolded}>
      <div className="lesson-head">
        <h2>{lesson?.title ?? 'Lesson'}</h2>
        <button
          type="button"
          className="button lesson-fold"
          aria-expanded={!isFolded}
          onClick={() => setFolded(!isFolded)}
        >
          {isFolded ? 'Unfold' : 'Fold'}
        </button>
        <PlaceLink className="icon-button" fragment="#/lessons" aria-label="Leave the lesson" title="Leave the lesson">
          <Icon name="close" />
        </PlaceLink>
      </div>
      {lesson ? (
        <Page key={JSON.stringify(place)} lesson={lesson} id={place.lesson} wanted={place.step} />
      ) : (
        <div className="lesson-body">{error ? <ErrorAlert error={error} /> : <progress aria-label="Loading" />}</div>
      )}
    </aside>
  );
}

const takeFocus = (heading: HTMLElement | null): void => heading?.focus({ preventScroll: true });

function Page({ lesson, id, wanted }: { lesson: Lesson; id: string; wanted: number }): ReactNode {
  const { steps, scene } = lesson;
  const number = Math.min(wanted, steps.length + 1);
  const step = steps.at(number - 1);
  const attempts = useAttempts();
  const isTried = (each: number): boolean => attempts[attemptKey(id, each)]?.wasRight !== undefined;
  const linkOf = useCallback(() => linkToShare({ lesson: id, step: number }, lesson), [id, number, lesson]);
  useEffect(() => usePlace.setState({ linkOf }), [linkOf]);
  const [hasPanel, setPanel] = useState(step !== undefined && needsPanel(step.try, overlay(scene, step.scene).view));
  return (
    <>
      <div className="lesson-body" data-panel={hasPanel}>
        <h3 tabIndex={-1} ref={takeFocus}>
          {step && (
            <span className="hint block">
              Step {number} of {steps.length}
            </span>
          )}
          {step?.title ?? 'What to remember'}
        </h3>
        {step ? (
          <StepBody inLesson={{ scene, step }} attemptId={attemptKey(id, number)} />
        ) : (
          <Recap id={id} lesson={lesson} />
        )}
        <div className="tools lesson-extras hint">
          <LinkButton onClick={() => setPanel(!hasPanel)}>{hasPanel ? 'Hide' : 'Show'} the settings</LinkButton>
          <CopyLink linkOf={linkOf} />
        </div>
      </div>
      <nav className="lesson-foot" aria-label="Steps">
        <ol>
          {steps.map(({ title }, at) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a step is known by its number
            <li key={at}>
              <PlaceLink
                place={{ lesson: id, step: at + 1 }}
                title={title}
                aria-label={`Step ${at + 1}${isTried(at + 1) ? ', done' : ''}: ${title}`}
                aria-current={at + 1 === number && 'step'}
              >
                {isTried(at + 1) ? <Icon name="check" /> : at + 1}
              </PlaceLink>
            </li>
          ))}
        </ol>
        {step && (
          <PlaceLink className={isTried(number) ? 'button primary' : 'button'} place={{ lesson: id, step: number + 1 }}>
            {isTried(number) ? (number === steps.length ? 'Finish' : 'Next') : 'Skip'}
          </PlaceLink>
        )}
      </nav>
    </>
  );
}
