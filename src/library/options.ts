/** The library's inputs, and their check: its callers may have no type checker. */
import '../labs/engines.ts';
import { strToU8 } from 'fflate';
import * as z from 'zod/mini';
import { FramewiseError } from '../core/support/errors.ts';
import { MAX_CHANNEL_WIDTH, MAX_GRID } from '../devices/fabric/architecture.ts';
import { readArchitecture } from '../devices/fabric/formats/read-architecture.ts';
import { PRESETS, type PresetName } from '../devices/fabric/presets.ts';
import { methods } from '../flow/labs.ts';
import * as engine from '../flow/options.ts';
import { RANGES } from '../flow/ranges.ts';
import type { DesignFile } from '../formats/design-file.ts';
import type { CompareOptions, CompileOptions, Design } from './types.ts';

const whole = (least: number, most: number) => {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.optional(z.int({ error }).check(z.gte(least, { error }), z.lte(most, { error })));
};
const oneOf = <const Values extends readonly string[]>(values: Values) =>
  z.optional(z.enum(values, { error: `must be one of ${values.join(', ')}` }));
const record = <Shape extends z.core.$ZodLooseShape>(shape: Shape) =>
  z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? `has no field ${issue.keys[0]}` : 'must be an object'),
  });

const text = z.string({ error: 'must be a string' });
const contents = z.pipe(
  z.custom<string | Uint8Array>((value) => typeof value === 'string' || value instanceof Uint8Array, {
    error: 'must be a string or a Uint8Array',
  }),
  z.transform((value): Uint8Array => (typeof value === 'string' ? strToU8(value) : value)),
);
const FILE = record({ name: text, contents });
const TEXTS = z.optional(z.record(text, text, { error: 'must be an object of strings' }));
const DESIGN = record({
  ...FILE.shape,
  sources: z.optional(z.array(FILE, { error: 'must be a list of files' })),
  top: z.optional(text),
  parameters: TEXTS,
  defines: TEXTS,
});

const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
const COMPILE = record({
  fabric: z.optional(
    z.union([z.enum(PRESET_NAMES), FILE], { error: `must be one of ${PRESET_NAMES.join(', ')}, or a file` }),
  ),
  grid: whole(1, MAX_GRID),
  channelWidth: whole(1, MAX_CHANNEL_WIDTH),
  seed: whole(...RANGES.seed),
  effort: oneOf(engine.EFFORTS),
  remap: z.optional(z.boolean({ error: 'must be true or false' })),
  onProgress: z.optional(z.custom((value) => typeof value === 'function', { error: 'must be a function' })),
});
const COMPARE = record({
  ...COMPILE.shape,
  scenario: oneOf(engine.SCENARIOS),
  objective: oneOf(engine.OBJECTIVES),
  method: oneOf(methods()),
  speedBudgetPercent: z.optional(z.number({ error: 'must be a number' })),
});

function checked<Schema extends z.ZodMiniType>(what: string, schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new FramewiseError(`${[what, ...path].join('.')} ${message}`);
}

/** A configuration or a patch, as the file that messages call `name`. */
export function textAsFile(name: string, value: string): DesignFile {
  return { name, bytes: checked(name, contents, value) };
}

function withBytes({ name, contents }: z.output<typeof FILE>): DesignFile {
  return { name, bytes: contents };
}

function toDesignFile({ name, contents, sources, ...choices }: z.output<typeof DESIGN>): DesignFile {
  return { ...choices, ...withBytes({ name, contents }), sources: sources?.map(withBytes) };
}

export function designFile(design: Design): DesignFile {
  return toDesignFile(checked('design', DESIGN, design));
}

export function designFiles(designs: readonly Design[]): DesignFile[] {
  return checked('designs', z.array(DESIGN, { error: 'must be a list' }), designs).map(toDesignFile);
}

function withDefaults({ fabric, onProgress: _, ...given }: z.output<typeof COMPARE>): engine.CompareOptions {
  const options = {
    ...engine.DEFAULT_COMPARE_OPTIONS,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
  if (fabric === undefined) return options;
  const architecture =
    typeof fabric === 'string' ? PRESETS[fabric] : readArchitecture(fabric.name, fabric.contents).architecture;
  return { ...options, architecture };
}

export function compileOptions(options: CompileOptions): engine.CompileOptions {
  return withDefaults(checked('options', COMPILE, options));
}

export function compareOptions(options: CompareOptions): engine.CompareOptions {
  return withDefaults(checked('options', COMPARE, options));
}
