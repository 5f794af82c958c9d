import { between, oneOf, wholeNumber } from '../../../classroom/lessons/schema.ts';
import type { Chosen, Topic } from '../../../classroom/lessons/topic.ts';
import { FILTER_EXAMPLES } from '../engine/examples.ts';

const choices = {
  'fir.example': oneOf(FILTER_EXAMPLES.map(({ id }) => id)),
  'fir.level': wholeNumber(0, 12),
  'fir.factor': between(0, 1),
};
export type Own = Chosen<typeof choices>;

export const filterOf = (scene: Own) =>
  FILTER_EXAMPLES.find(({ id }) => id === scene['fir.example']) ?? FILTER_EXAMPLES[0];

export const topic = {
  view: 'fir',
  choices,
  pieceOf(scene) {
    const { modes, inputBits, columns = null } = filterOf(scene);
    const rows = modes().map((mode) => `${mode.join(', ')}\n`);
    return {
      coefficients: rows.join(''),
      inputBits,
      columns,
      level: scene['fir.level'],
      factor: scene['fir.factor'] ?? 0,
    };
  },
  readings: { 'fir.example': 'coefficients', 'fir.level': 'level', 'fir.factor': 'factor' },
  runs: {
    fir: {
      designs: 0,
      reads: ['fir.example', 'fir.level', 'fir.factor'],
      facts: ['modes', 'taps', 'area', 'staticArea', 'reconfiguredArea', 'genericArea'],
    },
  },
} as const satisfies Topic<typeof choices>;
