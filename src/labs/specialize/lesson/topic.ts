import * as z from 'zod/mini';
import { COMPILING } from '../../../classroom/lessons/facts.ts';
import { flag, oneOf, record, wholeNumber } from '../../../classroom/lessons/schema.ts';
import type { Chosen, Topic } from '../../../classroom/lessons/topic.ts';
import { GENERATORS, type GeneratorName } from '../engine/generators/catalogue.ts';

const size = wholeNumber(1, 1024);
const choices = {
  'parameters.circuit': oneOf(Object.keys(GENERATORS) as GeneratorName[]),
  'parameters.sizes': z.partial(record({ width: size, taps: size, entries: size, ports: size })),
  'parameters.marks': z.record(z.string(), flag, { error: 'must be an object' }),
  'parameters.connections': flag,
  'parameters.draws': wholeNumber(0, 1000),
};
export type Own = Chosen<typeof choices>;

export const topic = {
  view: 'specialize',
  choices,
  positions: ['parameters.draws'],
  pieceOf({ 'parameters.circuit': circuit = 'multiplier', 'parameters.draws': draws = 0, ...scene }) {
    return {
      circuit,
      sizes: { [circuit]: scene['parameters.sizes'] ?? {} },
      isParameter: scene['parameters.marks'] ?? {},
      tcons: scene['parameters.connections'] ?? false,
      before: { seed: 1 + draws },
      after: { seed: 2 + draws },
    };
  },
  readings: {
    'parameters.circuit': 'circuit',
    'parameters.sizes': (read) => read(`sizes.${read('circuit')}`) ?? {},
    'parameters.marks': 'isParameter',
    'parameters.connections': 'tcons',
    'parameters.draws': 'after.seed',
  },
  runs: {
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
  },
} as const satisfies Topic<typeof choices>;
