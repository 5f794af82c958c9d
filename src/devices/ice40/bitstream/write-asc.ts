/** IceStorm's text form, as `iceunpack` writes it, and then the symbols. */
import { bitAt, onesOf } from '../../../core/support/bits.ts';
import { NONE } from '../../../core/support/id.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { bankPosition, bitAddresses } from '../chip/bit-addresses.ts';
import { dieNamed, RAM_WORDS, TILE_ROWS } from '../chip/dies.ts';
import type { Bitstream } from './bitstream.ts';
import { commentsOf } from './comments.ts';
import { WORDS_PER_LINE } from './read-asc.ts';

/** A block RAM's contents as 16 hexadecimal numbers, which are also its `INIT_0` to `INIT_F`. */
export function ramLines({ ram }: Bitstream, block: number): string[] {
  return upTo(RAM_WORDS / WORDS_PER_LINE).map((line) => {
    const first = block * RAM_WORDS + line * WORDS_PER_LINE;
    const words = Array.from(ram.subarray(first, first + WORDS_PER_LINE));
    return words.reduce((text, word) => word.toString(16).padStart(4, '0') + text, '');
  });
}

/** The text has no place for the oscillator's range, for cold boot or for no-sleep. */
export function writeAsc(bitstream: Bitstream): string {
  const { bits, header, boot, setsRam, symbols } = bitstream;
  const die = dieNamed(bitstream.die);
  const { bitsOfTile, tileOfBit } = bitAddresses(die);
  // A comment must not be taken for a statement.
  const lines = ['.comment', ...commentsOf(header).map((line) => line.replace(/^\s*\./, '_')), `.device ${die.name}`];
  if (!boot.warmBoot) lines.push('.warmboot disabled');
  for (const tile of die.tiles) {
    if (tile.kind === 'none') continue;
    lines.push(`.${tile.kind}_tile ${tile.x} ${tile.y}`);
    const digits = bitsOfTile[tile.id].map((bit) => bitAt(bits, bit)).join('');
    for (let row = 0; row < TILE_ROWS; row++) lines.push(digits.slice(row * tile.columns, (row + 1) * tile.columns));
    if (tile.kind === 'ramb' && setsRam.includes(true))
      lines.push(`.ram_data ${tile.x} ${tile.y}`, ...ramLines(bitstream, die.rams.indexOf(tile)));
  }
  const extraBits = onesOf(bits)
    .filter((bit) => tileOfBit[bit] === NONE)
    .map((bit) => bankPosition(die, bit))
    .sort((a, b) => a.bank - b.bank || a.column - b.column || a.row - b.row)
    .map(({ bank, column, row }) => `.extra_bit ${bank} ${column} ${row}`);
  return `${[...lines, ...extraBits, ...symbols.map(({ wire, name }) => `.sym ${wire} ${name}`)].join('\n')}\n`;
}
