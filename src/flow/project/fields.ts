/** What the schemas of stored work share. */

import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';
import { inputError } from '../../core/support/errors.ts';
import { quote } from '../../formats/text.ts';
import type { Kind } from '../option-kinds.ts';

export const whole = (least = 0, most = Number.MAX_SAFE_INTEGER) => z.int().check(z.gte(least), z.lte(most));
export const between = (least: number, most: number) => z.number().check(z.gte(least), z.lte(most));
export const TEXTS = z.record(z.string(), z.string());

/** A value of one of the options' kinds. */
export const ofKind = <Value>({ accepts, expected }: Kind<Value>) =>
  z.custom<Value>(accepts, { error: `must be ${expected}` });

/** An object whose every field may be left out, and that has no others. */
export const someOf = <Shape extends z.core.$ZodLooseShape>(shape: Shape) => z.partial(z.strictObject(shape));

/** The keys of a table, as the values that a field may have. */
export const keyOf = <Key extends string>(table: Readonly<Record<Key, unknown>>) => z.enum(Object.keys(table) as Key[]);

type Fault = Pick<z.core.$ZodIssue, 'path' | 'message'>;

/** Of a union's alternatives, the one that got furthest is the one that was meant. */
function faultOf(issue: z.core.$ZodIssue): Fault {
  if (issue.code === 'unrecognized_keys') return { ...issue, message: `there is no field ${quote(issue.keys[0])}` };
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return issue;
  const isOtherType = ([first]: z.core.$ZodIssue[]): number => Number(first.path.length === 0 && 'expected' in first);
  const [[nearest]] = issue.errors.toSorted((a, b) => isOtherType(a) - isOtherType(b) || a.length - b.length);
  const { path, message } = faultOf(nearest);
  return { path: [...issue.path, ...path], message };
}

/** Checks data that came from `source`, where it stood at `path`. */
export function checked<Schema extends z.ZodMiniType>(
  schema: Schema,
  data: unknown,
  source: string,
  path: readonly string[] = [],
): z.output<Schema> {
  const result = schema.safeParse(data, { error: english().localeError });
  if (result.success) return result.data;
  const fault = faultOf(result.error.issues[0]);
  const place = [...path, ...fault.path].map(String).join('.');
  throw inputError(
    source,
    undefined,
    `${place && `at ${quote(place)}, `}${fault.message.replace(/^I/, 'i').replace(/^Too/, 'too')}`,
  );
}
