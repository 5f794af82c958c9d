import * as z from 'zod/mini';
import { definePiece } from '../../../app/state/pieces.ts';
import { loadedDesigns } from '../../../app/state/request.ts';
import { whole } from '../../../flow/project/fields.ts';
import { DEFAULT_MERGE_OPTIONS as FRESH, MOST_WEIGHT } from '../engine/options.ts';
import { designsKey, optionsFor, useMergeChoices } from './store.ts';

const weight = (name: keyof typeof FRESH.weights) => z._default(whole(0, MOST_WEIGHT), FRESH.weights[name]);
const PAIRS = z._default(z.readonly(z.array(z.readonly(z.tuple([z.string(), z.string()])))), []);

export const piece = definePiece({
  name: 'merge',
  schema: z.strictObject({
    weights: z.prefault(
      z.strictObject({
        type: weight('type'),
        similar: weight('similar'),
        position: weight('position'),
        depth: weight('depth'),
        outputDepth: weight('outputDepth'),
      }),
      {},
    ),
    similar: z._default(z.readonly(z.array(z.readonly(z.array(z.string())))), FRESH.similar),
    pinned: PAIRS,
    forbidden: PAIRS,
    refine: z._default(z.boolean(), FRESH.refine),
    modeInput: z._default(z.string().check(z.minLength(1)), FRESH.modeInput),
  }),
  stores: [useMergeChoices],
  capture: () => optionsFor(useMergeChoices.getState(), designsKey(loadedDesigns())),
  restore: (options) => useMergeChoices.setState({ ...options, rulesFor: designsKey(loadedDesigns()) }),
});
