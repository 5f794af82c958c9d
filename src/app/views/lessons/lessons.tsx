/** The list of lessons, and the way in for a teacher's own. */
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { LINKED_LESSON, unpackLesson } from '../../../classroom/lessons/lesson-link.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { setParameters, useRoute } from '../../state/route.ts';
import { Button } from '../../ui/button.tsx';
import { FileInput } from '../../ui/file-input.tsx';
import { Icon } from '../../ui/icon.tsx';
import { ErrorAlert } from '../../ui/notice.tsx';
import { saveFile } from '../../ui/save-file.ts';
import { COURSE } from './course.ts';
import { PlaceLink } from './place-link.tsx';
import { useFinished } from './progress.ts';
import { startFile, startText } from './sources.ts';
import './lessons.css';

export function Lessons(): ReactNode {
  const finished = useFinished();
  const [dragged, setDragged] = useState(false);
  const { mutate, error } = useMutation({ mutationFn: async (start: () => unknown) => start() });
  const open = ([file]: readonly File[]): void => file && mutate(() => startFile(file));

  const carried = useRoute(({ parameters }) => parameters.lessons?.open);
  useEffect(() => {
    if (carried === undefined) return;
    const step = Math.floor(Number(useRoute.getState().parameters.lessons?.step)) || 1;
    // Otherwise Back would come here, and start the lesson again.
    setParameters({ open: undefined, step: undefined });
    mutate(() => startText(LINKED_LESSON, unpackLesson(carried), step));
  }, [carried, mutate]);

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keyboard's way is the button inside
    <div
      className="welcome course"
      onDragOver={() => setDragged(true)}
      onDragLeave={() => setDragged(false)}
      onDrop={({ dataTransfer }) => {
        setDragged(false);
        open([...dataTransfer.files]);
      }}
    >
      <div>
        <h2>Lessons</h2>
        <p className="welcome-lead">
          Each takes about ten minutes, in the real views. You predict what will happen, try it, and see. Every figure
          is computed as you go, and your own designs are kept for afterwards.
        </p>
      </div>
      <ErrorAlert error={error} />
      <ol className="course-list" aria-label="The course">
        {COURSE.map(({ id, lesson }, at) => (
          <li key={id}>
            <PlaceLink place={{ lesson: id, step: 1 }}>
              <span className="course-number">{at + 1}</span>
              <strong>{lesson.title}</strong>
              <span>{lesson.summary}</span>
              <span className="hint">
                {finished[id] ? (
                  <>
                    <Icon name="check" /> Finished
                  </>
                ) : (
                  `${formatCountOf(lesson.steps.length, 'step')} · ${lesson.minutes} minutes`
                )}
              </span>
            </PlaceLink>
          </li>
        ))}
      </ol>
      <section className="course-own" aria-labelledby="own-lesson" data-dragged={dragged}>
        <h3 id="own-lesson">A lesson of your own</h3>
        <p className="hint">
          A lesson is a JSON file, which the manual’s page on lessons describes. Drop one here to start it. Its “Copy
          link” then gives a link that carries the whole lesson to your students.
        </p>
        <div className="tools">
          <FileInput label="Open a lesson file" className="button" onFiles={open}>
            Open a lesson file…
          </FileInput>
          <Button
            icon="download"
            onClick={() => saveFile('lesson.json', `${JSON.stringify(COURSE[0].lesson, undefined, 2)}\n`)}
          >
            Lesson 1, to start from
          </Button>
        </div>
      </section>
    </div>
  );
}
