/** Verilog as words, and where its statements end. It knows nothing of their meaning, and does not expand macros. */
import { isName, words } from './scan.ts';

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Word numbers: the first, and the one after the last. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const BLOCKS: readonly (readonly [opens: RegExp, closes: RegExp])[] = [
  [/^begin$/, /^end$/],
  [/^case[xz]?$/, /^endcase$/],
  [/^fork$/, /^join/],
  [/^function$/, /^endfunction$/],
  [/^task$/, /^endtask$/],
];
/** Words that come before a statement: alone, or with something in parentheses. */
const PREFIX = /^(always(_ff|_comb|_latch)?|initial|final|unique0?|priority|forever)$/;
const HEADER = /^(for|foreach|while|repeat|wait)$/;
/** A macro may stand for a whole statement, semicolon and all. One of these then follows it. */
const AFTER_STATEMENT = /^(else|end|endcase|endmodule|endgenerate|always\w*|initial|assign)$/;
/** Deeper statements are left to the compiler, so that the stack holds. */
const MAX_NESTING = 200;

/** Of edits that overlap, the first holds. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, copied] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < copied) continue;
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

export class Tokens {
  readonly text: string;
  private readonly list: { word: string; offset: number }[];
  /** For a word that opens a bracket or a block, the word that closes it. */
  private readonly partners = new Map<number, number>();

  constructor(text: string) {
    this.text = text;
    this.list = [...words(text)];
    const open = [...Object.keys(CLOSERS), ...BLOCKS].map((): number[] => []);
    const [openers, closers] = [Object.keys(CLOSERS), Object.values(CLOSERS)];
    for (const [at, { word }] of this.list.entries()) {
      const kind = (signs: string[], side: 0 | 1): number =>
        word.length === 1
          ? signs.indexOf(word)
          : BLOCKS.reduce((found, block, i) => (block[side].test(word) ? signs.length + i : found), -1);
      open[kind(openers, 0)]?.push(at);
      const opener = open[kind(closers, 1)]?.pop();
      if (opener !== undefined) this.partners.set(opener, at);
    }
  }

  get length(): number {
    return this.list.length;
  }

  word(at: number): string {
    return this.list[at]?.word ?? '';
  }

  offset(at: number): number {
    return this.list[at]?.offset ?? this.text.length;
  }

  /** The first word that starts at or after `offset`. */
  indexAt(offset: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.offset(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  find(pattern: RegExp, { from, to }: Span = { from: 0, to: this.length }): number[] {
    const found: number[] = [];
    for (let at = from; at < to; at++) if (pattern.test(this.word(at))) found.push(at);
    return found;
  }

  /** The word after the bracket or block that opens here, or else after this word. */
  after(at: number): number {
    return (this.partners.get(at) ?? at) + 1;
  }

  /** The words without comments and line breaks. */
  join({ from, to }: Span): string {
    let text = '';
    for (let at = from; at < to; at++) {
      const touches = at === from || this.offset(at) === this.offset(at - 1) + this.word(at - 1).length;
      text += (touches ? '' : ' ') + this.word(at);
    }
    return `${text} `;
  }

  /** The line breaks stay, so that every line keeps its number. */
  replace({ from, to }: Span, text: string): Edit {
    const [start, end] = [this.offset(from), this.offset(to - 1) + this.word(to - 1).length];
    return { start, end, text: text + (this.text.slice(start, end).match(/\\?\n/g)?.join('') ?? '') };
  }

  insertBefore(at: number, text: string): Edit {
    return { start: this.offset(at), end: this.offset(at), text };
  }

  insertAfter(at: number, text: string): Edit {
    const start = this.offset(at) + this.word(at).length;
    return { start, end: start, text };
  }

  /** The procedures, functions or tasks that start with such a keyword. */
  blocks(keyword: RegExp): Span[] {
    return this.find(keyword).map((from) => ({ from, to: this.statementEnd(from) }));
  }

  /** The word after the statement that starts here. */
  statementEnd(from: number, nesting = 0): number {
    let at = this.statementBody(from);
    while (this.word(at) === 'if' && nesting < MAX_NESTING) {
      at = this.statementEnd(this.after(at + 1), nesting + 1);
      if (this.word(at) !== 'else') return at;
      at = this.statementBody(at + 1);
    }
    if (isName(this.word(at)) && this.partners.has(at)) {
      const end = this.after(at);
      return this.word(end) === ':' ? end + 2 : end;
    }
    while (at < this.length && this.word(at) !== ';' && !AFTER_STATEMENT.test(this.word(at))) at = this.after(at);
    return this.word(at) === ';' ? at + 1 : at;
  }

  /** Skips the attributes, loop headers and timing controls before a statement. */
  private statementBody(from: number): number {
    for (let at = from; ; ) {
      const word = this.word(at);
      if (PREFIX.test(word)) at++;
      else if (HEADER.test(word) || word === '@' || word === '#') at = this.after(at + 1);
      else if (word === '(' && this.word(at + 1) === '*') at = this.after(at);
      else return at;
    }
  }

  /** The word after a name and its selects and members. */
  afterSelects(name: number): number {
    let at = name + 1;
    while (this.word(at) === '[' || this.word(at) === '.') at = this.word(at) === '.' ? at + 2 : this.after(at);
    return at;
  }

  /** The assignments of statements: the names that each writes, and its operator's first word. */
  assignments({ from, to }: Span): { targets: number[]; operator: number }[] {
    const found: { targets: number[]; operator: number }[] = [];
    for (let at = from; at < to; ) {
      const word = this.word(at);
      const operator = word === '{' ? this.after(at) : this.afterSelects(at);
      const signs = this.word(operator) + this.word(operator + 1) + this.word(operator + 2);
      if (word === 'for' && this.word(at + 1) === '(') {
        const [first] = this.find(/^=$/, { from: at, to: this.after(at + 1) });
        if (first !== undefined) found.push({ targets: [first - 1], operator: first });
        at = this.after(at + 1);
      } else if ((word === '{' || isName(word)) && /^([-+*/&|^<]?=[^=]|\+\+;|--;)/.test(signs)) {
        const targets: number[] = [];
        for (let name = at; name < operator; name = isName(this.word(name)) ? this.afterSelects(name) : name + 1)
          if (isName(this.word(name))) targets.push(name);
        found.push({ targets, operator });
        at = this.statementEnd(operator);
      } else at = isName(word) ? at + 1 : this.after(at);
    }
    return found;
  }
}

export const contains = (spans: readonly Span[], at: number): boolean =>
  spans.some(({ from, to }) => from <= at && at < to);
