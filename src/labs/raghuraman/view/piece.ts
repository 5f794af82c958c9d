import { hashKey } from '@tanstack/react-query';
import * as z from 'zod/mini';
import { definePiece } from '../../../app/state/pieces.ts';
import { currentScope, restoredScope } from '../../../app/state/scopes.ts';
import { useOptions } from '../../../app/state/settings.ts';
import { MAX_LUT_SIZE } from '../../../core/logic/truth-table.ts';
import { whole } from '../../../flow/project/fields.ts';
import { inputsOfWork, MOST_LUTS, useTypedColumn, useWork, type Work } from './store.ts';

const design = z.literal([0, 1]);
const site = whole();
const EDIT = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('reorder'),
    site,
    designs: z.readonly(z.array(design)),
    order: z.array(whole(0, MAX_LUT_SIZE - 1)),
  }),
  z.strictObject({ kind: z.literal('flip'), site, design, address: whole(0, (1 << MAX_LUT_SIZE) - 1) }),
  z.strictObject({ kind: z.literal('fill'), site }),
  z.strictObject({ kind: z.literal('invert'), design, signal: whole() }),
]);
const WORK = z.strictObject({
  track: z._default(z.enum(['hand', 'paper', 'best']), 'paper'),
  step: z._default(whole(), 0),
  editsFrom: z._default(z.enum(['start', 'best']), 'start'),
  edits: z._default(z.readonly(z.array(EDIT)), []),
});
const FUNCTION = z.strictObject({ on: z.string(), dontCare: z._default(z.string(), '') });

function storedWork(work: Work | undefined, scope: string | undefined): z.output<typeof WORK> | undefined {
  if (work === undefined || scope === undefined) return undefined;
  if (work.inputs !== inputsOfWork(work, scope, useOptions.getState())) return undefined;
  return { track: work.track, step: work.position, editsFrom: work.hand.from, edits: work.hand.edits };
}

function workOf({ track, step, editsFrom, edits }: z.output<typeof WORK>, scope: string): Work {
  const work = { track, position: step, hand: { from: editsFrom, edits } };
  return { ...work, inputs: inputsOfWork(work, scope, useOptions.getState()) };
}

const FRESH = useTypedColumn.getInitialState();
const storedLuts = ({ luts }: typeof FRESH) => luts.map(([f, h]) => ({ f, h }));

export const piece = definePiece({
  name: 'differences',
  schema: z.strictObject({
    lutSize: z._default(whole(1, MAX_LUT_SIZE), FRESH.lutSize),
    sparePinsAreOff: z._default(z.boolean(), FRESH.sparePinsAreOff),
    luts: z._default(
      z.array(z.strictObject({ f: FUNCTION, h: FUNCTION })).check(z.minLength(1), z.maxLength(MOST_LUTS)),
      storedLuts(FRESH),
    ),
    onTyped: z.optional(WORK),
    onDesigns: z.optional(WORK),
  }),
  stores: [useTypedColumn, useWork],
  capture() {
    const column = useTypedColumn.getState();
    const { typed, designs } = useWork.getState();
    return {
      lutSize: column.lutSize,
      sparePinsAreOff: column.sparePinsAreOff,
      luts: storedLuts(column),
      onTyped: storedWork(typed, hashKey([column])),
      onDesigns: storedWork(designs, currentScope('differences')),
    };
  },
  restore({ lutSize, sparePinsAreOff, luts, onTyped, onDesigns }) {
    useTypedColumn.setState({ lutSize, sparePinsAreOff, luts: luts.map(({ f, h }) => [f, h] as const) });
    useWork.setState({
      typed: onTyped && workOf(onTyped, hashKey([useTypedColumn.getState()])),
      designs: onDesigns && workOf(onDesigns, restoredScope('differences')),
    });
  },
});
