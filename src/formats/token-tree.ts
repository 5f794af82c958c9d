/** The tokens of a text with nested brackets, in flat arrays: a file of any shape costs 12 bytes a token. */
import { type FramewiseError, inputError } from '../core/support/errors.ts';
import type { Id } from '../core/support/id.ts';
import { lineFinder } from './text.ts';

/** A word, or an opening bracket with all that it holds. The first is 0. */
export type Token = Id<'token'>;

const START = 0;
const END = 1;
/** The token after this one and all that it holds. */
const AFTER = 2;
const FIELDS = 3;
/** Far deeper than any tool nests. */
const MAX_NESTING = 1000;

export class TokenTree {
  readonly fileName: string;
  readonly text: string;
  /** The brackets that are open, outermost first. */
  readonly unclosed: Token[] = [];
  count = 0;
  private fields = new Int32Array(1024 * FIELDS);
  private readonly lineAt: (offset: number) => number;

  constructor(fileName: string, text: string) {
    this.fileName = fileName;
    this.text = text;
    this.lineAt = lineFinder(text);
  }

  add(start: number, end: number): void {
    if (FIELDS * this.count === this.fields.length) {
      const larger = new Int32Array(2 * this.fields.length);
      larger.set(this.fields);
      this.fields = larger;
    }
    const first = FIELDS * this.count++;
    this.fields[first + START] = start;
    this.fields[first + END] = end;
    this.fields[first + AFTER] = this.count;
  }

  open(offset: number): void {
    if (this.unclosed.push(this.count) > MAX_NESTING) throw this.errorAt(offset, 'the brackets are nested too deeply');
    this.add(offset, offset + 1);
  }

  close(): void {
    const token = this.unclosed.pop();
    if (token !== undefined) this.fields[FIELDS * token + AFTER] = this.count;
  }

  children(token: Token): Token[] {
    const children: Token[] = [];
    const end = this.fields[FIELDS * token + AFTER];
    for (let child = token + 1; child < end; child = this.fields[FIELDS * child + AFTER]) children.push(child);
    return children;
  }

  firstCharacter(token: Token): string {
    return this.text[this.fields[FIELDS * token + START]];
  }

  word(token: Token): string {
    return this.text.slice(this.fields[FIELDS * token + START], this.fields[FIELDS * token + END]);
  }

  line(token: Token): number {
    return this.lineAt(this.fields[FIELDS * token + START]);
  }

  error(token: Token, cause: string): FramewiseError {
    return inputError(this.fileName, this.line(token), cause);
  }

  errorAt(offset: number, cause: string): FramewiseError {
    return inputError(this.fileName, this.lineAt(offset), cause);
  }

  /** Call at the end of the text. */
  checkClosed(): void {
    const innermost = this.unclosed.at(-1);
    if (innermost !== undefined)
      throw this.error(innermost, `the file is cut short: this "${this.word(innermost)}" is never closed`);
  }
}
