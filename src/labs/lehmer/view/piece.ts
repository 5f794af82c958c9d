import * as z from 'zod/mini';
import { definePiece } from '../../../app/state/pieces.ts';
import { MAX_LUT_SIZE } from '../../../core/logic/truth-table.ts';
import { whole } from '../../../flow/project/fields.ts';
import { setSelects, useLehmer } from './store.ts';

const FRESH = useLehmer.getInitialState();

export const piece = definePiece({
  name: 'lehmer',
  schema: z.strictObject({
    selects: z._default(
      z.readonly(
        z.array(whole(0, 255)).check(
          z.minLength(2),
          z.maxLength(MAX_LUT_SIZE),
          z.refine((selects) => new Set(selects).size === selects.length, 'the selects must all differ'),
        ),
      ),
      FRESH.selects,
    ),
    /** From address 0 up. One of another size than the selects need is replaced. */
    table: z._default(z.string().check(z.regex(/^[01]*$/)), FRESH.table.join('')),
    watermark: z._default(z.string(), FRESH.mark),
  }),
  stores: [useLehmer],
  capture() {
    const { selects, table, mark } = useLehmer.getState();
    return { selects, table: table.join(''), watermark: mark };
  },
  restore({ selects, table, watermark }) {
    useLehmer.setState({ table: [...table].map(Number), mark: watermark });
    setSelects(selects);
  },
});
