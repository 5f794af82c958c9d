/** The files that `$readmemh` and `$readmemb` load (IEEE 1800-2017, 21.4). */
import { inputError } from '../../core/support/errors.ts';
import { lineFinder, quote } from '../text.ts';

/**
 * Without comments, and with the words that follow each address on one line: Yosys's readers take a comment that touches
 * a word for digits, skip what is no digit, and stop at a memory's last word only for the rest of that line.
 */
export function tidyMemoryFile(name: string, text: string): string {
  const pieces: string[] = [];
  for (const { 0: word, index } of text.matchAll(/\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[^\s/]+|\//g)) {
    if (/^\/[/*]/.test(word)) continue;
    if (!/^(@[\da-f][\da-f_]*|[\da-fxz][\da-fxz_]*)$/i.test(word))
      throw inputError(name, lineFinder(text)(index), `${quote(word)} is neither a word of a memory nor an address`);
    pieces.push(word.replaceAll('_', ''));
  }
  const addressOf = (word: string): number => Number.parseInt(word.slice(1), 16);
  const addresses = [...new Set(pieces.filter((word) => word.startsWith('@')).map(addressOf))];
  const spelt = pieces.map((word, index) => {
    if (!word.startsWith('@') || index === 0) return word;
    // At a memory's last word slang takes a jump to that word for none, and goes on past it. So it jumps away first.
    const detour = addresses.find((other) => other !== addressOf(word)) ?? Math.max(0, addressOf(word) - 1);
    return `\n@${detour.toString(16)} ${word}`;
  });
  return `${spelt.join(' ')}\n`;
}
