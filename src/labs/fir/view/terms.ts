import type { Glossary } from '../../../app/ui/term.tsx';

export const TERMS = {
  level: {
    term: 'level of implementation',
    meaning: 'How many rows of a filter’s adders are reconfigurable, with its multipliers. The rest are static.',
  },
  factor: {
    term: 'reconfiguration factor',
    meaning: 'How much reconfiguration weighs against area: from 0, the smallest filters, to 1, one structure for all.',
  },
  cat: {
    term: 'CAT',
    meaning: 'A coefficient adder tree: it adds taps of one coefficient, so that one multiplier serves them.',
  },
  mat: { term: 'MAT', meaning: 'The multiplier adder tree: it adds the products, the narrowest first.' },
} satisfies Glossary;
