import type { Glossary } from '../../../app/ui/term.tsx';

export const TERMS = {
  content: {
    term: 'content similarity',
    meaning:
      'Xue’s C: the share of a block’s LUT bits that need not flip for a new cluster, with its LUTs in the best order.',
  },
  topology: {
    term: 'topological similarity',
    meaning: 'Xue’s T: how alike two clusters’ neighbourhoods are. Each iteration looks one neighbour further.',
  },
  index: {
    term: 'similarity index',
    meaning: 'Xue’s S = β·C + (1 − β)·T. The placement is the assignment with its greatest sum.',
  },
} satisfies Glossary;
