import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/outside.ts';
import { framewise, framewiseJson, readText, scratchFile } from './framewise.ts';

const FIXTURES = fileURLToPath(new URL('../fixtures/answer-v1', import.meta.url));
const saved = (kind: string) => readText(FIXTURES, `s1001-${kind}.answer.json`);
const edited = (kind: string, change: object) => JSON.stringify({ ...JSON.parse(saved(kind)), ...change });

test('a version 1 answer of each kind is still correct', () => {
  const { status, stdout } = framewise('grade', FIXTURES);
  expect(status).toBe(0);
  const [header, ...rows] = stdout.trim().split('\r\n');
  expect(header).toBe('file,student,kind,seed,outcome,points,score,target,unit,hints,ownSeed,sharedWith,reason');
  expect(rows.map((row) => /,s1001,(\w+),s1001,correct,1,.*,0,yes,,/.exec(row)?.[1]).join()).toBe(
    'cover,path,pins,place,route',
  );
});

test('every file of a class gets a row with its cause, and names stay text', () => {
  const folder = scratchFolder();
  const files = {
    'a.json': saved('pins'),
    'b.json': edited('pins', {
      student: '=1+1',
      answer: ['abcd', 'abcd', 'abcd', 'abcd'],
      score: 0,
      outcome: 'correct',
    }),
    'c.json': edited('route', { answer: JSON.parse(saved('route')).answer.toSpliced(0, 1).reverse() }),
    'd.json': edited('cover', { answer: ['n', 'o'] }),
    'e.json': saved('path').slice(0, 80),
    'f.json': edited('place', { version: 2 }),
    'g.json': edited('place', { seed: 's1002', student: 's1002' }),
    'h.json': edited('place', { answer: 7 }),
    'late/essay.pdf': '%PDF',
    '.hidden': '',
    'grades.csv': 'from last week',
  };
  mkdirSync(join(folder, 'late'));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const { grades } = framewiseJson('grade', folder, join(folder, 'a.json'), '--out', join(folder, 'grades.csv'));
  const row = (outcome: string, reason: RegExp, more = {}) => ({
    outcome,
    reason: expect.stringMatching(reason),
    ...more,
  });
  expect(grades).toMatchObject([
    row('correct', /No orders give fewer/, { points: 1, ownSeed: true, sharedWith: ['=1+1'] }),
    row('wrong', /are enough/, { points: 0, ownSeed: false, sharedWith: ['s1001'] }),
    row('illegal', /No switch leads from the source/),
    row('illegal', /The LUT at . needs \d inputs/, { score: null }),
    row('damaged', /not complete JSON/),
    row('newer', /version 2/, { student: 's1001' }),
    row('damaged', /fingerprint/),
    row('damaged', /“answer” is missing or not valid/),
    row('damaged', /not an answer file/),
  ]);
  expect(readText(folder, 'grades.csv')).toContain(",'=1+1,pins,");
  expect(readText(folder, 'grades.csv')).not.toMatch(/(^|,)"?=/m);
});

test('a missing path, and an --out that is an answer, fail and write nothing', () => {
  const answer = scratchFile('a.json', saved('pins'));
  expect(framewise('grade', `${answer}.gone`)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('cannot read it'),
  });
  expect(framewise('grade', '--out', answer, FIXTURES)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is an answer file'),
  });
  expect(readText(answer)).toBe(saved('pins'));
});
