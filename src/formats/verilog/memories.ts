/** The uses of arrays that Yosys's memories cannot express, or that its readers get wrong. */
import type { YosysModule } from '../parse-yosys-json.ts';
import type { Place } from '../places.ts';
import { lineFinder } from '../text.ts';
import { isName, ownName } from './scan.ts';
import type { Sources } from './sources.ts';
import { Tokens } from './tokens.ts';

const NARROW_SIGNED = /^(\$?signed|byte|shortint)$/;
/** Enough for the largest memory that is read. */
const PADDING = 32;

/** A memory's address has no sign, so an index that is negative would reach another word. */
export function mayIndexBelowZero({ files }: Sources, modules: readonly YosysModule[]): boolean {
  const memories = modules.flatMap(({ memories }) => [...memories]);
  if (memories.some(([, { offset }]) => offset < 0)) return true;
  const text = files.map((file) => file.text).join('\n');
  if (memories.length === 0 || !/\b(signed|byte|shortint)\b/.test(text)) return false;
  const tokens = new Tokens(text);
  // The names that are declared with such a type, or with a name for one.
  const signed = new Set<string>();
  const isSigned = (at: number): boolean => NARROW_SIGNED.test(tokens.word(at)) || signed.has(tokens.word(at));
  for (let at = 0; at < tokens.length; at++) {
    if (!isSigned(at) || !(isName(tokens.word(at + 1)) || NARROW_SIGNED.test(tokens.word(at)))) continue;
    for (let next = at + 1; !/^([;)]|input|output|)$/.test(tokens.word(next)); next = tokens.after(next))
      if (isName(tokens.word(next)) && /^[,;)=([]$/.test(tokens.word(next + 1))) signed.add(tokens.word(next));
  }
  const names = new Set(memories.map(([name]) => ownName(name)));
  return tokens
    .find(/^\[$/)
    .filter((at) => names.has(tokens.word(at - 1)))
    .some((from) => tokens.find(/./, { from, to: tokens.after(from) }).some(isSigned));
}

function isRange(tokens: Tokens, bracket: number): boolean {
  const signs: string[] = [];
  for (let at = bracket + 1; at < tokens.after(bracket); at = tokens.after(at)) signs.push(tokens.word(at));
  return signs.includes(':') && !signs.includes('?') && !signs.join('').includes('::');
}

/** slang gives a port the address as it was written, and `memory_map` compares only that many bits of each word's own. */
export function widenWriteAddresses(rtlil: string): string {
  return rtlil.replace(/^ {2}cell \$memwr_v2 .*\n(?: {4}.*\n)+/gm, (cell) =>
    cell
      .replace(/(parameter \\ABITS )(\d+)/, (_, name: string, bits: string) => `${name}${Number(bits) + PADDING}`)
      .replace(/(connect \\ADDR )(.*)/, `$1{ ${PADDING}'0 $2 }`),
  );
}

/** Where a file is loaded into an array of several dimensions. slang would take each word of it for a whole row. */
export function findRowsLoaded({ files, places }: Sources): Place | undefined {
  for (const [index, { text }] of files.entries()) {
    if (!text.includes('$readmem')) continue;
    const tokens = new Tokens(text);
    for (const call of tokens.find(/^\$readmem[bh]$/)) {
      let target = call + 2;
      while (target < tokens.length && tokens.word(target) !== ',') target = tokens.after(target);
      const name = tokens.word(target + 1);
      const isDeclaredSo = (at: number): boolean =>
        tokens.word(at - 1) === name &&
        tokens.word(tokens.after(at)) === '[' &&
        // A use may have a range too, but only in its last brackets.
        (/^(\]|reg|logic|bit|byte|int|integer|signed)$/.test(tokens.word(at - 2)) || isRange(tokens, at));
      if (tokens.word(target + 2) !== '[' && tokens.find(/^\[$/).some(isDeclaredSo))
        return places.at(index, lineFinder(text)(tokens.offset(call)));
    }
  }
  return undefined;
}
