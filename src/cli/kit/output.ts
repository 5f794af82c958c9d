/** Standard output and standard error. */

import { jsonText } from '../../flow/presentation/files.ts';
import { plainNotes, type Remarks, verdict } from '../../flow/presentation/verdict.ts';

export interface OutputFlags {
  readonly json?: boolean;
}

/** Names come from the user's files, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\uFFFD');
}

/** Prints the document with `--json`, and otherwise its description: paragraphs of lines. Empty ones are left out. */
export function printResult(flags: OutputFlags, document: unknown, describe: () => readonly string[][]): void {
  if (flags.json) {
    process.stdout.write(jsonText(document));
    return;
  }
  const paragraphs = describe().filter((lines) => lines.length > 0);
  process.stdout.write(`${paragraphs.map((lines) => lines.map(printable).join('\n')).join('\n\n')}\n`);
}

export function printError(message: string): void {
  process.stderr.write(`framewise: ${message}\n`);
}

/** Lines up rows of cells: the first column to the left, the others to the right, and a rule under the first row. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const widths = header.map((title, column) =>
    rows.reduce((width, row) => Math.max(width, row[column].length), title.length),
  );
  return [header, widths.map((width) => '─'.repeat(width)), ...rows].map((row) =>
    row
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])))
      .join('  ')
      .trimEnd(),
  );
}

export function noteLines(notes: readonly string[]): string[] {
  return notes.map((note) => `Note: ${note}`);
}

function assumedLines(assumptions: readonly string[]): string[] {
  return assumptions.map((assumption) => `Assumed: ${assumption}`);
}

/** All that the readers said, for a command that gives no verdict. */
export function remarkLines(remarks: Remarks): string[] {
  return [...noteLines(plainNotes(remarks)), ...assumedLines(remarks.assumptions)];
}

/** The verdict of a proof, and under it what it assumed. */
export function provedLines(claim: string, assumptions: readonly string[]): string[] {
  return [`${verdict(claim, assumptions)}.`, ...assumedLines(assumptions)];
}

export function wroteLines(path: string | undefined): string[] {
  return path === undefined ? [] : [`Wrote ${path}`];
}
