import type { Glossary } from '../../ui/term.tsx';

export const TERMS = {
  temperature: {
    term: 'temperature',
    meaning: 'How much worse a move may make the placement and still be likely to be accepted, in tiles of wire.',
  },
  rangeLimit: {
    term: 'range limit',
    meaning: 'How many tiles a random move may go. It shrinks to keep about 44% of such moves accepted.',
  },
  wiringCost: {
    term: 'wiring cost',
    meaning: 'The wire that a placement is expected to need, from each net’s bounding box and the tiles that it joins.',
  },
  timingCost: {
    term: 'timing cost',
    meaning:
      'Each connection’s delay, weighted by a high power of its criticality and scaled to match the wiring cost.',
  },
  bitCost: {
    term: 'bit cost',
    meaning:
      'The flips that a placement is expected to cost against the other designs, before pins and routes are known.',
  },
  boundingBox: {
    term: 'bounding box',
    meaning: 'The smallest rectangle of tiles around a net’s blocks. Its span is its width plus its height.',
  },
  chance: {
    term: 'chance of acceptance',
    meaning: 'Metropolis’s rule: 1 for a move that costs nothing, otherwise e to the power of −Δcost / temperature.',
  },
  allowance: {
    term: 'allowance',
    meaning:
      'The random draw for one move: −temperature × ln(r), for r between 0 and 1. The move is accepted if its Δcost is no more.',
  },
} satisfies Glossary;
