/** Yosys's errors and warnings, in the user's own file names and lines. */
import type { Place, Places } from '../places.ts';
import { COPY_PLACE, renameCopies } from './sources.ts';
import type { YosysRun } from './yosys.ts';

export const MESSAGE_LENGTH = 300;
const MAX_WARNINGS = 10;
/** Warnings about how Yosys goes about it, and not about the design. */
const SHOP_TALK =
  /^(Replacing memory|Yosys has only limited support|Complex async reset|Async reset value|Ignoring module|Selection |wire .* is assigned in a block|reg .* is assigned in a continuous|Driver-driver conflict|Latch inferred)/;
/** Yosys's own checks name its source code, which tells a user nothing. */
const BREAKDOWN = /^(Assert|Abort|Found error in internal cell|Internal)|\.(cc|h):\d/;

export interface Message {
  readonly place: Place | undefined;
  readonly text: string;
}

export function errorOf(run: YosysRun, places: Places): Message {
  const [error] = messagesOf(run.messages, 'ERROR', places);
  if (error === undefined || run.outcome !== 'failed') return { place: undefined, text: stoppedCause(run) };
  return BREAKDOWN.test(error.text) ? { ...error, text: 'Yosys cannot make logic of this design' } : error;
}

export function stoppedCause({ outcome }: YosysRun): string {
  return outcome === 'exhausted'
    ? 'Yosys was stopped: a loop, a function or a macro never ends, or the design is too large for it'
    : 'Yosys ran out of memory or stopped without a reason; the design may be too large or too deeply nested for it';
}

export function warningNotes(log: string, places: Places): string[] {
  const warnings = messagesOf(log, 'Warning', places).filter(({ text }) => !SHOP_TALK.test(text));
  return firstWarnings(
    'Yosys',
    warnings.map(({ place, text }) => (place ? places.error(place, text).message : text)),
  );
}

export function firstWarnings(tool: string, warnings: readonly string[]): string[] {
  const notes = [...new Set(warnings)].map((warning) => `${tool} warns: ${warning}.`);
  return notes.length > MAX_WARNINGS
    ? [...notes.slice(0, MAX_WARNINGS), `${tool} gave ${notes.length - MAX_WARNINGS} more warnings.`]
    : notes;
}

function messagesOf(messages: string, kind: 'ERROR' | 'Warning', places: Places): Message[] {
  return messages.split('\n').flatMap((whole) => {
    const line = whole.slice(0, 4 * MESSAGE_LENGTH);
    const start = line.indexOf(`${kind}: `);
    if (start < 0) return [];
    const [, file, number] = COPY_PLACE.exec(line) ?? [];
    const text = tidy(line.slice(start + kind.length + 2), places);
    return { place: Number(number) > 0 ? places.at(Number(file), Number(number)) : undefined, text };
  });
}

/** Drops the marks of Yosys's inner names: `\name' and `$paramod…`. */
function tidy(text: string, places: Places): string {
  const plain = text
    .replace(/\$abstract|\$paramod(\$[0-9a-f]+)?/g, '')
    .replace(
      /[`']\\([^'`]*)['`]|`([^'`]*)['`]/g,
      (_, escaped?: string, bare?: string) => `"${(escaped ?? bare ?? '').replaceAll('.\\', '.')}"`,
    );
  return renameCopies(plain, places)
    .replace(/\p{Cc}/gu, '?')
    .replace(/[.!]$/, '')
    .slice(0, MESSAGE_LENGTH);
}
