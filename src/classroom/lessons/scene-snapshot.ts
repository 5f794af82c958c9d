/** A scene as a snapshot of the page, and whether the page has come to be as a scene says. */

import { isSameDesign } from '../../flow/project/designs.ts';
import type { Snapshot } from '../../flow/project/snapshot.ts';
import { PAPER_EXAMPLES } from '../../labs/raghuraman/engine/worksheet/typed-sheet.ts';
import type { Step } from './lesson.ts';
import {
  type Choice,
  DEFAULT_COLUMN_EXAMPLE,
  DEFAULT_SELECTS,
  filesOf,
  filterOf,
  type Scene,
  schedulesOf,
  settingsIn,
} from './scene.ts';

export function snapshotOf(scene: Scene): Snapshot {
  const { signal, frame } = scene;
  const { lutSize, luts } = PAPER_EXAMPLES[(scene['column.example'] ?? DEFAULT_COLUMN_EXAMPLE) - 1];
  const circuit = scene['parameters.circuit'] ?? 'multiplier';
  const draws = scene['parameters.draws'] ?? 0;
  const filter = filterOf(scene);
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
      differences: { lutSize, luts: luts.map(([f, h]) => ({ f, h })), onTyped: { step: scene['column.step'] ?? 0 } },
      specialize: {
        circuit,
        sizes: { [circuit]: scene['parameters.sizes'] ?? {} },
        isParameter: scene['parameters.marks'] ?? {},
        tcons: scene['parameters.connections'] ?? false,
        before: { seed: 1 + draws },
        after: { seed: 2 + draws },
      },
      merge: { refine: scene['merge.refine'] ?? true },
      fir: {
        coefficients: `${filter
          .modes()
          .map((mode) => mode.join(', '))
          .join('\n')}\n`,
        inputBits: filter.inputBits,
        columns: filter.columns ?? null,
        level: scene['fir.level'],
        factor: scene['fir.factor'] ?? 0,
      },
      lehmer: { selects: scene['lehmer.selects'] ?? DEFAULT_SELECTS },
    },
  };
}

type Reading = (snapshot: Snapshot) => unknown;

const valueAt = (data: unknown, path: readonly unknown[]): unknown =>
  path.reduce((inner, key) => (inner as Record<string, unknown> | undefined)?.[`${key}`], data);

const FRESH = snapshotOf({});

/** A captured snapshot leaves out the pieces that are as on a fresh page. */
function inPiece(path: string): Reading {
  const keys = ['pieces', ...path.split('.')];
  return (snapshot) => valueAt(snapshot, keys) ?? valueAt(FRESH, keys);
}

const SETTINGS = [
  'fabric',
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

/** Going past one of these counts as reaching it. */
const POSITIONS = {
  'mapping.step': inPiece('steps.mapping'),
  'packing.step': inPiece('steps.packing'),
  'anneal.move': inPiece('annealing.move'),
  'routing.step': inPiece('routing.step'),
  'column.step': inPiece('differences.onTyped.step'),
  'parameters.draws': inPiece('specialize.after.seed'),
};

const circuitIn = inPiece('specialize.circuit');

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
  'column.example': inPiece('differences.luts'),
  'parameters.circuit': circuitIn,
  'parameters.sizes': (snapshot) => inPiece(`specialize.sizes.${circuitIn(snapshot)}`)(snapshot) ?? {},
  'parameters.marks': inPiece('specialize.isParameter'),
  'parameters.connections': inPiece('specialize.tcons'),
  'merge.refine': inPiece('merge.refine'),
  'fir.example': inPiece('fir.coefficients'),
  'fir.level': inPiece('fir.level'),
  'fir.factor': inPiece('fir.factor'),
  'lehmer.selects': inPiece('lehmer.selects'),
};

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
  const read: Reading = isSetting(choice) ? ({ settings }) => settings?.[choice] : READINGS[choice];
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
    if (!Object.hasOwn(POSITIONS, choice)) return agree(choice, set, page, after);
    const read = POSITIONS[choice as keyof typeof POSITIONS];
    const [from, to, now] = [before, after, page].map((snapshot) => Number(read(snapshot) ?? 0));
    return to >= from ? now >= to : now <= to;
  });
}

/** Whether designs or settings that the step does not ask for were changed, so that the view has other figures. */
export function hasStrayed({ set }: Step['try'], { before }: Snapshots, page: Snapshot): boolean {
  return (['designs', ...SETTINGS] as const).some((choice) => !(choice in set) && !agree(choice, set, page, before));
}

/** Whether the controls for the try are in the panel of designs and settings. The merge lab has its own examples. */
export function needsPanel({ set }: Step['try'], view: Scene['view']): boolean {
  return (Object.keys(set) as Choice[]).some(
    (choice) => isSetting(choice) || (choice === 'designs' && view !== 'merge'),
  );
}
