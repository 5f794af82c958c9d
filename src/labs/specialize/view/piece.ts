import * as z from 'zod/mini';
import { definePiece } from '../../../app/state/pieces.ts';
import { MAX_LUT_SIZE } from '../../../core/logic/truth-table.ts';
import { keyOf, someOf, TEXTS, whole } from '../../../flow/project/fields.ts';
import { GENERATORS, type GeneratorName } from '../engine/generators/catalogue.ts';
import { useSpecializing } from './store.ts';

const CIRCUIT = z.enum([...keyOf<GeneratorName>(GENERATORS).options, 'design']);
/** The generator holds each to its own range. */
const size = whole(1, 1024);
const values = (seed: number) =>
  z.prefault(z.strictObject({ seed: z._default(whole(), seed), typed: z._default(TEXTS, {}) }), {});

export const piece = definePiece({
  name: 'specialize',
  schema: z.strictObject({
    circuit: z._default(CIRCUIT, 'multiplier'),
    sizes: z._default(z.partialRecord(CIRCUIT, someOf({ width: size, taps: size, entries: size, ports: size })), {}),
    isParameter: z._default(z.record(z.string(), z.boolean()), {}),
    tcons: z._default(z.boolean(), false),
    gather: z._default(z.boolean(), true),
    before: values(1),
    after: values(2),
    tunedBit: z.optional(whole()),
    cutSize: z.optional(whole(2, MAX_LUT_SIZE)),
    cutStep: z._default(whole(), 0),
  }),
  stores: [useSpecializing],
  capture() {
    const { circuit, sizes, marks, tcons, gather, before, after, output, cutSize, cutStep } =
      useSpecializing.getState();
    return { circuit, sizes, isParameter: marks, tcons, gather, before, after, tunedBit: output, cutSize, cutStep };
  },
  restore({ isParameter, tunedBit, cutSize, ...same }) {
    useSpecializing.setState({ ...same, marks: isParameter, output: tunedBit, cutSize });
  },
});
