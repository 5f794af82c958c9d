/** A scene as a snapshot of the page, and whether the page has come to be as a scene says. */

import { isSameDesign } from '../../flow/project/designs.ts';
import type { Snapshot } from '../../flow/project/snapshot.ts';
import type { Step } from './lesson.ts';
import { type Choice, filesOf, SCENE_OPTIONS, type Scene, schedulesOf, settingsIn } from './scene.ts';
import { topics } from './topic.ts';

export function snapshotOf(scene: Scene): Snapshot {
  const { signal, frame } = scene;
  return {
    view: scene.view,
    parameters: scene.url,
    designs: filesOf(scene),
    settings: settingsIn(scene),
    selected:
      signal !== undefined ? { kind: 'signal', name: signal } : frame !== undefined ? { kind: 'frame', frame } : null,
    pieces: {
      focus: {
        result: scene.result ?? 'optimized',
        trialLayout: scene.layout === 'packed' ? { frameLayout: 'packed', frameRows: 0 } : undefined,
      },
      steps: { mapping: scene['mapping.step'] ?? 1, packing: scene['packing.step'] ?? 1 },
      annealing: {
        move: scene['anneal.move'] ?? 0,
        runs: schedulesOf(scene).map((schedule) => ({ schedule })),
        flylines: scene['anneal.flylines'] ?? 'critical',
      },
      routing: {
        step: scene['routing.step'],
        channelWidth: scene['routing.width'],
        stride: scene['routing.unit'] ?? 'expansion',
        layer: scene['routing.layer'] ?? 'overuse',
      },
      ...Object.fromEntries(topics().map((topic) => [topic.view, topic.pieceOf(scene)])),
    },
  };
}

type Reading = (snapshot: Snapshot) => unknown;

const valueAt = (data: unknown, path: readonly unknown[]): unknown =>
  path.reduce((inner, key) => (inner as Record<string, unknown> | undefined)?.[`${key}`], data);

let fresh: Snapshot | undefined;

/** A captured snapshot leaves out the pieces that are as on a fresh page. */
function inPiece(path: string): Reading {
  const keys = ['pieces', ...path.split('.')];
  return (snapshot) => {
    fresh ??= snapshotOf({});
    return valueAt(snapshot, keys) ?? valueAt(fresh, keys);
  };
}

const SETTINGS = ['fabric', ...SCENE_OPTIONS] as const;

/** Going past one of these counts as reaching it. */
const POSITIONS = {
  'mapping.step': inPiece('steps.mapping'),
  'packing.step': inPiece('steps.packing'),
  'anneal.move': inPiece('annealing.move'),
  'routing.step': inPiece('routing.step'),
};

const READINGS: Record<Exclude<Choice, 'designs' | 'url' | (typeof SETTINGS)[number]>, Reading> = {
  ...POSITIONS,
  view: ({ view }) => view,
  port: ({ settings }) => settings?.writeModel,
  signal: ({ selected }) => valueAt(selected, ['name']),
  frame: ({ selected }) => valueAt(selected, ['frame']),
  result: inPiece('focus.result'),
  layout: inPiece('focus.trialLayout.frameLayout'),
  'anneal.schedule': inPiece('annealing.runs.0.schedule'),
  'anneal.rival': inPiece('annealing.runs.1.schedule'),
  'anneal.flylines': inPiece('annealing.flylines'),
  'routing.width': inPiece('routing.channelWidth'),
  'routing.unit': inPiece('routing.stride'),
  'routing.layer': inPiece('routing.layer'),
};

/** `choice` may be a lab's. */
function readingOf(choice: string): Reading {
  const topic = topics().find(({ choices }) => Object.hasOwn(choices, choice));
  if (topic === undefined) return READINGS[choice as keyof typeof READINGS];
  const reading = topic.readings[choice];
  return (snapshot) => {
    const read = (path: string): unknown => inPiece(`${topic.view}.${path}`)(snapshot);
    return typeof reading === 'string' ? read(reading) : reading(read);
  };
}

const isPosition = (choice: string): boolean =>
  Object.hasOwn(POSITIONS, choice) || topics().some(({ positions }) => positions?.includes(choice));

/** The same whatever the order of an object's fields. */
const spelt = (value: unknown): string | undefined =>
  JSON.stringify(value, (_, inner) =>
    inner?.constructor === Object ? Object.fromEntries(Object.entries(inner).sort()) : inner,
  );

const isSetting = (choice: Choice): choice is (typeof SETTINGS)[number] => SETTINGS.some((each) => each === choice);

function haveSameDesigns(...snapshots: [Snapshot, Snapshot]): boolean {
  const [a, b] = snapshots.map(({ designs = [] }) => designs.filter((design) => design !== null));
  return a.length === b.length && a.every((design, at) => isSameDesign(design, b[at]));
}

function agree(choice: Choice, { url = {} }: Step['try']['set'], a: Snapshot, b: Snapshot): boolean {
  if (choice === 'designs') return haveSameDesigns(a, b);
  if (choice === 'url') return Object.keys(url).every((name) => a.parameters?.[name] === b.parameters?.[name]);
  const read: Reading = isSetting(choice) ? ({ settings }) => settings?.[choice] : readingOf(choice);
  return spelt(read(a)) === spelt(read(b));
}

export interface Snapshots {
  readonly before: Snapshot;
  readonly after: Snapshot;
}

/** Whether the page is as the student was asked to make it. */
export function isDone({ set, until }: Step['try'], { before, after }: Snapshots, page: Snapshot): boolean {
  const choices = Object.keys(set) as Choice[];
  if (until === 'changed') return choices.some((choice) => !agree(choice, set, page, before));
  return choices.every((choice) => {
    if (!isPosition(choice)) return agree(choice, set, page, after);
    const read = readingOf(choice);
    const [from, to, now] = [before, after, page].map((snapshot) => Number(read(snapshot) ?? 0));
    return to >= from ? now >= to : now <= to;
  });
}

/** Whether designs or settings that the step does not ask for were changed, so that the view has other figures. */
export function hasStrayed({ set }: Step['try'], { before }: Snapshots, page: Snapshot): boolean {
  return (['designs', ...SETTINGS] as const).some((choice) => !(choice in set) && !agree(choice, set, page, before));
}

/** Whether the controls for the try are in the panel of designs and settings. */
export function needsPanel({ set }: Step['try'], view: Scene['view']): boolean {
  const offersDesigns = topics().some((topic) => topic.view === view && topic.offersDesigns);
  return (Object.keys(set) as Choice[]).some((choice) => isSetting(choice) || (choice === 'designs' && !offersDesigns));
}
