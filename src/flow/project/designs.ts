/** Designs as they are stored: an example by its name, or files with what says how to read them. */

import * as z from 'zod/mini';
import type { DesignFile, InputFile } from '../../formats/design-file.ts';
import { EXAMPLE_PAIRS } from '../../formats/examples/examples.ts';
import { encodeText } from '../../formats/text.ts';
import { labExamples } from '../labs.ts';
import { MOST_DESIGNS } from '../ranges.ts';
import { fromBase64, toBase64 } from './base64.ts';
import { TEXTS } from './fields.ts';

declare const TextDecoder: new (encoding: string, options: object) => { decode(bytes: Uint8Array): string };
const examples = () => [...EXAMPLE_PAIRS, ...labExamples()];
const LETTERS = ['a', 'b'] as const;

const CONTENTS = {
  name: z.string(),
  text: z.optional(z.string()),
  base64: z.optional(z.string()),
  /** Only where the store holds bytes as they are. */
  bytes: z.optional(z.custom<Uint8Array>((value) => value instanceof Uint8Array)),
};
type Contents = z.output<z.ZodMiniObject<typeof CONTENTS>>;

function withBytes<File extends Contents>({ text, base64, bytes, ...rest }: File, context: z.core.ParsePayload) {
  const found = [
    bytes,
    text === undefined ? text : encodeText(text),
    base64 === undefined ? base64 : fromBase64(base64),
  ];
  const [only, ...others] = found.filter((each) => each !== undefined);
  if (only === undefined || others.length > 0) {
    context.issues.push({ code: 'custom', input: rest, message: 'a file needs either "text" or valid "base64"' });
  }
  return { ...rest, bytes: only };
}

const SOURCE = z.pipe(z.strictObject(CONTENTS), z.transform(withBytes));
const FILES = z.strictObject({
  ...CONTENTS,
  sources: z.optional(z.array(SOURCE)),
  image: z.optional(z.string()),
  top: z.optional(z.string()),
  parameters: z.optional(TEXTS),
  defines: z.optional(TEXTS),
  keepsHierarchy: z.optional(z.boolean()),
});
const DRAFT = z.pipe(FILES, z.transform(withBytes));

export interface StoredDesign extends Omit<DesignFile, 'loaded'> {
  /** What was typed or dropped since, if that could not be read, or had not been yet. */
  readonly draft?: Omit<DesignFile, 'loaded'>;
}

const exampleFiles = new Map<string, readonly InputFile[]>();

function filesOfExample(id: string): readonly InputFile[] {
  const files =
    exampleFiles.get(id) ??
    examples()
      .flatMap((each) => (each.id === id ? each.files() : []))
      .map(({ name, text }) => ({
        name,
        bytes: encodeText(text),
      }));
  exampleFiles.set(id, files);
  return files;
}

const EXAMPLE_ID = z.lazy(() => z.enum(examples().map(({ id }) => id)));
const DESIGN = z.union([
  z.pipe(z.extend(FILES, { draft: z.optional(DRAFT) }), z.transform(withBytes)),
  z.pipe(
    z.strictObject({ example: EXAMPLE_ID, design: z.enum(LETTERS) }),
    z.transform(({ example, design }) => filesOfExample(example)[LETTERS.indexOf(design)]),
  ),
  z.null(),
]);

/** A, B and on, with null for an empty place; or the name of an example, for both of its designs. */
export const DESIGNS = z.pipe(
  z.pipe(
    z.union([z.string(), z.array(z.unknown())]),
    z.transform((given) => (typeof given === 'string' ? LETTERS.map((design) => ({ example: given, design })) : given)),
  ),
  z.pipe(
    z.array(z.unknown()).check(z.maxLength(MOST_DESIGNS)),
    z.array(DESIGN) as z.ZodMiniType<(StoredDesign | null)[], unknown[]>,
  ),
);

/** Leaves out what was computed from the files, and the choices that were not made. */
export function storedDesign(file: DesignFile): StoredDesign {
  const some = <Value extends object>(value: Value | undefined) =>
    Object.keys(value ?? {}).length > 0 ? value : undefined;
  const { name, bytes, sources, image, top, parameters, defines, keepsHierarchy } = file;
  return {
    name,
    bytes,
    sources: some(sources),
    image,
    top,
    parameters: some(parameters),
    defines: some(defines),
    keepsHierarchy,
  };
}

export function filesIn(design: StoredDesign): InputFile[] {
  return [design, ...(design.sources ?? []), ...(design.draft ? filesIn(design.draft) : [])];
}

function haveSameBytes(a: InputFile, b: InputFile): boolean {
  return a.bytes === b.bytes || (a.bytes.length === b.bytes.length && a.bytes.every((byte, i) => byte === b.bytes[i]));
}

export function isSameDesign(a: DesignFile, b: DesignFile): boolean {
  const outline = (file: DesignFile): string =>
    JSON.stringify(storedDesign(file), (key, value) =>
      value instanceof Uint8Array || key === 'bytes' ? undefined : value,
    );
  const sources = b.sources ?? [];
  return (
    outline(a) === outline(b) &&
    haveSameBytes(a, b) &&
    (a.sources ?? []).every((source, i) => haveSameBytes(source, sources[i]))
  );
}

/** Text where that gives the same bytes back. */
function fileAsJson({ name, bytes }: InputFile): Contents {
  try {
    return { name, text: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    return { name, base64: toBase64(bytes) };
  }
}

export function designAsJson(design: StoredDesign): object {
  const { bytes: _, sources, draft, ...choices } = design;
  return { ...choices, ...fileAsJson(design), sources: sources?.map(fileAsJson), draft: draft && designAsJson(draft) };
}

/** The name of the example that the design is, to the byte. */
export function designAsExample(design: StoredDesign): object | undefined {
  if (design.draft !== undefined) return undefined;
  for (const { id } of examples()) {
    const index = filesOfExample(id).findIndex((file) => isSameDesign(file, design));
    if (index >= 0) return { example: id, design: LETTERS[index] };
  }
  return undefined;
}
