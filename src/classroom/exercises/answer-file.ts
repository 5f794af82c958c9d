/** A student's answer as a file. It holds no score. */
import * as z from 'zod/mini';
import { decodeText } from '../../formats/text.ts';
import { type Attempt, KINDS, type Kind } from './exercise.ts';

const FORMAT = 'framewise-answer';
/** Of the fields, and of the puzzle that each seed stands for. */
const VERSION = 1;
/** The longest answer, a route on every wire, is a tenth of this. */
export const MOST_ANSWER_BYTES = 1 << 16;
export const LONGEST_NAME = 200;

export interface Answer {
  readonly kind: Kind;
  readonly seed: string;
  readonly student: string;
  readonly fingerprint: string;
  /** How many were shown. Nothing can check this. */
  readonly hints: number;
  readonly answer: Attempt;
}

export interface Refusal {
  readonly outcome: 'damaged' | 'newer';
  readonly reason: string;
  /** What can still be read, so that a teacher knows whom to ask. */
  readonly legible: Partial<Record<'student' | 'kind' | 'seed', string>>;
}

const name = z.string().check(z.maxLength(LONGEST_NAME));
const schema = z.object({
  version: z.literal(VERSION),
  kind: z.enum(KINDS),
  seed: name,
  student: name,
  fingerprint: name,
  hints: z.int().check(z.nonnegative()),
  answer: z.array(name),
});
const legibleName = z.catch(z.optional(name), undefined);
const legibleSchema = z.object({ student: legibleName, kind: legibleName, seed: legibleName });

export function writeAnswer({ kind, seed, student, fingerprint, hints, answer }: Answer): string {
  const fields = { format: FORMAT, version: VERSION, kind, seed, student, fingerprint, hints, answer };
  return `${JSON.stringify(fields, null, 2)}\n`;
}

export const refusal = (reason: string, legible = {}): Refusal => ({ outcome: 'damaged', reason, legible });
/** For a caller that knows a file's size before reading it. */
export const OVERSIZED = refusal('It is too large to be an answer file.');

export function readAnswer(bytes: Uint8Array): Answer | Refusal {
  if (bytes.length > MOST_ANSWER_BYTES) return OVERSIZED;
  const text = decodeText(bytes);
  let json: { format?: unknown; version?: unknown } | null = null;
  try {
    json = JSON.parse(text);
  } catch {
    if (text.includes(FORMAT)) return refusal('It is not complete JSON: it was cut short or edited.');
  }
  if (json?.format !== FORMAT) return refusal(text.trim() === '' ? 'It is empty.' : 'It is not an answer file.');
  const legible = legibleSchema.parse(json);
  if (Number.isInteger(json.version) && Number(json.version) > VERSION) {
    const reason = `A newer Framewise saved it, as version ${json.version}. This one reads version ${VERSION}.`;
    return { outcome: 'newer', reason, legible };
  }
  const { data, error } = schema.safeParse(json);
  return data ?? refusal(`Its field “${error.issues[0].path.join('.')}” is missing or not valid.`, legible);
}
