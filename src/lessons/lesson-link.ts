/** A lesson inside a link: its JSON in gzip, whose checksum shows any damage, in URL-safe base64. */
import { gzipSync } from 'fflate';
import { decodeText, encodeText } from '../engine/formats/text.ts';
import { unpack } from '../engine/formats/unpack.ts';
import { FramewiseError } from '../engine/support/errors.ts';
import { fromBase64, toBase64 } from '../project/base64.ts';
import type { Lesson } from './lesson.ts';
import { MAX_LESSON_BYTES } from './read-lesson.ts';

export const LINKED_LESSON = 'The lesson in the link';

export function packLesson(lesson: Lesson): string {
  const base64 = toBase64(gzipSync(encodeText(JSON.stringify(lesson)), { level: 9, mtime: 0 }));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** The text of its file, which is still to be checked. */
export function unpackLesson(packed: string): string {
  try {
    const bytes = fromBase64(packed);
    if (bytes?.[0] === 0x1f) return decodeText(unpack(LINKED_LESSON, bytes, MAX_LESSON_BYTES));
  } catch {
    // Every cause has the same cure.
  }
  throw new FramewiseError(
    `${LINKED_LESSON} is damaged or cut short. Copy all of the link, or ask for the lesson’s file.`,
  );
}
