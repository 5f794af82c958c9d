/** The names of the facts, by the run of the engine that gives them. docs/teaching.md says what each one is. */

import type { Choice } from './scene.ts';
import { type RunFacts, topics } from './topic.ts';

export const COMPILING = ['designs', 'fabric', 'fcRounding', 'grid', 'channelWidth', 'seed', 'effort'] as const;
export const COMPARING = [...COMPILING, 'scenario', 'objective', 'method', 'without', 'speedBudget'] as const;

export const RUNS = {
  fabric: {
    designs: 0,
    reads: ['url', 'fcRounding'],
    facts: [
      'lutSize',
      'tableBits',
      'luts',
      'width',
      'wires',
      'bits',
      'frames',
      'lutBits',
      'crossbarBits',
      'routingBits',
    ],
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
} as const satisfies Record<string, RunFacts & { reads: readonly Choice[] }>;

/** With those of the labs. */
export function allRuns(): Map<string, RunFacts> {
  return new Map([RUNS, ...topics().map(({ runs }) => runs)].flatMap((runs) => Object.entries(runs)));
}
