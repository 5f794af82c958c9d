import type { Glossary } from './term.tsx';

/** The terms that every view shares. */
export const TERMS = {
  fabric: {
    term: 'fabric',
    meaning: 'A square grid of clusters inside a ring of pads, with routing channels between them.',
  },
  tile: { term: 'tile', meaning: 'One square of the grid: a cluster or a group of pads, and the routing beside it.' },
  lut: { term: 'LUT', meaning: 'A look-up table: 2^K bits that can hold any function of K inputs.' },
  element: { term: 'element', meaning: 'One LUT and its flip-flop, with one output.' },
  cluster: { term: 'cluster', meaning: 'N elements behind a crossbar, which share a few inputs from the channels.' },
  crossbar: {
    term: 'crossbar',
    meaning: 'The multiplexers that let each LUT pin read any input or element of its cluster.',
  },
  pad: { term: 'pad', meaning: 'A pin of the chip. It is an input, unless one bit makes it drive.' },
  channel: {
    term: 'channel',
    meaning: 'The tracks between two rows or columns of clusters. Their number is its width.',
  },
  track: { term: 'track', meaning: 'One lane of a channel, cut into wires that each span a few tiles.' },
  switchBox: {
    term: 'switch box',
    meaning: 'Where two channels cross. Its multiplexers choose what drives the wires that start there.',
  },
  multiplexer: {
    term: 'multiplexer',
    meaning: 'Chooses what drives a wire or a pin, by a few bits of the configuration. Code 0 is off.',
  },
  net: { term: 'net', meaning: 'A signal with its driver and all its readers.' },
  field: {
    term: 'field',
    meaning: 'One configurable thing and its bits: a table, a multiplexer’s select, a flip-flop’s mode.',
  },
  frame: {
    term: 'frame',
    meaning:
      'The smallest piece of configuration that can be written: a slice through one column of tiles. One changed bit is enough to write all of it.',
  },
  flip: { term: 'flip', meaning: 'A bit that differs between two configurations. Each one wears a non-volatile cell.' },
  configuration: { term: 'configuration', meaning: 'A value for every bit of the fabric.' },
  patch: { term: 'patch', meaning: 'The frames that turn one configuration into another.' },
  layout: {
    term: 'frame layout',
    meaning:
      'Which bits share a frame. Sliced, as in the first Virtex, puts the same bit of many fields together. Packed keeps a field’s bits together: it has the 7 series’ sizes, but not its order.',
  },
  conventional: {
    term: 'conventional',
    meaning: 'Each design compiled alone, with unused fields at zero. The baseline of every saving.',
  },
  criticalPath: {
    term: 'critical path',
    meaning: 'The slowest path from a pad or flip-flop to another. It sets the fastest clock.',
  },
  wirelength: { term: 'wirelength', meaning: 'The tiles spanned by the wires that carry a signal to a reader.' },
  leftover: {
    term: 'leftover wire',
    meaning:
      'A wire left switched on, to save its bits, that a live signal toggles although nothing reads it. It costs power.',
  },
  flyline: {
    term: 'flyline',
    meaning: 'A straight line from a net’s driver to a reader. It shows what is connected, and is no wire.',
  },
  congestion: { term: 'congestion', meaning: 'The share of a channel’s tracks that carry a signal.' },
  writeTime: {
    term: 'write time',
    meaning:
      'Modelled, not counted: the frames’ bytes and a header for each, over a port’s bandwidth; or a time for each flip. The frames stay the fabric’s, so the default joins the first Virtex’s frames to Virtex-II’s port.',
  },
  wear: { term: 'wear', meaning: 'How often a cell is written as the chip goes round its designs.' },
  difference: {
    term: 'difference function',
    meaning:
      'D = f ⊕ h is 1 where a LUT’s first table f and its second table h differ. A column’s is the union of its LUTs’, and has one minterm for each frame to write.',
  },
} satisfies Glossary;
