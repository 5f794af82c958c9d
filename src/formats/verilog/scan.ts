/** What can be told of Verilog without elaborating it: its modules, which uses which, and the files that it names. */
import { lineFinder } from '../text.ts';

export interface ScannedModule {
  readonly name: string;
  readonly line: number;
  /** Where its text starts and ends. */
  readonly start: number;
  end: number;
  /** A test bench has none. */
  hasPorts: boolean;
  /** By `(* top *)`. */
  readonly isMarkedTop: boolean;
  /** The words that stand where an instance's module would. */
  readonly uses: Set<string>;
  /** Those of them that come before any condition, as often as they do. */
  readonly sureUses: string[];
  /** The names between the parentheses of its port list, in order. */
  readonly header: string[];
}

export interface ScannedString {
  readonly text: string;
  readonly offset: number;
  readonly line: number;
  readonly isIncluded: boolean;
}

export interface Scan {
  readonly modules: readonly ScannedModule[];
  readonly strings: readonly ScannedString[];
  readonly hasPackage: boolean;
  /** The module that the text ends in. */
  readonly unfinished: ScannedModule | undefined;
}

const CONDITION = /^(if|for|case|`ifn?def)$/;

export const isName = (word: string): boolean => /^[A-Za-z_\\]/.test(word);
/** A name without the path of its instance. */
export const ownName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);
export const plain = (word: string): string => (word.startsWith('\\') ? word.slice(1) : word);

export function scanVerilog(text: string): Scan {
  const lineAt = lineFinder(text);
  const modules: ScannedModule[] = [];
  const strings: ScannedString[] = [];
  let [hasPackage, isMarkedTop, isInHeader, isInParameters, isSure] = [false, false, false, false, true];
  let module: ScannedModule | undefined;
  let [depth, start] = [0, 0];
  let [beforeLast, last] = ['', ''];
  for (const { word, offset } of words(text)) {
    if (word === 'automatic' || word === 'static') continue;
    if (word.startsWith('"'))
      strings.push({
        text: word.slice(1, -1),
        offset: offset + 1,
        line: lineAt(offset),
        isIncluded: last === '`include',
      });
    if (word === 'package') hasPackage = true;
    if (word === 'endmodule' && module !== undefined) module.end = offset + word.length;
    if (word === 'endmodule') [module, isMarkedTop] = [undefined, false];
    if (word === 'module' || word === 'macromodule') start = offset;
    if ((last === 'module' || last === 'macromodule') && (isName(word) || word.startsWith('`'))) {
      module = {
        name: plain(word),
        line: lineAt(offset),
        start,
        end: start,
        hasPorts: false,
        isMarkedTop,
        uses: new Set(),
        sureUses: [],
        header: [],
      };
      modules.push(module);
      [isInHeader, isInParameters, isSure, depth] = [true, false, true, 0];
    } else if (module === undefined) {
      isMarkedTop ||= word === 'top' && last === '*' && beforeLast === '(';
    } else if (isInHeader) {
      if (depth === 1 && !isInParameters && isName(last) && /^[,)=([]$/.test(word)) module.header.push(plain(last));
      if (word === '(' && depth++ === 0) isInParameters = last === '#';
      else if (word === ')') depth--;
      else if (depth > 0) module.hasPorts ||= !isInParameters;
      else if (word === ';' && last !== '*' && beforeLast !== ':') isInHeader = false;
    } else if (word === '#' && isName(last)) {
      module.uses.add(plain(last));
    } else if ((word === '(' || word === '[') && isName(last) && isName(beforeLast)) {
      module.uses.add(plain(beforeLast));
      if (isSure) module.sureUses.push(plain(beforeLast));
    } else if (CONDITION.test(word)) isSure = false;
    // The name of a block, after `begin :`, is followed by a statement and is no module.
    [beforeLast, last] = [last, last === ':' && beforeLast === 'begin' ? ';' : word];
  }
  return { modules, strings, hasPackage, unfinished: module };
}

/** Names, strings and single signs, without comments. The text's lines end in LF. */
export function* words(text: string): Generator<{ word: string; offset: number }> {
  const pattern = /\/\/|\/\*|\\\S+|[`\w$]+|\S/g;
  for (let match = pattern.exec(text); match !== null; match = pattern.exec(text)) {
    const [word] = match;
    if (word === '//' || word === '/*') {
      const closing = word === '//' ? '\n' : '*/';
      const end = text.indexOf(closing, pattern.lastIndex);
      pattern.lastIndex = end < 0 ? text.length : end + closing.length;
    } else if (word === '"') {
      let end = pattern.lastIndex;
      while (end < text.length && text[end] !== '"' && text[end] !== '\n') end += text[end] === '\\' ? 2 : 1;
      pattern.lastIndex = end + 1;
      if (text[end] === '"') yield { word: text.slice(match.index, end + 1), offset: match.index };
    } else {
      yield { word, offset: match.index };
    }
  }
}
