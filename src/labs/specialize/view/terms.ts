import type { Glossary } from '../../../app/ui/term.tsx';

export const TERMS = {
  parameter: {
    term: 'parameter',
    meaning: 'An input that changes rarely. It takes no pad and no wire: a new value is written as a patch.',
  },
  tunableLut: {
    term: 'tunable LUT',
    meaning: 'A LUT whose table is a function of the parameters, which take none of its pins.',
  },
  tunableConnection: {
    term: 'tunable connection',
    meaning:
      'A multiplexer that only parameters steer, made of routing switches and no LUT. Its routes exclude each other, so they share wires.',
  },
  tuningFunction: {
    term: 'tuning function',
    meaning: 'The value of one configuration bit, as a Boolean function of the parameters.',
  },
  reducedCut: {
    term: 'reduced cut',
    meaning:
      'The leaves of a cut that are neither parameters nor gates of parameters alone. Only these need a LUT’s pins.',
  },
  functionalDensity: {
    term: 'functional density',
    meaning: 'Clocks of work for each second and each unit of area, with the time to reconfigure counted in.',
  },
} satisfies Glossary;
