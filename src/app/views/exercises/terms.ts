import type { Glossary } from '../../ui/term.tsx';

export const TERMS = {
  halfPerimeter: {
    term: 'half-perimeter',
    meaning: 'The width plus the height of a net’s bounding box, in tiles: the least wire that can join its ends.',
  },
  slack: { term: 'slack', meaning: 'How much slower a path or a connection could be before it is critical.' },
} satisfies Glossary;
