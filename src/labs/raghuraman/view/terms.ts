import type { Glossary } from '../../../app/ui/term.tsx';

export const TERMS = {
  dontCare: {
    term: 'don’t-care',
    meaning: 'An address of a LUT that may hold either value without changing the design.',
  },
  controllability: {
    term: 'controllability don’t-care',
    meaning: 'A pattern that the LUT’s inputs never form, because of the logic before them.',
  },
  observability: {
    term: 'observability don’t-care',
    meaning: 'A pattern under which no output or flip-flop depends on the LUT. Those marked may all change together.',
  },
  unaddressed: {
    term: 'unaddressed bit',
    meaning:
      'An address that the pins cannot form: one that is off would be 1, or two with the same signal would differ.',
  },
  variableMapping: {
    term: 'variable mapping',
    meaning: 'Which input of h shares a pin with which input of f. It changes how many minterms D has.',
  },
  permutation: {
    term: 'input permutation',
    meaning:
      'Reordering the pins of f and h alike. It moves D’s minterms, so that they can share frames with other LUTs’.',
  },
  polarity: {
    term: 'polarity',
    meaning:
      'A signal may be stored inverted if only LUTs read it: its driver’s table is complemented, and its readers’ are reordered.',
  },
} satisfies Glossary;
