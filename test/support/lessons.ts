import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Lesson } from '../../src/classroom/lessons/lesson.ts';

const pathOf = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const LESSON_V1 = pathOf('test/fixtures/lesson-v1.json');

export const COURSE = readdirSync(pathOf('src'), { recursive: true, encoding: 'utf8' })
  .filter((path) => /^\d+-.*\.json$/.test(basename(path)))
  .sort((a, b) => basename(a).localeCompare(basename(b), 'en'))
  .map((path) => ({
    id: basename(path).replace(/^\d+-|\.json$/g, ''),
    lesson: JSON.parse(readFileSync(pathOf(`src/${path}`), 'utf8')) as Lesson,
  }));

export const LESSONS_DOC = readFileSync(pathOf('docs/teaching.md'), 'utf8');
export const DOC_EXAMPLE = /```json\n(.*?)```/s.exec(LESSONS_DOC)?.[1] ?? '';
