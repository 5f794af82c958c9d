/** A scene is what a lesson chooses on the page: a view, designs, settings, and the state of the view's controls. */

import * as z from 'zod/mini';
import { WRITE_MODELS, type WriteModelName } from '../../core/bits/write-time.ts';
import { MAX_CHANNEL_WIDTH } from '../../devices/fabric/architecture.ts';
import { PRESETS, type PresetName } from '../../devices/fabric/presets.ts';
import { methods } from '../../flow/labs.ts';
import { type CompareOptions, TECHNIQUES } from '../../flow/options.ts';
import { STORED_OPTIONS, type StoredSettings, settingsOf, storedSettings } from '../../flow/project/settings.ts';
import type { DesignFile } from '../../formats/design-file.ts';
import type { ExampleFile } from '../../formats/examples/examples.ts';
import { encodeText } from '../../formats/text.ts';
import { namedDesigns } from './designs.ts';
import { between, listOf, oneOf, orFact, position, record, wholeNumber, words } from './schema.ts';
import { topics } from './topic.ts';

/** The views that a lesson can drive. */
export const lessonViews = (): string[] => [
  ...['compare', 'edit', 'fabric', 'frames', 'architecture', 'export'],
  ...['mapping', 'packing', 'annealing', 'routing', 'similarity'],
  ...topics().map(({ view }) => view),
];

const schedule = z.partial(
  record({
    tradeOff: STORED_OPTIONS.tradeOff,
    criticalityExponent: STORED_OPTIONS.criticalityExponent,
    cooling: between(0.1, 0.99),
    heat: between(0.01, 100),
    pace: between(0.1, 20),
  }),
);

const design = z.lazy(() => {
  const names = [...namedDesigns().keys()];
  return z.union([oneOf(names), record({ name: words, text: z.string() })], {
    error: `must be an object with a "name" and a "text", or one of ${names.join(', ')}`,
  });
});

/** The options that a scene can set, by their stored names. */
export const SCENE_OPTIONS = [
  'fcRounding',
  'grid',
  'channelWidth',
  'seed',
  'effort',
  'scenario',
  'objective',
  'method',
  'without',
  'speedBudget',
] as const;
type SceneOption = (typeof SCENE_OPTIONS)[number];

/** docs/teaching.md says what each one does. */
const CHOICES = {
  view: z.lazy(() => oneOf(lessonViews())),
  url: z.record(z.string(), z.string({ error: 'must be text, as in a URL' }), { error: 'must be an object' }),
  designs: listOf(design, 0, 8),
  fabric: oneOf(Object.keys(PRESETS) as PresetName[]),
  ...(Object.fromEntries(SCENE_OPTIONS.map((name) => [name, STORED_OPTIONS[name]])) as Pick<
    typeof STORED_OPTIONS,
    SceneOption
  >),
  method: z.lazy(() => oneOf(methods())),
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
  port: oneOf(Object.keys(WRITE_MODELS) as WriteModelName[]),
};

/** With those of the labs, which only they know by name. */
export const allChoices = (): typeof CHOICES => Object.assign({}, CHOICES, ...topics().map(({ choices }) => choices));

export const SCENE = z.lazy(() => z.partial(record(allChoices())));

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
  return designs.flatMap((each) => (typeof each === 'string' ? (namedDesigns().get(each)?.() ?? []) : each));
}

/** What a scene leaves out is as in a link that does, except that the effort is `fast`. */
export function settingsIn(scene: Scene): StoredSettings {
  const { fabric, effort = 'fast', port: writeModel } = scene;
  const without = TECHNIQUES.filter((technique) => scene.without?.includes(technique));
  const chosen = Object.fromEntries(SCENE_OPTIONS.map((name) => [name, scene[name]]));
  return storedSettings(settingsOf({ ...chosen, fabric, effort, without, writeModel }));
}

export const optionsOf = (scene: Scene): CompareOptions => settingsOf(settingsIn(scene)).options;

export function filesOf(scene: Scene): DesignFile[] {
  return textsOf(scene).map(({ name, text }) => ({ name, bytes: encodeText(text) }));
}

/** Of each run of the anneal. */
export function schedulesOf({ 'anneal.schedule': own = {}, 'anneal.rival': rival }: Scene) {
  return rival ? [own, rival] : [own];
}
