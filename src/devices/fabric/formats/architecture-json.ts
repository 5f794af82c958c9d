/** A fabric's architecture as our own small JSON file, and the check that any stored architecture must pass. */
import * as z from 'zod/mini';
import { MAX_LUT_SIZE } from '../../../core/logic/truth-table.ts';
import { inputError } from '../../../core/support/errors.ts';
import { type Architecture, FC_ROUNDINGS, MAX_GRID, withFcRounding } from '../architecture.ts';

export const FORMAT = 'framewise-fabric';
export const VERSION = 1;

export function wholeNumber(least: number, most: number) {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.int({ error }).check(z.gte(least, { error }), z.lte(most, { error }));
}

export function oneOf<const Values extends readonly string[]>(...values: Values) {
  return z.enum(values, { error: `must be one of ${values.map((value) => `"${value}"`).join(', ')}` });
}

export function record<Shape extends z.core.$ZodLooseShape>(shape: Shape) {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? `has no field ${JSON.stringify(issue.keys[0])}` : 'must be an object',
  });
}

/** In any case, and with a blank or an underscore for a hyphen. */
function word<const Values extends readonly string[]>(...values: Values) {
  const plain = (value: unknown): unknown =>
    typeof value === 'string' ? value.trim().toLowerCase().replace(/[ _]/g, '-') : value;
  return z.pipe(z.transform(plain), oneOf(...values));
}

const BAD_SHARE = { error: 'must be a share of the tracks, above 0 and at most 1' };
const BAD_DELAY = { error: 'must be a delay in nanoseconds, from 0 to 1000' };
const BAD_NAME = { error: 'must be one line of text, of 1 to 100 characters' };
const share = z.number(BAD_SHARE).check(z.gt(0, BAD_SHARE), z.lte(1, BAD_SHARE));
const delay = z.number(BAD_DELAY).check(z.gte(0, BAD_DELAY), z.lte(1000, BAD_DELAY));

const ARCHITECTURE = record({
  name: z.string(BAD_NAME).check(z.regex(/^[^\p{Cc}\p{Zl}\p{Zp}]{1,100}$/u, BAD_NAME)),
  lutSize: wholeNumber(2, MAX_LUT_SIZE),
  clusterSize: wholeNumber(1, 32),
  clusterInputs: wholeNumber(2, 200),
  padsPerTile: wholeNumber(1, 64),
  wireLength: wholeNumber(1, 32),
  wireDirection: word('single-driver', 'bidirectional'),
  switchPattern: word('wilton', 'subset', 'universal'),
  fc: record({ clusterInput: share, clusterOutput: share, toPad: share, fromPad: share }),
  delaysNs: record({
    wire: delay,
    inputPin: delay,
    crossbarFromInput: delay,
    crossbarFromElement: delay,
    lutPins: z.array(delay, { error: 'must be a list of delays' }),
    lutToOutput: delay,
    clockToOutput: delay,
    setup: delay,
    inputPad: delay,
    outputPad: delay,
  }),
  frameLayout: word('sliced', 'packed'),
  frameRows: wholeNumber(0, MAX_GRID + 2),
  fcRounding: z.optional(word(...FC_ROUNDINGS)),
});

/** Checks a bare `Architecture` object that came from `line` of a user's file. */
export function parseArchitecture(fileName: string, line: number | undefined, data: unknown): Architecture {
  return checkArchitecture(data, (_, cause) => inputError(fileName, line, cause));
}

/** `errorAt` is given the path of the value at fault, which may be missing. */
export function checkArchitecture(
  data: unknown,
  errorAt: (path: readonly PropertyKey[], cause: string) => Error,
): Architecture {
  const refuse = (path: readonly PropertyKey[], cause: string, keys: readonly string[] = []): Error =>
    errorAt([...path, ...keys], `the fabric${path.length > 0 ? `'s ${path.join('.')}` : ''} ${cause}`);
  const result = ARCHITECTURE.safeParse(data, { reportInput: true });
  if (!result.success) {
    // A misspelt field also leaves one missing; the misspelling is the more useful of the two to hear of.
    const { issues } = result.error;
    const unknown = issues.find((issue) => issue.code === 'unrecognized_keys');
    const missing = issues.filter(({ input, path }) => input === undefined && path.length > 0);
    if (unknown) {
      const meant = missing.find(({ path }) => String(path.slice(0, -1)) === String(unknown.path))?.path.at(-1);
      const hint = meant === undefined ? '' : `, and lacks "${String(meant)}"`;
      throw refuse(unknown.path, unknown.message + hint, unknown.keys.slice(0, 1));
    }
    const [issue] = issues;
    throw refuse(issue.path, missing.includes(issue) ? `is missing; it ${issue.message}` : issue.message);
  }
  const { lutSize, clusterInputs, delaysNs } = result.data;
  if (clusterInputs < lutSize) throw refuse(['clusterInputs'], `must be at least its lutSize, ${lutSize}`);
  if (delaysNs.lutPins.length !== lutSize) {
    throw refuse(['delaysNs', 'lutPins'], `must have one delay for each of the LUT's ${lutSize} pins`);
  }
  return withFcRounding(result.data);
}

export function writeArchitecture(architecture: Architecture): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, architecture }, undefined, 2)}\n`;
}
