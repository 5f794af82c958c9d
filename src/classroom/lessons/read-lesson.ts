/** Reads a lesson's file. A fault is reported with the file, the line, the field and the cause. */

import { FramewiseError, inputError } from '../../core/support/errors.ts';
import { JsonTree } from '../../formats/parse-json.ts';
import { allRuns } from './facts.ts';
import { evaluate } from './formula.ts';
import {
  FORMAT,
  formulasIn,
  LESSON,
  type Lesson,
  namesIn,
  type Path,
  type StepInLesson,
  scenesOf,
  type Use,
  usesOf,
  usesOfParagraphs,
  VERSION,
} from './lesson.ts';
import { textsOf, type WrittenScene } from './scene.ts';

export const MAX_LESSON_BYTES = 2 ** 21;

type Refuse = (path: Path, cause: string) => Error;

export function checkLessonSize(fileName: string, size: number): void {
  if (size > MAX_LESSON_BYTES) throw inputError(fileName, undefined, 'a lesson may have at most 2 MiB');
}

export function readLesson(fileName: string, text: string): Lesson {
  checkLessonSize(fileName, text.length);
  const tree = new JsonTree(fileName, text);
  const refuse: Refuse = (path, cause) => tree.error(tree.tokenAt(path), `${placeOf(path)} ${cause}`);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw inputError(fileName, undefined, `not valid JSON (${(error as SyntaxError).message})`);
  }
  const { format, version } = Object(data) as Record<string, unknown>;
  if (format !== FORMAT) throw inputError(fileName, undefined, `not a lesson: its "format" must be "${FORMAT}"`);
  if (version !== VERSION) {
    const found = typeof version === 'number' ? `is ${version}` : 'is missing';
    throw refuse(['version'], `${found}; this Framewise reads lessons of version ${VERSION}`);
  }

  const result = LESSON.safeParse(data, { reportInput: true });
  if (!result.success) {
    const { issues } = result.error;
    const misspelt = issues.find((issue) => issue.code === 'unrecognized_keys');
    if (misspelt) {
      const { path, keys, message } = misspelt;
      throw tree.error(tree.tokenAt([...path, keys[0]]), `${placeOf(path)} ${message}`);
    }
    const [{ path, input, message }] = issues;
    throw refuse(path, input === undefined ? `is missing; it ${message}` : message);
  }

  const { scene, steps, recap = [] } = result.data;
  for (const [at, step] of steps.entries())
    checkStep({ scene, step }, (path, cause) => refuse(['steps', at, ...path], cause));
  checkUses(usesOfParagraphs('recap', recap), () => 'a recap has no scene, and so no facts', refuse);
  return result.data;
}

function checkStep(inLesson: StepInLesson, refuse: Refuse): void {
  const { predict, variants = {}, try: attempt } = inLesson.step;
  const scenes = scenesOf(inLesson);
  if (scenes.get('before')?.view === undefined)
    throw refuse(['scene'], 'needs a "view", here or in the lesson’s scene');
  if (Object.keys(attempt.set).length === 0) throw refuse(['try', 'set'], 'must make at least one choice');
  for (const name of Object.keys(variants)) {
    if (!/^(?!before$|after$)[a-z]\w*$/i.test(name))
      throw refuse(['variants', name], 'needs another name: letters and digits, and not "before" or "after"');
  }
  if ((predict.options === undefined) === (predict.answer === undefined))
    throw refuse(['predict'], 'must have either "options" or an "answer"');
  if (predict.options?.every(({ right }) => right !== true && right !== 'otherwise'))
    throw refuse(['predict', 'options'], 'must have one whose "right" is true or "otherwise"');

  for (const [name, scene] of scenes) {
    const place = name === 'before' ? ['scene'] : name === 'after' ? ['try', 'set'] : ['variants', name];
    const uses = formulasIn(scene).map(
      ([choice, formula]): Use => [[...place, choice], (factOf) => evaluate(formula, factOf)],
    );
    checkUses(uses, (fact) => faultOfFact(fact, scene), refuse);
  }
  const faultOf = (fact: string): string | undefined => {
    const [name, ...rest] = fact.split('.');
    const scene = scenes.get(name);
    return scene ? faultOfFact(rest.join('.'), scene) : `it must begin with ${[...scenes.keys()].join(' or ')}`;
  };
  checkUses(usesOf(inLesson.step), faultOf, refuse);
}

function checkUses(uses: readonly Use[], faultOf: (fact: string) => string | undefined, refuse: Refuse): void {
  for (const [path, workOut] of uses) {
    try {
      for (const fact of namesIn(workOut)) {
        const fault = faultOf(fact);
        if (fault !== undefined) throw new FramewiseError(`"${fact}" is no fact: ${fault}`);
      }
    } catch (error) {
      throw error instanceof FramewiseError ? refuse(path, `is wrong: ${error.message}`) : error;
    }
  }
}

function faultOfFact(name: string, scene: WrittenScene): string | undefined {
  const [run, ...rest] = name.split('.');
  const found = allRuns().get(run);
  if (found === undefined) return `the runs are ${[...allRuns().keys()].join(', ')}`;
  const { facts, designs } = found;
  if (!facts.some((fact) => fact === rest.join('.'))) return `${run} has ${facts.join(', ')}`;
  if (textsOf(scene).length < designs) return `${run} needs ${designs === 1 ? 'a design' : 'two designs'} in its scene`;
  return undefined;
}

function placeOf(path: Path): string {
  const parts = path.map((part) => (typeof part === 'number' ? `[${part}]` : `.${String(part)}`));
  return parts.join('').slice(1) || 'the lesson';
}
