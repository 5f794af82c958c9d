/** Where a lesson comes from: the course, a file on this site, or a file or link that was opened in this tab. */

import type { Lesson } from '../../../classroom/lessons/lesson.ts';
import { packLesson } from '../../../classroom/lessons/lesson-link.ts';
import { checkLessonSize, readLesson } from '../../../classroom/lessons/read-lesson.ts';
import { FramewiseError, inputError } from '../../../core/support/errors.ts';
import { decodeText } from '../../../formats/text.ts';
import { EMBED_PARAMETER } from '../../state/embedded.ts';
import { goTo, type Place, placeLink } from '../../state/lesson-place.ts';
import { readFile } from '../../state/workers/worker.ts';
import { COURSE } from './course.ts';
import { useOpened } from './progress.ts';

const OPENED = 'opened-';

/** Checks the lesson, and starts it. A file that has been edited is another lesson, without the last one's answers. */
export function startText(name: string, text: string, step = 1): void {
  readLesson(name, text);
  const opened = useOpened.getState();
  const known = Object.keys(opened).find((key) => opened[key].text === text);
  const lesson = known ?? `${OPENED}${Date.now().toString(36)}`;
  useOpened.setState({ [lesson]: { name, text } });
  goTo({ lesson, step });
}

export async function startFile(file: File): Promise<void> {
  checkLessonSize(file.name, file.size);
  startText(file.name, decodeText((await readFile(file)).bytes));
}

async function fetchText(path: string): Promise<string> {
  const url = URL.canParse(path, location.href) ? new URL(path, location.href) : undefined;
  if (url?.origin !== location.origin) throw inputError(path, undefined, 'a lesson’s file must be on this site');
  const response = await fetch(url, { cache: 'no-cache' }).catch(() => {
    throw inputError(path, undefined, 'it cannot be fetched; the network may be down');
  });
  if (!response.ok) throw inputError(path, undefined, `the server answered ${response.status}`);
  return response.text();
}

export async function loadLesson(id: string): Promise<Lesson> {
  const own = COURSE.find((each) => each.id === id);
  if (own) return own.lesson;
  if (id.endsWith('.json')) return readLesson(id, await fetchText(id));
  if (!id.startsWith(OPENED)) throw new FramewiseError(`There is no lesson called “${id}”.`);
  const opened = useOpened.getState()[id];
  if (opened) return readLesson(opened.name, opened.text);
  throw new FramewiseError(
    'This lesson was opened from a file or a link in another tab. Open that again. To pass a lesson on, use its “Copy link” button.',
  );
}

/** One that works in any browser: it names the lesson, or else carries it. */
export function linkToShare(place: Place, lesson: Lesson): string {
  const link = place.lesson.startsWith(OPENED)
    ? placeLink(undefined, `#/lessons?step=${place.step}&open=${packLesson(lesson)}`)
    : placeLink(place);
  const url = new URL(link, location.href);
  url.searchParams.delete(EMBED_PARAMETER);
  return url.href;
}
