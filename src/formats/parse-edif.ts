/** The syntax of EDIF 2.0.0: lists that start with a keyword, and the ways in which they name things. */
import { checkGateCount } from './limits.ts';
import { quote } from './text.ts';
import { type Token, TokenTree } from './token-tree.ts';

/** What a `cell`, `port`, `instance` or `net` is called. */
export interface Naming {
  /** How the file refers to it. */
  readonly identifier: string;
  /** What its author called it. */
  readonly name: string;
  /** An array's length in each dimension; none for a single thing. */
  readonly lengths: readonly number[];
  readonly size: number;
}

export class EdifTree extends TokenTree {
  constructor(fileName: string, text: string) {
    super(fileName, text);
    const pattern = /[()]|"[^"]*"?|[^\s()"]+/g;
    for (let match = pattern.exec(text); match !== null; match = pattern.exec(text)) {
      const [word] = match;
      if (this.unclosed.length === 0 && (this.count > 0 || word !== '(')) {
        throw this.errorAt(match.index, `${quote(word)} is outside the (edif …) list`);
      }
      if (word === '(') this.open(match.index);
      else if (word === ')') this.close();
      else this.add(match.index, pattern.lastIndex);
    }
    this.checkClosed();
    if (this.count === 0 || this.keyword(0) !== 'edif') throw this.errorAt(0, 'an EDIF file starts with "(edif"');
  }

  /** A list's keyword in lower case; nothing for a word. */
  keyword(token: Token): string | undefined {
    if (this.firstCharacter(token) !== '(') return undefined;
    return token + 1 < this.count ? this.word(token + 1).toLowerCase() : '';
  }

  /** The lists with one of these keywords, directly in `list`. */
  all(list: Token | undefined, ...keywords: string[]): Token[] {
    return list === undefined
      ? []
      : this.children(list).filter((child) => keywords.includes(this.keyword(child) ?? ''));
  }

  first(list: Token | undefined, keyword: string): Token | undefined {
    return this.all(list, keyword)[0];
  }

  /** What follows the keyword, counted from 0. */
  argument(list: Token, index = 0): Token {
    const argument = this.children(list)[1 + index];
    if (argument === undefined) throw this.error(list, `this ${quote(this.keyword(list) ?? '')} is incomplete`);
    return argument;
  }

  /** A word, which may be wrapped in `(name …)` to say where a schematic shows it. */
  identifier(token: Token): string {
    const word = this.keyword(token) === 'name' ? this.argument(token) : token;
    if ('("'.includes(this.firstCharacter(word)))
      throw this.error(word, `expected a name, not ${quote(this.word(word))}`);
    return this.word(word).replace(/^&/, '');
  }

  /** `%34%` stands for the character of that code. */
  string(token: Token): string {
    const word = this.keyword(token) === 'stringdisplay' ? this.argument(token) : token;
    if (this.firstCharacter(word) !== '"') throw this.error(word, `expected a string, not ${quote(this.word(word))}`);
    const characters = (_: string, codes: string): string =>
      codes.replace(/ *(\d+) */g, (_, code) => String.fromCharCode(Number(code)));
    return this.word(word)
      .slice(1, -1)
      .replace(/%( ?\d[\d ]{0,200})%/g, characters);
  }

  wholeNumber(token: Token): number {
    if (!/^\+?\d{1,15}$/.test(this.word(token)))
      throw this.error(token, `expected a whole number, not ${quote(this.word(token))}`);
    return Number(this.word(token));
  }

  /** The name that a list defines. */
  naming(list: Token): Naming {
    const outer = this.argument(list);
    const isArray = this.keyword(outer) === 'array';
    const inner = isArray ? this.argument(outer) : outer;
    const lengths = isArray
      ? this.children(outer)
          .slice(2)
          .map((length) => this.wholeNumber(length))
      : [];
    const size = lengths.reduce((product, length) => product * length, 1);
    if (!(size > 0)) throw this.error(outer, 'this array is empty');
    if (isArray) checkGateCount(size, this.fileName, this.line(outer));
    const isRenamed = this.keyword(inner) === 'rename';
    const identifier = this.identifier(isRenamed ? this.argument(inner) : inner);
    return { identifier, name: (isRenamed && this.string(this.argument(inner, 1))) || identifier, lengths, size };
  }
}

/** Things by identifier. EDIF ignores case, but some writers tell `a` from `A`, so the exact spelling is tried first. */
export class EdifScope<Value> {
  private readonly tree: EdifTree;
  private readonly kind: string;
  private readonly exact = new Map<string, Value>();
  /** Undefined where several fold alike. */
  private readonly folded = new Map<string, Value | undefined>();

  constructor(tree: EdifTree, kind: string) {
    this.tree = tree;
    this.kind = kind;
  }

  define(at: Token, identifier: string, value: Value): void {
    if (this.exact.has(identifier)) throw this.tree.error(at, `the ${this.kind} ${quote(identifier)} is defined twice`);
    this.exact.set(identifier, value);
    const key = identifier.toLowerCase();
    this.folded.set(key, this.folded.has(key) ? undefined : value);
  }

  find(reference: Token): Value {
    const identifier = this.tree.identifier(reference);
    const value = this.exact.get(identifier) ?? this.folded.get(identifier.toLowerCase());
    if (value === undefined) throw this.tree.error(reference, `unknown ${this.kind} ${quote(identifier)}`);
    return value;
  }
}

/** The name of each member, first to last. A range in the name, such as `a[7:0]` or `a<0:7>`, numbers them; otherwise the first is the highest. */
export function memberNames({ name, lengths, size }: Naming): string[] {
  if (lengths.length === 0) return [name];
  const range = /[[(<](-?\d{1,9}):(-?\d{1,9})[\])>]$/.exec(name);
  const [first, last] =
    range && Math.abs(Number(range[1]) - Number(range[2])) + 1 === size
      ? [Number(range[1]), Number(range[2])]
      : [size - 1, 0];
  const base = name.slice(0, range?.index);
  return Array.from({ length: size }, (_, i) => `${base}[${first + (last < first ? -i : i)}]`);
}
