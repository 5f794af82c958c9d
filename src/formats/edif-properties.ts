/** The properties of EDIF's cells and instances, as the parameters of library cells. */
import { CARRY_TYPE, wordValue } from './cells/cell.ts';
import type { EdifTree } from './parse-edif.ts';
import { quote } from './text.ts';
import type { Token } from './token-tree.ts';

/** Those that a library's cell reads. One that is not a number must not pass for one that is left out. */
export function properties(tree: EdifTree, owner: Token | undefined): [string, bigint][] {
  return tree.all(owner, 'property').flatMap((property): [string, bigint][] => {
    const name = tree.naming(property).name.toUpperCase();
    if (name === CARRY_TYPE) return [[name, wordValue(tree.string(tree.argument(tree.argument(property, 1))))]];
    if (!/^(INIT|LUT|WIDTH|IS_\w+_INVERTED)$/.test(name)) return [];
    const typed = tree.argument(property, 1);
    const value = tree.argument(typed);
    const kind = tree.keyword(typed);
    const text =
      kind === 'string'
        ? tree.string(value)
        : kind === 'boolean'
          ? `${Number(tree.keyword(value) === 'true')}`
          : `'d${tree.word(value)}`;
    const number = parseNumber(text);
    if (number === undefined && name !== 'WIDTH')
      throw tree.error(property, `the ${name} ${quote(text)} is not a number`);
    return number === undefined ? [] : [[name, number]];
  });
}

/** Vivado writes `16'h8000`; ISE writes `8000`, and for a flip-flop's start `R` or `S`. Unknown bits are 0. */
function parseNumber(text: string): bigint | undefined {
  const word = text.trim().toLowerCase().replaceAll('_', '');
  if (word === 'r' || word === 's') return word === 's' ? 1n : 0n;
  const [, base = 'h', digits] = /^(?:\d{0,9}'([bodh])|0x)?([0-9a-fx]{1,4096})$/.exec(word) ?? [];
  const prefix = { b: '0b', o: '0o', d: '', h: '0x' }[base];
  try {
    return digits === undefined ? undefined : BigInt(prefix + digits.replaceAll('x', '0'));
  } catch {
    return undefined;
  }
}
