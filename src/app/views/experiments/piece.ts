import * as z from 'zod/mini';
import { KNOBS } from '../../../flow/experiment/experiment.ts';
import { FIGURES } from '../../../flow/experiment/figures.ts';
import { MOST_SEEDS } from '../../../flow/experiment/knobs.ts';
import { whole } from '../../../flow/project/fields.ts';
import { definePiece } from '../../state/pieces.ts';
import { useExperiment } from './store.ts';

const FRESH = useExperiment.getInitialState();

/** The choices alone: a link starts no runs. */
export const piece = definePiece({
  name: 'experiment',
  schema: z.strictObject({
    sweep: z._default(z.enum(KNOBS), FRESH.knob),
    values: z._default(z.partialRecord(z.enum(KNOBS), z.string()), {}),
    seeds: z._default(whole(1, MOST_SEEDS), FRESH.seedCount),
    alone: z.optional(whole()),
    minWidth: z._default(z.boolean(), FRESH.minWidth),
    figures: z.optional(z.array(z.enum(FIGURES))),
  }),
  stores: [useExperiment],
  capture() {
    const { knob, values, seedCount, alone, minWidth, figures } = useExperiment.getState();
    return { sweep: knob, values, seeds: seedCount, alone, minWidth, figures: figures && [...figures] };
  },
  restore({ sweep, values, seeds, alone, minWidth, figures }) {
    useExperiment.setState({ knob: sweep, values, seedCount: seeds, alone, minWidth, figures });
  },
});
