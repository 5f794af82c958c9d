import type { Glossary } from '../../ui/term.tsx';

export const TERMS = {
  aig: { term: 'AIG', meaning: 'An and-inverter graph: a circuit of two-input AND gates, whose edges may invert.' },
  cut: {
    term: 'cut',
    meaning:
      'A few nodes, its leaves, that decide a gate’s value. With at most K leaves, one LUT can replace all gates between.',
  },
  depth: { term: 'depth', meaning: 'The most LUTs on any path from an input or a flip-flop.' },
  requiredDepth: {
    term: 'required depth',
    meaning: 'The greatest depth that a LUT of the cover may have without making the whole circuit deeper.',
  },
  areaFlow: {
    term: 'area flow',
    meaning:
      'An estimate of the LUTs that a cut costs: its own, and a share of those under each leaf, which the leaf’s readers split.',
  },
  cover: {
    term: 'cover',
    meaning: 'The LUTs that the outputs need: their chosen cuts, the cuts of those leaves, and so on.',
  },
} satisfies Glossary;
