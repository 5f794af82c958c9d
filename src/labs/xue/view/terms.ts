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
  cell: { term: 'cell', meaning: 'In Rullmann’s method, an element or a pad.' },
  netEdge: {
    term: 'net edge',
    meaning:
      'A connection from one cell to another. It matches if the other design has one between the partners of both.',
  },
  routeEdge: {
    term: 'route edge',
    meaning:
      'A connection from the pin of one cluster or pad to that of another. One that two designs share need not be rewritten.',
  },
} satisfies Glossary;
