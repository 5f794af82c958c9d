/**
 * All that a user chose, from which every result follows. Links, project files, the browser's store and lessons hold
 * one. Its field names are a stored format: see docs/formats.md.
 */
import * as z from 'zod/mini';
import { DESIGNS } from './designs.ts';
import { checked, someOf, TEXTS, whole } from './fields.ts';
import { SETTINGS } from './settings.ts';

const name = z.optional(z.string());
const SELECTED = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('signal'), name: z.string() }),
  z.strictObject({ kind: z.literal('lut'), site: whole(), name }),
  z.strictObject({ kind: z.literal('wire'), node: whole(), name }),
  z.strictObject({ kind: z.literal('frame'), frame: whole() }),
  z.strictObject({ kind: z.literal('bit'), bit: whole(), name }),
]);

const SNAPSHOT = someOf({
  designs: DESIGNS,
  settings: SETTINGS,
  view: z.string().check(z.regex(/^[^?#]+$/)),
  /** Those in the view's URL. */
  parameters: TEXTS,
  /** By view, the parameters that it was left with. */
  otherParameters: z.record(z.string(), TEXTS),
  selected: z.nullable(SELECTED),
  pinnedNets: z.array(z.strictObject({ name: z.string(), colour: whole(1, 6) })).check(z.maxLength(6)),
  /** By name, the state of each view and lab. The page checks these; the command line passes them on. */
  pieces: z.record(z.string(), z.record(z.string(), z.unknown())),
});

export type Snapshot = z.output<typeof SNAPSHOT>;

/** `source` is what a message calls the place that the data came from. */
export function parseSnapshot(data: unknown, source: string): Snapshot {
  return checked(SNAPSHOT, data, source);
}
