import '../../../src/labs/measures.ts';
import { expect, test } from 'vitest';
import { COURSE as OFFERED } from '../../../src/app/views/lessons/course.ts';
import { answerOf } from '../../../src/classroom/lessons/lesson.ts';
import { readLesson } from '../../../src/classroom/lessons/read-lesson.ts';
import { hasStrayed, isDone, snapshotOf } from '../../../src/classroom/lessons/scene-snapshot.ts';
import { workOut } from '../../../src/classroom/lessons/work-out.ts';
import { COURSE } from '../../support/lessons.ts';

test('the lessons keep the names that are in links', () => {
  expect(COURSE.map(({ id }) => id).join(' ')).toBe(
    'fabric mapping packing annealing timing routing frames reconfiguration parameters merging lehmer',
  );
});

test('the page offers them all, and each passes the checks that a teacher’s does', () => {
  expect(OFFERED).toEqual(COURSE);
  for (const { id, lesson } of COURSE) expect(readLesson(id, JSON.stringify(lesson))).toEqual(lesson);
});

/** These compile the most. The browser's test works through them all the same. */
const SLOW = ['frames', 'reconfiguration', 'parameters', 'lehmer'];

test.each(COURSE.filter(({ id }) => !SLOW.includes(id)))(
  'each step of $id has its figures, one right answer, and something to do',
  async ({ lesson }) => {
    for (const step of lesson.steps) {
      const { facts, before, after } = await workOut({ scene: lesson.scene, step });
      const missing = Object.entries(facts).filter(([, value]) => value === '' || Number.isNaN(value));
      expect(missing, step.title).toEqual([]);
      const answer = answerOf(step.predict, (name) => facts[name] ?? Number.NaN);
      if (typeof answer !== 'number') expect(answer.filter(Boolean), step.title).toHaveLength(1);

      const scenes = { before: snapshotOf(before), after: snapshotOf(after) };
      expect(
        [scenes.before, scenes.after].map((page) => isDone(step.try, scenes, page)),
        step.title,
      ).toEqual([false, true]);
      const otherSeed = snapshotOf({ ...after, seed: 2 });
      expect([scenes.after, otherSeed].map((page) => hasStrayed(step.try, scenes, page))).toEqual([false, true]);
    }
  },
  60_000,
);
