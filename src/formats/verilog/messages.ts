/** Yosys's errors and warnings, in the user's own file names and lines. */
import type { Place, Places } from '../places.ts';
import { COPY_PLACE } from './sources.ts';
import type { YosysRun } from './yosys.ts';

const MESSAGE_LENGTH = 300;
const MAX_WARNINGS = 10;
/** Warnings about how Yosys goes about it, and not about the design. */
const SHOP_TALK =
  /^(Replacing memory|Yosys has only limited support|Complex async reset|Async reset value|Ignoring module|Selection |wire .* is assigned in a block|reg .* is assigned in a continuous)/;

export interface Message {
  readonly place: Place | undefined;
  readonly text: string;
}

export function errorOf({ outcome, messages }: YosysRun, places: Places): Message {
  const [error] = messagesOf(messages, 'ERROR', places);
  if (error !== undefined && outcome === 'failed') return error;
  return {
    place: undefined,
    text:
      outcome === 'exhausted'
        ? 'Yosys was stopped: a loop, a function or a macro never ends, or the design is too large for it'
        : 'Yosys ran out of memory or stopped without a reason; the design may be too large or too deeply nested for it',
  };
}

export function warningNotes({ messages }: YosysRun, places: Places): string[] {
  const warnings = messagesOf(messages, 'Warning', places).filter(({ text }) => !SHOP_TALK.test(text));
  const notes = [
    ...new Set(warnings.map(({ place, text }) => `Yosys warns: ${place ? places.error(place, text).message : text}.`)),
  ];
  return notes.length > MAX_WARNINGS
    ? [...notes.slice(0, MAX_WARNINGS), `Yosys gave ${notes.length - MAX_WARNINGS} more warnings.`]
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

/** Drops the marks of Yosys's inner names: `\name', `$paramod…` and `TOK_…`. */
function tidy(text: string, places: Places): string {
  return text
    .replace(/\$abstract|\$paramod(\$[0-9a-f]+)?/g, '')
    .replace(
      /[`']\\([^'`]*)['`]|`([^'`]*)['`]/g,
      (_, escaped?: string, bare?: string) => `"${(escaped ?? bare ?? '').replaceAll('.\\', '.')}"`,
    )
    .replace(/\bTOK_ID\b/g, 'name')
    .replace(/\bTOK_CONSTVAL\b/g, 'number')
    .replace(/\bTOK_(\w+)/g, (_, keyword: string) => `"${keyword.toLowerCase()}"`)
    .replace(
      new RegExp(COPY_PLACE, 'g'),
      (_, file: string, line?: string) => places.fileOf(places.at(Number(file), 0)) + (line ? `:${line}` : ''),
    )
    .replace(/\p{Cc}/gu, '?')
    .replace(/[.!]$/, '')
    .slice(0, MESSAGE_LENGTH);
}
