/** The names of the facts, by the run of the engine that gives them. docs/lessons.md says what each one is. */
import type { Choice } from './scene.ts';

const COMPILING = ['designs', 'fabric', 'grid', 'channelWidth', 'seed', 'effort'] as const;
const COMPARING = [...COMPILING, 'scenario', 'objective', 'method', 'without', 'speedBudget'] as const;

/** `reads` are the choices that a run depends on, and `designs` is how many it needs. */
export const RUNS = {
  fabric: {
    designs: 0,
    reads: ['url'],
    facts: ['lutSize', 'tableBits', 'luts', 'width', 'wires', 'bits', 'frames', 'lutBits', 'crossbarBits', 'routingBits'],
  },
  mapping: {
    designs: 1,
    reads: ['designs', 'fabric'],
    facts: ['lutSize', 'gates', 'luts', 'depth', 'firstPassLuts', 'lastPassLuts', 'firstPassEnd', 'lastPassEnd', 'end'],
  },
  packing: {
    designs: 1,
    reads: ['designs', 'fabric'],
    facts: [
      'clusterSize',
      'clusterInputs',
      'elements',
      'clusters',
      'connections',
      'absorbed',
      'seed',
      'second',
      'firstElements',
      'firstPins',
      'firstInputs',
    ],
  },
  anneal: {
    designs: 1,
    reads: [...COMPILING, 'anneal.schedule', 'anneal.rival'],
    facts: [
      'moves',
      'temperatures',
      'startWiring',
      'wiring',
      'criticalPathNs',
      'firstAcceptance',
      'lastAcceptance',
      'uphillMove',
      'uphillCost',
      'uphillTemperature',
      'uphillChance',
      'rivalMoves',
      'rivalWiring',
      'rivalCriticalPathNs',
      'end',
    ],
  },
  routing: {
    designs: 1,
    reads: [...COMPILING, 'routing.width'],
    facts: [
      'width',
      'nets',
      'isRouted',
      'iterations',
      'firstOveruse',
      'lastOveruse',
      'firstRerouted',
      'secondRerouted',
      'firstPressure',
      'lastPressure',
      'firstIterationEnd',
      'secondIterationEnd',
      'end',
    ],
  },
  narrowest: { designs: 1, reads: COMPILING, facts: ['width', 'failingWidth'] },
  compile: {
    designs: 1,
    reads: COMPILING,
    facts: [
      'luts',
      'depth',
      'clusters',
      'grid',
      'width',
      'wirelength',
      'lutNs',
      'criticalPathNs',
      'pathStart',
      'pathEnd',
      'nextPathNs',
      'nextPathEnd',
    ],
  },
  compare: {
    designs: 2,
    reads: COMPARING,
    facts: [
      'bits',
      'allFrames',
      'conventionalFrames',
      'conventionalFlips',
      'conventionalLutFlips',
      'frames',
      'flips',
      'slowdown',
      'conventionalWirelength',
      'wirelength',
    ],
  },
  patch: {
    designs: 2,
    reads: [...COMPARING, 'result', 'layout'],
    facts: ['frames', 'allFrames', 'flips', 'bits', 'lightestFrame', 'lightestFlips'],
  },
  column: {
    designs: 0,
    reads: ['column.example'],
    facts: ['addresses', 'start', 'afterMapping', 'afterFilling', 'afterPermuting', 'end'],
  },
  parameters: {
    designs: 0,
    reads: [
      ...COMPILING.filter((choice) => choice !== 'designs'),
      'parameters.circuit',
      'parameters.sizes',
      'parameters.marks',
      'parameters.connections',
      'parameters.draws',
      'port',
    ],
    facts: [
      'conventionalLuts',
      'conventionalNs',
      'luts',
      'criticalPathNs',
      'tunableLuts',
      'tunableConnections',
      'tunedBits',
      'tunedFrames',
      'allFrames',
      'changeFrames',
      'changeFlips',
      'pays',
      'breakEvenCycles',
    ],
  },
  merge: { designs: 2, reads: ['designs', 'merge.refine'], facts: ['a', 'b', 'shared', 'regions', 'multiplexers'] },
  fir: {
    designs: 0,
    reads: ['fir.example', 'fir.level', 'fir.factor'],
    facts: ['modes', 'taps', 'area', 'staticArea', 'reconfiguredArea', 'genericArea'],
  },
  lehmer: {
    designs: 0,
    reads: ['lehmer.selects'],
    facts: ['lutSize', 'orders', 'bits', 'tableBits', 'selects', 'code', 'firstDigit'],
  },
  packed: {
    designs: 2,
    reads: [...COMPARING, 'url'],
    facts: ['lutBitsBefore', 'lutBitsAfter', 'bitsBefore', 'bitsAfter', 'framesBefore', 'framesAfter'],
  },
} as const satisfies Record<string, { designs: number; reads: readonly Choice[]; facts: readonly string[] }>;

export type Run = keyof typeof RUNS;
export type FactOf<Name extends Run> = (typeof RUNS)[Name]['facts'][number];

export const isRun = (name: string): name is Run => Object.hasOwn(RUNS, name);
