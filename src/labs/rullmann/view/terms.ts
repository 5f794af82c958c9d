import type { Glossary } from '../../../app/ui/term.tsx';

export const TERMS = {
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
