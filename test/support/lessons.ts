import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readLesson } from '../../src/classroom/lessons/read-lesson.ts';

const pathOf = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const LESSON_V1 = pathOf('test/fixtures/lesson-v1.json');

/** Read from their files and checked, as a teacher's are. */
export const COURSE = readdirSync(pathOf('src/classroom/lessons/course'))
  .sort()
  .map((name) => ({
    id: name.replace(/^\d+-|\.json$/g, ''),
    lesson: readLesson(name, readFileSync(pathOf(`src/classroom/lessons/course/${name}`), 'utf8')),
  }));

export const LESSONS_DOC = readFileSync(pathOf('docs/lessons.md'), 'utf8');
export const DOC_EXAMPLE = /```json\n(.*?)```/s.exec(LESSONS_DOC)?.[1] ?? '';
