/** A lesson, as its file has it. docs/teaching.md describes the format. */

import * as z from 'zod/mini';
import { evaluate, spell, type Value } from './formula.ts';
import { COMPUTED_CHOICES, overlay, SCENE, type WrittenScene } from './scene.ts';
import { between, listOf, oneOf, record, wholeNumber, words } from './schema.ts';
import { topics } from './topic.ts';

export const FORMAT = 'framewise-lesson';
export const VERSION = 1;
export const EXERCISES = ['place', 'route', 'path', 'cover', 'pins'] as const;

const paragraph = z.union([words, record({ if: words, say: words, else: z.optional(words) })], {
  error: 'must be text, or an object with "if", "say" and perhaps "else"',
});
const paragraphs = listOf(paragraph, 1, 20);

const option = record({
  text: words,
  right: z.optional(z.union([z.literal(true), words], { error: 'must be true, a condition or "otherwise"' })),
  reply: z.optional(words),
});

const STEP = record({
  title: words,
  scene: z.optional(SCENE),
  variants: z.optional(z.record(z.string(), SCENE, { error: 'must be an object' })),
  read: paragraphs,
  predict: record({
    question: words,
    options: z.optional(listOf(option, 2, 6)),
    answer: z.optional(words),
    cover: z.optional(words),
    within: z.optional(between(0, 1)),
  }),
  try: record({
    task: words,
    point: z.optional(words),
    set: SCENE,
    until: z.optional(oneOf(['reached', 'changed'])),
  }),
  see: paragraphs,
  look: z.optional(words),
});

export const LESSON = record({
  format: z.literal(FORMAT),
  version: z.literal(VERSION),
  title: words,
  summary: words,
  minutes: z.optional(wholeNumber(1, 600)),
  scene: z.optional(SCENE),
  steps: listOf(STEP, 1, 50),
  recap: z.optional(paragraphs),
  exercise: z.optional(oneOf(EXERCISES)),
});

export type Lesson = z.infer<typeof LESSON>;
export type Step = z.infer<typeof STEP>;
export type Paragraph = z.infer<typeof paragraph>;
export type Path = readonly PropertyKey[];

/** What a step needs of its lesson. */
export interface StepInLesson {
  readonly scene?: WrittenScene;
  readonly step: Step;
}

/** The page before the student's try and after it, and the step's variants of the first. */
export function scenesOf({ scene, step }: StepInLesson): Map<string, WrittenScene> {
  const before = overlay(scene, step.scene);
  const changes = Object.entries({ ...step.variants, before: {}, after: step.try.set });
  return new Map(changes.map(([name, change]) => [name, overlay(before, change)]));
}

/** A sentence or a formula, ready to be worked out with any source of facts. */
export type Use = readonly [path: Path, workOut: (factOf: (name: string) => Value) => unknown];

const sentence = (path: Path, text: string | undefined): Use[] =>
  text === undefined ? [] : [[path, (factOf) => spell(text, factOf)]];
const formula = (path: Path, text: string | true | undefined): Use[] =>
  typeof text !== 'string' || text === 'otherwise' ? [] : [[path, (factOf) => evaluate(text, factOf)]];

export function usesOfParagraphs(field: string, list: readonly Paragraph[]): Use[] {
  return list.flatMap((each, at) =>
    typeof each === 'string'
      ? sentence([field, at], each)
      : [
          ...formula([field, at, 'if'], each.if),
          ...sentence([field, at, 'say'], each.say),
          ...sentence([field, at, 'else'], each.else),
        ],
  );
}

/** Everything in a step's words that may name a fact. */
export function usesOf({ read, predict, try: { task }, see }: Step): Use[] {
  return [
    ...usesOfParagraphs('read', read),
    ...sentence(['predict', 'question'], predict.question),
    ...formula(['predict', 'answer'], predict.answer),
    ...(predict.options ?? []).flatMap(({ text, right, reply }, at) => [
      ...sentence(['predict', 'options', at, 'text'], text),
      ...formula(['predict', 'options', at, 'right'], right),
      ...sentence(['predict', 'options', at, 'reply'], reply),
    ]),
    ...sentence(['try', 'task'], task),
    ...usesOfParagraphs('see', see),
  ];
}

/** The choices that are given as `{formula}`, in the order in which they are worked out. */
export function formulasIn(scene: Readonly<Record<string, unknown>> = {}): [choice: string, formula: string][] {
  return [...COMPUTED_CHOICES, ...topics().flatMap(({ computed = [] }) => computed)].flatMap((choice) => {
    const inner = /^\{(.*)\}$/s.exec(`${scene[choice]}`)?.[1];
    return inner === undefined ? [] : [[choice, inner]];
  });
}

export function namesIn(workOut: Use[1]): string[] {
  const names: string[] = [];
  workOut((name) => names.push(name));
  return names;
}

/** Which options are right, or for a number, what it is. */
export function answerOf({ options, answer }: Step['predict'], factOf: (name: string) => Value): boolean[] | number {
  if (options === undefined) return Number(evaluate(answer ?? '', factOf));
  const holds = options.map(
    ({ right }) => right === true || (right !== undefined && right !== 'otherwise' && evaluate(right, factOf) === 1),
  );
  return holds.includes(true) ? holds : options.map(({ right }) => right === 'otherwise');
}

/** `guess` is the number of an option, or the number asked for. */
export function isRight(predict: Step['predict'], guess: number, factOf: (name: string) => Value): boolean {
  const answer = answerOf(predict, factOf);
  if (typeof answer !== 'number') return answer[guess] === true;
  return Math.abs(guess - answer) <= Math.max(0.005, (predict.within ?? 0) * Math.abs(answer));
}
