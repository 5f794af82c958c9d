/** The library's inputs, and their check: its callers may have no type checker. */
import '../labs/engines.ts';
import { strToU8 } from 'fflate';
import * as z from 'zod/mini';
import { FramewiseError } from '../core/support/errors.ts';
import { readArchitecture } from '../devices/fabric/formats/read-architecture.ts';
import { PRESETS, type PresetName } from '../devices/fabric/presets.ts';
import { choicesFrom, offered, withChoices } from '../flow/choices.ts';
import * as engine from '../flow/options.ts';
import { ofKind } from '../flow/project/fields.ts';
import type { DesignFile } from '../formats/design-file.ts';
import type { CompareOptions, CompileOptions, Design } from './types.ts';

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

function shapeOf(options: readonly engine.NamedOption[]) {
  const taken = options.filter(({ inLibrary }) => inLibrary);
  return Object.fromEntries(taken.map((option) => [option.name, z.optional(ofKind(offered(option).kind))]));
}

const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
const COMPILE = record({
  fabric: z.optional(
    z.union([z.enum(PRESET_NAMES), FILE], { error: `must be one of ${PRESET_NAMES.join(', ')}, or a file` }),
  ),
  ...shapeOf(engine.COMPILE_OPTIONS),
  onProgress: z.optional(z.custom((value) => typeof value === 'function', { error: 'must be a function' })),
});
const COMPARE = record({
  ...COMPILE.shape,
  ...shapeOf(engine.ALL_OPTIONS),
  // The library was released without a range for it.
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

function withDefaults({ fabric, ...given }: z.output<typeof COMPARE>): engine.CompareOptions {
  const choices = choicesFrom(engine.ALL_OPTIONS, ({ name }) => Reflect.get(given, name));
  const defaults = engine.DEFAULT_COMPARE_OPTIONS;
  const architecture =
    typeof fabric === 'object'
      ? readArchitecture(fabric.name, fabric.contents).architecture
      : fabric && PRESETS[fabric];
  return withChoices({ ...defaults, architecture: architecture ?? defaults.architecture }, choices);
}

export function compileOptions(options: CompileOptions): engine.CompileOptions {
  return withDefaults(checked('options', COMPILE, options));
}

export function compareOptions(options: CompareOptions): engine.CompareOptions {
  return withDefaults(checked('options', COMPARE, options));
}
