import * as z from 'zod/mini';
import { definePiece } from '../../../app/state/pieces.ts';
import { between, whole } from '../../../flow/project/fields.ts';
import { FIR_LIMITS, FIR_RANGES } from '../engine/options.ts';
import { useFirChoices } from './store.ts';

const FRESH = useFirChoices.getInitialState();

export const piece = definePiece({
  name: 'fir',
  schema: z.strictObject({
    name: z._default(z.string(), FRESH.name),
    coefficients: z._default(z.string(), FRESH.text),
    inputBits: z._default(whole(1, FIR_LIMITS.inputBits), FRESH.inputBits),
    level: z.optional(whole()),
    factor: z._default(between(0, 1), FRESH.factor),
    multiplierCost: z._default(between(...FIR_RANGES.multiplierCost), FRESH.multiplierCost),
    scale: z.optional(between(...FIR_RANGES.scale)),
    columns: z._default(z.nullable(whole(1, FIR_LIMITS.taps)), FRESH.columns ?? null),
    mode: z._default(whole(), 0),
  }),
  stores: [useFirChoices],
  capture() {
    const { name, text, inputBits, level, factor, multiplierCost, scale, columns, mode } = useFirChoices.getState();
    return {
      name,
      coefficients: text,
      inputBits,
      level,
      factor,
      multiplierCost,
      scale,
      columns: columns ?? null,
      mode,
    };
  },
  restore({ coefficients, columns, level, scale, ...same }) {
    useFirChoices.setState({ ...same, text: coefficients, columns: columns ?? undefined, level, scale });
  },
});
