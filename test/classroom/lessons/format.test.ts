import '../../../src/labs/measures.ts';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { allRuns } from '../../../src/classroom/lessons/facts.ts';
import { evaluate, spell } from '../../../src/classroom/lessons/formula.ts';
import { answerOf, isRight } from '../../../src/classroom/lessons/lesson.ts';
import { packLesson, unpackLesson } from '../../../src/classroom/lessons/lesson-link.ts';
import { readLesson } from '../../../src/classroom/lessons/read-lesson.ts';
import { allChoices } from '../../../src/classroom/lessons/scene.ts';
import { workOut } from '../../../src/classroom/lessons/work-out.ts';
import { FramewiseError } from '../../../src/core/support/errors.ts';
import { DOC_EXAMPLE, LESSON_V1, LESSONS_DOC } from '../../support/lessons.ts';

const TEXT = readFileSync(LESSON_V1, 'utf8');
const noFacts = (): number => Number.NaN;

describe('a lesson file', () => {
  test('of version 1 is read, and its facts are those of a parity of six inputs', async () => {
    const { scene, steps, title } = readLesson('v1.json', TEXT);
    expect(title).toBe('Parity <img src=x>');
    const { facts } = await workOut({ scene, step: steps[0] });
    expect(facts).toEqual({ 'before.mapping.luts': 2, 'after.mapping.luts': 1 });
    expect(answerOf(steps[0].predict, (name) => facts[name] ?? 0)).toEqual([true, false]);
    expect(answerOf(steps[0].predict, () => 1)).toEqual([false, true]);

    const second = await workOut({ scene, step: steps[1] });
    expect(second.facts).toMatchObject({ 'large.mapping.luts': 1, 'before.mapping.depth': 2 });
    expect(second.after['mapping.step']).toBeGreaterThan(second.before['mapping.step'] ?? Number.NaN);
    expect([1.7, 1.9, 2.1, 2.3].map((guess) => isRight(steps[1].predict, guess, () => 2))).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });

  test.each([
    ['"version": 1', '"version": 2', /^a\.json:3: version is 2; this Framewise reads lessons of version 1/],
    ['framewise-lesson', 'other', /^a\.json: not a lesson/],
    ['"minutes": 3,', '"minutes": 3', /^a\.json:7: this is not valid JSON/],
    ['"minutes"', '"minuets"', /^a\.json:6: the lesson has no field "minuets"/],
    ['"k4n4"', '"k5"', /^a\.json:9: scene\.fabric must be one of "k4n10"/],
    ['"task": "Step on.",', '', /^a\.json:38: steps\[1\]\.try\.task is missing/],
    ['"view": "mapping",', '', /^a\.json:18: steps\[0\]\.scene needs a "view"/],
    [
      'take {before.mapping.luts}',
      'take {before.mapping.lust}',
      /:20: steps\[0\]\.read\[0\] .*no fact: mapping has lutSize/,
    ],
    ['take {before.mapping.luts}', 'take {large.mapping.luts}', /:20: .* must begin with before or after/],
    ['take {before.mapping.luts}', 'take {before.compare.frames}', /:20: .* compare needs two designs/],
    ['take {before.mapping.luts}', 'take {before.constructor.name}', /:20: .* the runs are fabric, mapping/],
    ['take {before.mapping.luts}', 'take {before.mapping.luts', /:20: .* a brace without a partner/],
    ['|percent', '|cents', /:36: .* "cents" is no style/],
    ['luts = 1', 'luts == 1', /:29: steps\[0\]\.see\[0\]\.if .* has "=" out of place/],
    ['"right": "otherwise", ', '', /:23: steps\[0\]\.predict\.options must have one whose "right"/],
    ['{mapping.end}', '{mapping.last}', /:38: steps\[1\]\.try\.set\.mapping\.step .* no fact/],
    ['"recap": ["', '"recap": ["{before.mapping.luts}', /:42: recap\[0\] .* a recap has no scene/],
  ])('with %s as %s is refused with its line and cause', (from, to, message) => {
    expect(() => readLesson('a.json', TEXT.replace(from, to))).toThrow(message);
  });

  test('that is damaged anywhere is read, or refused by name', () => {
    const place = fc.nat(TEXT.length);
    const insert = fc.oneof(fc.string({ maxLength: 2 }), fc.constantFrom('{', '"', '[]', 'null', '0'));
    const property = fc.property(place, fc.nat(30), insert, (at, cut, text) => {
      try {
        readLesson('a.json', TEXT.slice(0, at) + text + TEXT.slice(at + cut));
      } catch (error) {
        expect(error).toBeInstanceOf(FramewiseError);
        expect((error as Error).message).toMatch(/^a\.json:/);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test('comes out of a link as it went in, and a link that is cut short is refused', () => {
    const lesson = readLesson('a.json', TEXT);
    const packed = packLesson(lesson);
    expect(packed).toMatch(/^[\w-]+$/);
    expect(readLesson('link', unpackLesson(packed))).toEqual(lesson);
    for (const kept of [0, 3, 100, packed.length - 4])
      expect(() => unpackLesson(packed.slice(0, kept))).toThrow('damaged or cut short');
  });
});

describe('a formula', () => {
  test('binds as arithmetic does', () => {
    const number = fc.integer({ min: 1, max: 99 });
    const property = fc.property(number, number, number, (a, b, c) => {
      const factOf = (name: string): number => ({ 'x.a': a, 'x.b': b, 'x.c': c })[name] ?? Number.NaN;
      expect(evaluate('x.a - x.b - x.c / 2 * x.a', factOf)).toBe(a - b - (c / 2) * a);
      expect(evaluate('(x.a + x.b) * 0.5 >= x.c and x.a < x.b', factOf)).toBe(Number((a + b) * 0.5 >= c && a < b));
    });
    fc.assert(property, { seed: 1 });
  });

  test('is written in its style, and a name stays as it is', () => {
    const said = (text: string, factOf: () => number | string = noFacts): string =>
      spell(text, factOf)
        .map((piece) => piece.text)
        .join('');
    expect(said('{1234.4} {2 / 3} {2 / 3|percent} {2 / 3|whole} {2 / 3|ns} {1 / 0}')).toBe(
      '1,234 0.67 67% 1 0.67 ns –',
    );
    expect(said('{a} `{b}`', () => '**{1+1}**')).toBe('**{1+1}** {b}');
  });
});

describe('the manual', () => {
  test('has an example that is a whole lesson', async () => {
    const { scene, steps } = readLesson('example.json', DOC_EXAMPLE);
    // A majority of five is one function of five inputs.
    expect((await workOut({ scene, step: steps[0] })).facts['after.mapping.luts']).toBe(1);
  });

  test('lists every choice, and every fact in the row of its run', () => {
    for (const choice of Object.keys(allChoices())) expect(LESSONS_DOC).toContain(`\`${choice}\``);
    const rows = LESSONS_DOC.slice(LESSONS_DOC.indexOf('## Facts')).split('\n');
    for (const [run, { facts }] of allRuns()) {
      const row = rows.find((line) => line.startsWith(`| \`${run}\``));
      for (const fact of facts) expect(row).toContain(`\`${fact}\``);
    }
  });
});
