import { flag } from '../../../classroom/lessons/schema.ts';
import type { Chosen, Topic } from '../../../classroom/lessons/topic.ts';

const choices = {
  'merge.refine': flag,
};
export type Own = Chosen<typeof choices>;

export const topic = {
  view: 'merge',
  choices,
  offersDesigns: true,
  pieceOf: (scene) => ({ refine: scene['merge.refine'] ?? true }),
  readings: { 'merge.refine': 'refine' },
  runs: {
    merge: { designs: 2, reads: ['designs', 'merge.refine'], facts: ['a', 'b', 'shared', 'regions', 'multiplexers'] },
  },
} as const satisfies Topic<typeof choices>;
