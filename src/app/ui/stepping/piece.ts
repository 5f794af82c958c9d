import * as z from 'zod/mini';
import { whole } from '../../../flow/project/fields.ts';
import { definePiece } from '../../state/pieces.ts';
import { currentScope, restoredScope } from '../../state/scopes.ts';
import { usePositions } from './store.ts';

export const piece = definePiece({
  name: 'steps',
  // By view, which may be a lab's.
  schema: z.record(z.string().check(z.regex(/^[a-z]+$/)), whole()),
  stores: [usePositions],
  capture: () =>
    Object.fromEntries(
      Object.entries(usePositions.getState()).flatMap(([view, kept]) =>
        kept !== undefined && kept.scope === currentScope(view) ? [[view, kept.step]] : [],
      ),
    ),
  restore(steps) {
    const positions = Object.entries(steps).map(([view, step]) => [view, { scope: restoredScope(view), step }]);
    usePositions.setState(Object.fromEntries(positions), true);
  },
});
