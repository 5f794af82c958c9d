import type { Glossary } from '../../ui/term.tsx';

export const TERMS = {
  seed: {
    term: 'seed element',
    meaning: 'The first element of a cluster: of those left, the one with the most critical and the most inputs.',
  },
  attraction: {
    term: 'attraction',
    meaning:
      'How strongly a cluster draws an element: a share for each net that they have in common, greater if the net is small or critical.',
  },
  filler: {
    term: 'filler',
    meaning: 'An element that a cluster takes only to fill a slot, when none that it attracts fits.',
  },
  absorbed: {
    term: 'absorbed connection',
    meaning: 'One whose driver and reader share a cluster. It goes through the crossbar, and needs no wire.',
  },
} satisfies Glossary;
