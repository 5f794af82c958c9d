import * as z from 'zod/mini';
import { COMPARING } from '../../../classroom/lessons/facts.ts';
import { listOf, wholeNumber } from '../../../classroom/lessons/schema.ts';
import type { Chosen, Topic } from '../../../classroom/lessons/topic.ts';

const choices = {
  'lehmer.selects': listOf(wholeNumber(0, 255), 2, 8).check(
    z.refine((selects) => new Set(selects).size === selects.length, { error: 'must all differ' }),
  ),
};
export type Own = Chosen<typeof choices>;

export const DEFAULT_SELECTS: readonly number[] = [14, 3, 27, 9];

export const topic = {
  view: 'lehmer',
  choices,
  pieceOf: (scene) => ({ selects: scene['lehmer.selects'] ?? DEFAULT_SELECTS }),
  readings: { 'lehmer.selects': 'selects' },
  runs: {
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
  },
} as const satisfies Topic<typeof choices>;
