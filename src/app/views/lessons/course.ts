import '../../../labs/topics.ts';
import { type Lesson, scenesOf } from '../../../classroom/lessons/lesson.ts';
import { lessonViews } from '../../../classroom/lessons/scene.ts';

const FILES = import.meta.glob<Lesson>(['../../../classroom/lessons/course/*.json', '../../../labs/*/lesson/*.json'], {
  eager: true,
  import: 'default',
});

/** A lesson may visit several labs. */
function hasItsViews({ scene, steps }: Lesson): boolean {
  const scenes = steps.flatMap((step) => [...scenesOf({ scene, step }).values()]);
  return scenes.every(({ view = '' }) => lessonViews().includes(view));
}

/** In the order of their files' numbers. The rest of a file's name is in URLs, so it must never change. */
export const COURSE: readonly { readonly id: string; readonly lesson: Lesson }[] = Object.entries(FILES)
  .map(([path, lesson]) => ({ name: path.replace(/^.*\/|\.json$/g, ''), lesson }))
  .filter(({ lesson }) => hasItsViews(lesson))
  .sort((a, b) => a.name.localeCompare(b.name, 'en'))
  .map(({ name, lesson }) => ({ id: name.replace(/^\d+-/, ''), lesson }));
