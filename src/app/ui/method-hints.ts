import type { Method, Technique } from '../../flow/options.ts';

export const METHOD_HINTS: Record<Method, string> = {
  framewise: 'Every freedom at once, priced in bits.',
  raghuraman: 'Don’t-cares and pin order, for fewer LUT frames.',
  xue: 'Places each block on the one most like it.',
  rullmann: 'Matches blocks so that connections coincide.',
};

export const TECHNIQUE_HINTS: Record<Technique, string> = {
  'keep-unused': 'They hold the other design’s values.',
  'pin-order': 'Reorders the inputs of each LUT.',
  'dont-cares': 'Fills LUT bits that cannot affect an output.',
  polarity: 'Stores signals inverted where it helps.',
  revision: 'What the designs share stays in place.',
  placement: 'Brings like elements to the same site.',
  routing: 'Prefers switches that are already set.',
};
