import type { Glossary } from '../../../app/ui/term.tsx';

export const TERMS = {
  lehmerCode: {
    term: 'Lehmer code',
    meaning: 'An order, written as one digit for each place: how many of the later values are smaller.',
  },
  select: { term: 'select', meaning: 'The number in a multiplexer’s bits, which says what it reads.' },
  watermark: { term: 'watermark', meaning: 'A message hidden in a configuration, which leaves its circuit as it is.' },
} satisfies Glossary;
