/** The parts of the lesson format. Each says what is wrong in words that follow the name of the place. */
import * as z from 'zod/mini';
import { oneOf as oneOfThese, wholeNumber } from '../../devices/fabric/formats/architecture-json.ts';

export { record, wholeNumber } from '../../devices/fabric/formats/architecture-json.ts';

export const oneOf = <const Value extends string>(values: readonly Value[]) => oneOfThese(...values);

export function between(least: number, most: number) {
  const error = `must be a number from ${least} to ${most}`;
  return z.number({ error }).check(z.gte(least, { error }), z.lte(most, { error }));
}

export function listOf<Item extends z.ZodMiniType>(item: Item, least: number, most: number) {
  const error = `must be a list of ${least} to ${most} entries`;
  return z.array(item, { error }).check(z.minLength(least, { error }), z.maxLength(most, { error }));
}

const BAD_WORDS = { error: 'must be text, of 1 to 2000 characters' };
export const words = z.string(BAD_WORDS).check(z.minLength(1, BAD_WORDS), z.maxLength(2000, BAD_WORDS));
export const flag = z.boolean({ error: 'must be true or false' });

export const position = wholeNumber(0, 2 ** 31);
export const orFact = <Schema extends z.ZodMiniType>(schema: Schema) =>
  z.union([schema, z.string().check(z.regex(/^\{.*\}$/, { error: 'must be a number, or a fact in braces' }))], {
    error: 'must be a whole number in its range, or a fact in braces',
  });
