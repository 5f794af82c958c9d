import type { Lesson } from '../../../classroom/lessons/lesson.ts';

const FILES = import.meta.glob<Lesson>('../../../classroom/lessons/course/*.json', { eager: true, import: 'default' });

/** In the order of their files' numbers. The rest of a file's name is in URLs, so it must never change. */
export const COURSE: readonly { readonly id: string; readonly lesson: Lesson }[] = Object.keys(FILES)
  .sort()
  .map((path) => ({ id: path.replace(/^.*\/\d+-|\.json$/g, ''), lesson: FILES[path] }));
