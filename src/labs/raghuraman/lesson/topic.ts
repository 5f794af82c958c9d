import { orFact, position, wholeNumber } from '../../../classroom/lessons/schema.ts';
import type { Chosen, Topic } from '../../../classroom/lessons/topic.ts';
import { PAPER_EXAMPLES } from '../engine/worksheet/typed-sheet.ts';

const choices = {
  'column.example': wholeNumber(1, 3),
  'column.step': orFact(position),
};
export type Own = Chosen<typeof choices>;

export const exampleOf = ({ 'column.example': example = 3 }: Own) => PAPER_EXAMPLES[example - 1];

export const topic = {
  view: 'differences',
  choices,
  computed: ['column.step'],
  positions: ['column.step'],
  pieceOf(scene) {
    const { lutSize, luts } = exampleOf(scene);
    return { lutSize, luts: luts.map(([f, h]) => ({ f, h })), onTyped: { step: scene['column.step'] ?? 0 } };
  },
  readings: { 'column.example': 'luts', 'column.step': 'onTyped.step' },
  runs: {
    column: {
      designs: 0,
      reads: ['column.example'],
      facts: ['addresses', 'start', 'afterMapping', 'afterFilling', 'afterPermuting', 'end'],
    },
  },
} as const satisfies Topic<typeof choices>;
