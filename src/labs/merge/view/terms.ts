import type { Glossary } from '../../../app/ui/term.tsx';

export const TERMS = {
  region: {
    term: 'reconfigurable region',
    meaning: 'A part of a merged design that is one thing in mode 0 and another in mode 1.',
  },
  rcMux: {
    term: 'RC_Mux',
    meaning: 'Picks the output of a region’s active side. It is a real multiplexer, or stands for reconfiguring.',
  },
  rcDmux: { term: 'RC_DMux', meaning: 'Hands a signal to a region’s active side. On the fabric it is only wire.' },
  density: {
    term: 'functional density',
    meaning: 'Clocks of work for each second and each unit of area, with the time to reconfigure counted in.',
  },
} satisfies Glossary;
