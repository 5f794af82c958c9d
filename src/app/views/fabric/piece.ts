import * as z from 'zod/mini';
import { OUTCOMES } from '../../../flow/presentation/labels.ts';
import { MAX_RECONFIGURATIONS } from '../../../flow/presentation/sequence.ts';
import { whole } from '../../../flow/project/fields.ts';
import { STORED_OPTIONS } from '../../../flow/project/settings.ts';
import { DEFAULT_ROUNDS, useFocus } from '../../state/focus.ts';
import { definePiece } from '../../state/pieces.ts';
import { loadedDesigns } from '../../state/request.ts';

export const piece = definePiece({
  name: 'focus',
  schema: z.strictObject({
    result: z._default(z.enum(OUTCOMES), 'optimized'),
    from: z._default(whole(), 0),
    to: z._default(whole(), 1),
    trialLayout: z.optional(
      z.strictObject({ frameLayout: STORED_OPTIONS.frameLayout, frameRows: STORED_OPTIONS.frameRows }),
    ),
    wearCycle: z.optional(z.string()),
    wearRounds: z._default(whole(1, MAX_RECONFIGURATIONS), DEFAULT_ROUNDS),
  }),
  stores: [useFocus],
  capture() {
    const { outcome, pair, layout, cycle, rounds } = useFocus.getState();
    const trialLayout = layout && { frameLayout: layout.frameLayout, frameRows: layout.frameRows };
    return { result: outcome, from: pair.from, to: pair.to, trialLayout, wearCycle: cycle, wearRounds: rounds };
  },
  restore({ result, from, to, trialLayout, wearCycle, wearRounds }) {
    const pair = from !== to && Math.max(from, to) < loadedDesigns().length ? { from, to } : { from: 0, to: 1 };
    useFocus.setState({ outcome: result, pair, layout: trialLayout, cycle: wearCycle, rounds: wearRounds });
  },
});
