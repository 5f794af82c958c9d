/** How each exercise is put to the student. */
import type { ReactNode } from 'react';
import { COVER_LUT_SIZE } from '../../../classroom/exercises/cover.ts';
import type { Kind } from '../../../classroom/exercises/exercise.ts';
import { PATH_DELAYS_NS, tenthsText } from '../../../classroom/exercises/path.ts';
import { Term } from '../../ui/term.tsx';
import { TERMS as GLOSSARY } from '../../ui/terms.ts';
import { TERMS as ANNEALING } from '../annealing/terms.ts';
import { TERMS as MAPPING } from '../mapping/terms.ts';
import { TERMS as ROUTING } from '../routing/terms.ts';
import { TERMS } from './terms.ts';

interface Task {
  readonly title: string;
  readonly task: ReactNode;
  readonly scoreLabel: string;
  /** The goal in words. */
  readonly goal: (target: number) => string;
}

const { lut, clockToOutput, setup } = PATH_DELAYS_NS;

export const TASKS: Record<Kind, Task> = {
  place: {
    title: 'Beat the annealer',
    task: (
      <>
        Move the LUTs so that the <Term of={ANNEALING.wiringCost} /> ends below the annealer’s. Each{' '}
        <Term of={GLOSSARY.net} /> costs its <Term of={TERMS.halfPerimeter} />, and the pads stay where they are. Drag a
        LUT to a tile, or choose the LUT and then the tile; two LUTs trade places.
      </>
    ),
    scoreLabel: 'Wiring cost',
    goal: (target) => `Get below ${target + 1}`,
  },
  route: {
    title: 'Route a net through congestion',
    task: (
      <>
        Lead the net from the top of its source to any side of its sink, as cheaply as possible. Each wire costs the
        number on it, which its <Term of={ROUTING.historyCost} /> has raised where nets fought before. Other nets’ wires
        cannot be shared, and a <Term of={GLOSSARY.switchBox} /> joins only wires of the same{' '}
        <Term of={GLOSSARY.track} />. Choose a ringed wire to go on, or one of your own to go back.
      </>
    ),
    scoreLabel: 'Cost of the route',
    goal: (target) => `The cheapest costs ${target}`,
  },
  path: {
    title: 'Find the critical path',
    task: (
      <>
        Trace the <Term of={GLOSSARY.criticalPath} />, which has no <Term of={TERMS.slack} />. A path starts at an input
        pad or a flip-flop, and ends at an output pad or the next flip-flop. Connections take the nanoseconds on them,
        and each LUT {tenthsText(lut)}. A block marked FF is a LUT and then its flip-flop: a path that ends there takes{' '}
        {tenthsText(lut + setup)} in it, and one that starts there {tenthsText(clockToOutput)}.
      </>
    ),
    scoreLabel: 'Delay of the path',
    goal: () => 'Find the slowest',
  },
  cover: {
    title: 'Cover a graph with the fewest LUTs',
    task: (
      <>
        Choose the gates whose outputs are LUTs, so that the <Term of={MAPPING.cover} /> is as small as possible. A LUT
        holds the gates back to a <Term of={MAPPING.cut} /> of other LUTs and inputs, and may read at most{' '}
        {COVER_LUT_SIZE} of them. A gate can be copied into several LUTs.
      </>
    ),
    scoreLabel: 'LUTs',
    goal: (target) => `The best legal cover has ${target}`,
  },
  pins: {
    title: 'Reorder pins for the fewest frames',
    task: (
      <>
        Four LUTs share a column. Each map is a LUT’s <Term of={GLOSSARY.difference} />: a 1 is an address where the two
        designs differ, and that address’s <Term of={GLOSSARY.frame} /> must be written. Drag the inputs to other pins,
        or move them with the arrow keys, until the ones fall on the same addresses.
      </>
    ),
    scoreLabel: 'Frames to write',
    goal: (target) => `The fewest is ${target}`,
  },
};
