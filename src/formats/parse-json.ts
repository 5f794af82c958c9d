/** JSON with what `JSON.parse` forgets: the line of each value, the order of numeric keys, and keys that are repeated. */
import { decodeBytewise, quote } from './text.ts';
import { type Token, TokenTree } from './token-tree.ts';

/** Yosys writes each byte outside ASCII as `\uFFFFFFxx`. */
const ESCAPED_BYTES = /\\\\|(?:\\uFFFFFF[0-9A-F]{2}){1,1024}/g;
const LITERAL = /-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
/** A run of blanks, or a comment to the end of its line. */
const TYPED_BLANK = /\s+|(?:\/\/|#).*/y;

export class JsonTree extends TokenTree {
  private readonly isTyped: boolean;

  /** A text that is `typed` by a person may have line comments, and a comma before a closing bracket. */
  constructor(fileName: string, text: string, origin: 'generated' | 'typed' = 'generated') {
    super(fileName, text);
    this.isTyped = origin === 'typed';
    let expected: 'value' | 'key' | 'colon' | 'comma' = 'value';
    let mayClose = false;
    let previousEnd = 0;
    for (let offset = this.skipBlanks(0); offset < text.length; offset = this.skipBlanks(offset)) {
      const character = text[offset];
      const bracket =
        this.unclosed.length === 0 ? undefined : this.firstCharacter(this.unclosed[this.unclosed.length - 1]);
      let end = offset + 1;
      if (mayClose && ((character === '}' && bracket === '{') || (character === ']' && bracket === '['))) {
        this.close();
        expected = 'comma';
      } else if (character === ',' && expected === 'comma' && bracket !== undefined) {
        expected = bracket === '{' ? 'key' : 'value';
      } else if (character === ':' && expected === 'colon') {
        expected = 'value';
      } else if ((character === '{' || character === '[') && expected === 'value') {
        this.open(offset);
        expected = character === '{' ? 'key' : 'value';
      } else {
        if (this.isTyped && expected === 'comma' && bracket !== undefined && /["\d]/.test(character)) {
          throw this.errorAt(previousEnd, 'this is not valid JSON: a comma is missing');
        }
        end = this.endOfWord(offset, expected === 'value', expected === 'key');
        this.add(offset, end);
        expected = expected === 'key' ? 'colon' : 'comma';
      }
      mayClose = expected === 'comma' || character === '{' || character === '[' || (this.isTyped && character === ',');
      offset = end;
      previousEnd = end;
    }
    const unclosed = this.unclosed.at(-1);
    if (this.isTyped && unclosed !== undefined) {
      throw this.error(unclosed, `this is not valid JSON: the "${this.word(unclosed)}" here is never closed`);
    }
    this.checkClosed();
    if (this.count === 0) throw this.errorAt(0, 'there is no JSON value in this file');
  }

  /** An object's members, in order; none if it is left out. */
  members(token: Token | undefined): Map<string, Token> {
    const members = new Map<string, Token>();
    if (token === undefined) return members;
    const children = this.childrenOf(token, '{', 'an object');
    for (let i = 0; i < children.length; i += 2) {
      const key = this.string(children[i]);
      if (members.has(key)) throw this.error(children[i], `${quote(key)} is given twice`);
      members.set(key, children[i + 1]);
    }
    return members;
  }

  /** What `JSON.parse` would give: of a key that is repeated, the last value. */
  value(token: Token, onRepeat: (key: Token) => void): unknown {
    const first = this.firstCharacter(token);
    if (first === '[') return this.children(token).map((child) => this.value(child, onRepeat));
    if (first === '"') return this.string(token);
    if (first !== '{') return /[-\d]/.test(first) ? Number(this.word(token)) : JSON.parse(this.word(token));
    const members = new Map<string, unknown>();
    const children = this.children(token);
    for (let i = 0; i < children.length; i += 2) {
      const key = this.string(children[i]);
      if (members.has(key)) onRepeat(children[i]);
      members.set(key, this.value(children[i + 1], onRepeat));
    }
    return Object.fromEntries(members);
  }

  /** The value at `path`, or the nearest one around it that is there. */
  tokenAt(path: readonly PropertyKey[]): Token {
    let token: Token = 0;
    for (const part of path) {
      const isObject = this.firstCharacter(token) === '{';
      const inner: Token | undefined = this.children(token).findLast((_, i, children) =>
        isObject ? i % 2 === 1 && this.string(children[i - 1]) === part : i === part,
      );
      if (inner === undefined) break;
      token = inner;
    }
    return token;
  }

  elements(token: Token): Token[] {
    return this.childrenOf(token, '[', 'a list');
  }

  isString(token: Token): boolean {
    return this.firstCharacter(token) === '"';
  }

  string(token: Token): string {
    const word = this.word(token);
    if (!this.isString(token)) throw this.error(token, `expected a string, not ${quote(word)}`);
    if (!word.includes('\\')) return word.slice(1, -1);
    const repair = (run: string): string =>
      run === '\\\\'
        ? run
        : decodeBytewise(Uint8Array.from(run.split('\\uFFFFFF').slice(1), (hex) => Number.parseInt(hex, 16)));
    try {
      return JSON.parse(word.replace(ESCAPED_BYTES, repair));
    } catch {
      throw this.error(token, `the string ${quote(word.slice(1, -1))} has a bad escape`);
    }
  }

  integer(token: Token): number {
    const word = this.word(token);
    if (!/^-?\d{1,15}$/.test(word)) throw this.error(token, `expected a whole number, not ${quote(word)}`);
    return Number(word);
  }

  private childrenOf(token: Token, bracket: string, what: string): Token[] {
    if (this.firstCharacter(token) !== bracket)
      throw this.error(token, `expected ${what}, not ${quote(this.word(token))}`);
    return this.children(token);
  }

  /** Comments count as blanks: `write_json -aig` adds them. */
  private skipBlanks(from: number): number {
    const { text } = this;
    for (let offset = from; ; offset = text.indexOf('*/', offset + 2) + 2) {
      while (text.charCodeAt(offset) <= 32) offset++;
      TYPED_BLANK.lastIndex = offset;
      while (this.isTyped && TYPED_BLANK.test(text)) offset = TYPED_BLANK.lastIndex;
      if (!text.startsWith('/*', offset) || !text.includes('*/', offset + 2)) return offset;
    }
  }

  private endOfWord(start: number, mayBeValue: boolean, mayBeKey: boolean): number {
    const { text } = this;
    if (text[start] === '"' && (mayBeValue || mayBeKey)) {
      for (let offset = start + 1; offset < text.length; offset += text[offset] === '\\' ? 2 : 1) {
        if (text[offset] === '"') return offset + 1;
        if (this.isTyped && /[\r\n]/.test(text[offset])) {
          throw this.errorAt(start, 'this is not valid JSON: a string is not closed on its line');
        }
      }
      throw this.errorAt(start, 'the file is cut short: this string is never closed');
    }
    LITERAL.lastIndex = start;
    if (mayBeValue && LITERAL.test(text)) return LITERAL.lastIndex;
    throw this.errorAt(
      start,
      `this is not valid JSON: ${quote(text.slice(start, start + 20).split(/[\r\n]/)[0])} is out of place`,
    );
  }
}
