/** A lesson inside a link. */

import { FramewiseError } from '../../core/support/errors.ts';
import { packForUrl, unpackFromUrl } from '../../flow/project/packed-text.ts';
import { encodeText } from '../../formats/text.ts';
import type { Lesson } from './lesson.ts';
import { MAX_LESSON_BYTES } from './read-lesson.ts';

export const LINKED_LESSON = 'The lesson in the link';

export function packLesson(lesson: Lesson): string {
  return packForUrl(encodeText(JSON.stringify(lesson)));
}

/** The text of its file, which is still to be checked. */
export function unpackLesson(packed: string): string {
  const text = unpackFromUrl(packed, MAX_LESSON_BYTES);
  if (text !== undefined) return text;
  throw new FramewiseError(
    `${LINKED_LESSON} is damaged or cut short. Copy all of the link, or ask for the lesson’s file.`,
  );
}
