/** A scene is what a lesson chooses on the page: a view, designs, settings, and the state of the view's controls. */

import * as z from 'zod/mini';
import { WRITE_MODELS, type WriteModelName } from '../../core/bits/write-time.ts';
import { FC_ROUNDINGS, MAX_CHANNEL_WIDTH, MAX_GRID } from '../../devices/fabric/architecture.ts';
import { PRESETS, type PresetName } from '../../devices/fabric/presets.ts';
import { methods } from '../../flow/labs.ts';
import { type CompareOptions, EFFORTS, OBJECTIVES, SCENARIOS, TECHNIQUES } from '../../flow/options.ts';
import { type StoredSettings, settingsOf, storedSettings } from '../../flow/project/settings.ts';
import { RANGES } from '../../flow/ranges.ts';
import type { DesignFile } from '../../formats/design-file.ts';
import type { ExampleFile } from '../../formats/examples/examples.ts';
import { encodeText } from '../../formats/text.ts';
import { FILTER_EXAMPLES } from '../../labs/fir/engine/examples.ts';
import { GENERATORS, type GeneratorName } from '../../labs/specialize/engine/generators/catalogue.ts';
import { NAMED_DESIGNS } from './designs.ts';
import { between, flag, listOf, oneOf, record, wholeNumber, words } from './schema.ts';

/** The views that a lesson can drive. */
const LESSON_VIEWS = [
  'compare',
  'edit',
  'fabric',
  'frames',
  'differences',
  'architecture',
  'export',
  'mapping',
  'packing',
  'annealing',
  'routing',
  'similarity',
  'specialize',
  'merge',
  'fir',
  'lehmer',
] as const;

const position = wholeNumber(0, 2 ** 31);
const size = wholeNumber(1, 1024);
const orFact = <Schema extends z.ZodMiniType>(schema: Schema) =>
  z.union([schema, z.string().check(z.regex(/^\{.*\}$/, { error: 'must be a number, or a fact in braces' }))], {
    error: 'must be a whole number in its range, or a fact in braces',
  });

const schedule = z.partial(
  record({
    tradeOff: between(0, 1),
    criticalityExponent: between(1, 50),
    cooling: between(0.1, 0.99),
    heat: between(0.01, 100),
    pace: between(0.1, 20),
  }),
);

const design = z.union([oneOf([...NAMED_DESIGNS.keys()]), record({ name: words, text: z.string() })], {
  error: `must be an object with a "name" and a "text", or one of ${[...NAMED_DESIGNS.keys()].join(', ')}`,
});

/** docs/lessons.md says what each one does. */
export const CHOICES = {
  view: oneOf(LESSON_VIEWS),
  url: z.record(z.string(), z.string({ error: 'must be text, as in a URL' }), { error: 'must be an object' }),
  designs: listOf(design, 0, 8),
  fabric: oneOf(Object.keys(PRESETS) as PresetName[]),
  fcRounding: oneOf(FC_ROUNDINGS),
  grid: wholeNumber(1, MAX_GRID),
  channelWidth: wholeNumber(1, MAX_CHANNEL_WIDTH),
  seed: wholeNumber(...RANGES.seed),
  effort: oneOf(EFFORTS),
  scenario: oneOf(SCENARIOS),
  objective: oneOf(OBJECTIVES),
  method: z.lazy(() => oneOf(methods())),
  without: listOf(oneOf(TECHNIQUES), 0, TECHNIQUES.length),
  speedBudget: between(...RANGES.speedBudgetPercent),
  result: oneOf(['conventional', 'optimized']),
  layout: oneOf(['sliced', 'packed']),
  signal: words,
  frame: orFact(position),
  'mapping.step': orFact(position),
  'packing.step': orFact(position),
  'anneal.move': orFact(position),
  'anneal.schedule': schedule,
  'anneal.rival': schedule,
  'anneal.flylines': oneOf(['none', 'critical', 'all']),
  'routing.width': orFact(wholeNumber(1, MAX_CHANNEL_WIDTH)),
  'routing.step': orFact(position),
  'routing.unit': oneOf(['expansion', 'net', 'iteration']),
  'routing.layer': oneOf(['overuse', 'present', 'history']),
  'column.example': wholeNumber(1, 3),
  'column.step': orFact(position),
  'parameters.circuit': oneOf(Object.keys(GENERATORS) as GeneratorName[]),
  'parameters.sizes': z.partial(record({ width: size, taps: size, entries: size, ports: size })),
  'parameters.marks': z.record(z.string(), flag, { error: 'must be an object' }),
  'parameters.connections': flag,
  'parameters.draws': wholeNumber(0, 1000),
  port: oneOf(Object.keys(WRITE_MODELS) as WriteModelName[]),
  'merge.refine': flag,
  'fir.example': oneOf(FILTER_EXAMPLES.map(({ id }) => id)),
  'fir.level': wholeNumber(0, 12),
  'fir.factor': between(0, 1),
  'lehmer.selects': listOf(wholeNumber(0, 255), 2, 8).check(
    z.refine((selects) => new Set(selects).size === selects.length, { error: 'must all differ' }),
  ),
};

export const SCENE = z.partial(record(CHOICES));

export type Choice = keyof typeof CHOICES;
/** As a lesson writes it. */
export type WrittenScene = z.infer<typeof SCENE>;

/** The choices that may be given as a fact, such as the last move of an anneal. */
export const COMPUTED_CHOICES = [
  'routing.width',
  'routing.step',
  'mapping.step',
  'packing.step',
  'anneal.move',
  'column.step',
  'signal',
  'frame',
] as const;
type Counted = Exclude<(typeof COMPUTED_CHOICES)[number], 'signal'>;

/** With its facts worked out. */
export type Scene = Omit<WrittenScene, Counted> & Partial<Record<Counted, number>>;

/** Later choices replace earlier ones, but the parameters of the URL add up. */
export function overlay(under: WrittenScene = {}, over: WrittenScene = {}): WrittenScene {
  return { ...under, ...over, url: { ...under.url, ...over.url } };
}

export function textsOf({ designs = [] }: Pick<Scene, 'designs'>): ExampleFile[] {
  return designs.flatMap((each) => (typeof each === 'string' ? (NAMED_DESIGNS.get(each)?.() ?? []) : each));
}

/** What a scene leaves out is as on a fresh page, except that the effort is `fast` and Fc is rounded for each pin. */
export function settingsIn(scene: Scene): StoredSettings {
  const { fabric, grid, channelWidth, seed, effort = 'fast', scenario, objective, method, speedBudget } = scene;
  const without = TECHNIQUES.filter((technique) => scene.without?.includes(technique));
  const chosen = { fabric, grid, channelWidth, seed, effort, scenario, objective, method, speedBudget, without };
  return storedSettings(settingsOf({ ...chosen, fcRounding: scene.fcRounding, writeModel: scene.port }));
}

export const optionsOf = (scene: Scene): CompareOptions => settingsOf(settingsIn(scene)).options;

export function filesOf(scene: Scene): DesignFile[] {
  return textsOf(scene).map(({ name, text }) => ({ name, bytes: encodeText(text) }));
}

export function filterOf(scene: Scene): (typeof FILTER_EXAMPLES)[number] {
  return FILTER_EXAMPLES.find(({ id }) => id === scene['fir.example']) ?? FILTER_EXAMPLES[0];
}

export const DEFAULT_SELECTS: readonly number[] = [14, 3, 27, 9];
export const DEFAULT_COLUMN_EXAMPLE = 3;

/** Of each run of the anneal. */
export function schedulesOf({ 'anneal.schedule': own = {}, 'anneal.rival': rival }: Scene) {
  return rival ? [own, rival] : [own];
}
