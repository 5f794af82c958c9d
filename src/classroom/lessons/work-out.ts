/** Has the engine compute all that a step refers to. */
import { evaluate, type Facts, type Value } from './formula.ts';
import { formulasIn, namesIn, type StepInLesson, scenesOf, usesOf } from './lesson.ts';
import { measure } from './measure.ts';
import type { Scene, WrittenScene } from './scene.ts';

export interface WorkedStep {
  readonly before: Scene;
  readonly after: Scene;
  /** By their full names, such as `after.mapping.luts`. */
  readonly facts: Facts;
}

async function factIn(scene: Scene, [run, fact]: readonly string[]): Promise<Value> {
  return (await measure(run, scene))[fact] ?? Number.NaN;
}

/** Each formula sees the scene with the choices that were worked out before it. */
async function resolve(written: WrittenScene): Promise<Scene> {
  const formulas = formulasIn(written);
  const scene: Record<string, unknown> = { ...written };
  for (const [choice] of formulas) delete scene[choice];
  for (const [choice, formula] of formulas) {
    const facts: Record<string, Value> = {};
    for (const name of namesIn((factOf) => evaluate(formula, factOf)))
      facts[name] = await factIn(scene, name.split('.'));
    const value = evaluate(formula, (name) => facts[name]);
    scene[choice] = choice === 'signal' ? `${value}` : Math.max(0, Math.round(Number(value)) || 0);
  }
  return scene;
}

/** The step must have come through `readLesson`. */
export async function workOut(inLesson: StepInLesson): Promise<WorkedStep> {
  const scenes: Record<string, Scene> = {};
  for (const [name, written] of scenesOf(inLesson)) scenes[name] = await resolve(written);
  const facts: Record<string, Value> = {};
  for (const name of new Set(usesOf(inLesson.step).flatMap(([, use]) => namesIn(use)))) {
    const [scene, ...rest] = name.split('.');
    facts[name] = await factIn(scenes[scene], rest);
  }
  return { before: scenes.before, after: scenes.after, facts };
}
