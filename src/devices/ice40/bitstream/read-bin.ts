/** One image of a `.bin`. */
import { FramewiseError } from '../../../core/support/errors.ts';
import { bitInBank, frameAddress } from '../chip/bit-addresses.ts';
import { DIE_NAMES, type Die, dieNamed, RAM_WORDS } from '../chip/dies.ts';
import { type Bitstream, emptyBitstream, OTHER_DIES, RAM_HALF_WORDS, unsupportedCause } from './bitstream.ts';
import { REVERSED_BYTE } from './commands.ts';
import type { BankWrite, CommandRun } from './run-commands.ts';

/** A file names no chip: the size of its banks tells. */
function dieWrittenBy(writes: readonly BankWrite[]): Die {
  const cram = writes.filter(({ memory }) => memory === 'cram');
  if (cram.length === 0) throw new FramewiseError('the bitstream writes no configuration memory');
  const { width } = cram[0];
  const rows = cram.reduce((most, write) => Math.max(most, write.firstRow + write.rows), 0);
  const die = DIE_NAMES.map(dieNamed).find(({ frameBits, banks }) => frameBits === width && banks[0].rows === rows);
  if (die !== undefined) return die;
  const other = OTHER_DIES.find((other) => other.frameBits === width && other.rows === rows);
  throw new FramewiseError(unsupportedCause(other?.title ?? `iCE40 with banks of ${width} × ${rows} bits`));
}

function checkFits(die: Die, { memory, bank, width, firstRow, rows }: BankWrite): void {
  const { rows: bankRows, rams } = die.banks[bank];
  const [wanted, limit] = memory === 'cram' ? [die.frameBits, bankRows] : [rams * 16, RAM_WORDS];
  if (width !== wanted || firstRow + rows > limit)
    throw new FramewiseError(`a write of ${width} × ${rows} bits does not fit bank ${bank} of an ${die.title}`);
}

function writeCram(die: Die, bits: Uint8Array, { bank, firstRow, rows, width, data }: BankWrite): void {
  for (let row = 0; row < rows; row++) {
    const first = bitInBank(die, { bank, column: 0, row: firstRow + row }) / 8;
    for (let column = 0; column < width; column += 8) {
      const at = row * width + column;
      const byte = (((data[at >> 3] << 8) | data[(at >> 3) + 1]) >> (8 - (at & 7))) & 0xff;
      bits[first + column / 8] = REVERSED_BYTE[byte] & (0xff >> Math.max(0, column + 8 - width));
    }
  }
}

/** A row of a bank has the same word of each of its RAMs. */
function writeRam(die: Die, ram: Uint16Array, { bank, firstRow, rows, data }: BankWrite): void {
  const { firstRam, rams } = die.banks[bank];
  for (let word = firstRow, at = 0; word < firstRow + rows; word++) {
    for (let block = firstRam; block < firstRam + rams; block++, at += 2)
      ram[block * RAM_WORDS + word] = (data[at] << 8) | data[at + 1];
  }
}

export function bitstreamOf({ writes, boot }: CommandRun, header: Uint8Array): Bitstream {
  const die = dieWrittenBy(writes);
  const empty = emptyBitstream(die);
  const setsRam = empty.setsRam.map(() => false);
  const isWritten = new Uint8Array(die.frameCount);
  for (const write of writes) {
    checkFits(die, write);
    const { bank, firstRow, rows } = write;
    if (write.memory === 'cram') {
      writeCram(die, empty.bits, write);
      const first = die.banks[bank].firstFrame + firstRow;
      isWritten.fill(1, first, first + rows);
    } else {
      writeRam(die, empty.ram, write);
      setsRam[2 * bank] ||= firstRow < RAM_HALF_WORDS;
      setsRam[2 * bank + 1] ||= firstRow + rows > RAM_HALF_WORDS;
    }
  }
  const missing = isWritten.indexOf(0);
  if (missing >= 0)
    throw new FramewiseError(`the bitstream is not whole: it never writes frame ${frameAddress(die, missing)}`);
  return { ...empty, setsRam, header, boot };
}
