import type { Glossary } from '../../ui/term.tsx';

export const TERMS = {
  seed: {
    term: 'seed',
    meaning:
      'The number that starts the random choices of a compilation. The same seed gives the same bits; another gives a slightly better or worse result.',
  },
  deviation: {
    term: 'standard deviation',
    meaning:
      'How far single runs lie from their mean: about two in three are within one. Means that differ by less may differ by luck alone.',
  },
} satisfies Glossary;
