/** A `.bin`, with its commands in the order that `icepack` gives them. */
import { concatenate } from '../../../formats/unpack.ts';
import { type Bank, type Die, dieNamed, RAM_WORDS } from '../chip/dies.ts';
import { type Bitstream, OSCILLATOR_RANGES, RAM_HALF_WORDS } from './bitstream.ts';
import { ACTION, crc16, DATA_END_BYTES, FLAG, OPCODE, PREAMBLE, REVERSED_BYTE } from './commands.ts';

const short = (opcode: number, argument: number): Uint8Array => Uint8Array.of((opcode << 4) | 1, argument);
const long = (opcode: number, argument: number): Uint8Array =>
  Uint8Array.of((opcode << 4) | 2, argument >> 8, argument);
const data = (action: number, bytes: Uint8Array): Uint8Array[] => [
  short(OPCODE.action, action),
  bytes,
  new Uint8Array(DATA_END_BYTES),
];

function cramBytes({ frameBits, frameBytes }: Die, bits: Uint8Array, { firstFrame, rows }: Bank): Uint8Array {
  const bytes = new Uint8Array((rows * frameBits) / 8);
  for (let row = 0; row < rows; row++) {
    for (let byte = 0, at = row * frameBits; byte < frameBytes; byte++, at += 8) {
      const both = REVERSED_BYTE[bits[(firstFrame + row) * frameBytes + byte]] << (8 - (at & 7));
      bytes[at >> 3] |= both >> 8;
      if (at % 8 > 0) bytes[(at >> 3) + 1] |= both;
    }
  }
  return bytes;
}

/** Where all banks have one size it is said once, and otherwise before each. */
function memoryCommands({ die: name, bits, ram, setsRam }: Bitstream): Uint8Array[] {
  const die = dieNamed(name);
  const { banks, frameBits } = die;
  const areEqual = banks[0].rows === banks[1].rows;
  const pieces = [long(OPCODE.width, frameBits - 1)];
  if (areEqual) pieces.push(long(OPCODE.height, banks[0].rows));
  pieces.push(long(OPCODE.firstRow, 0));
  banks.forEach(({ rows }, bank) => {
    if (!areEqual) pieces.push(long(OPCODE.height, rows));
    pieces.push(short(OPCODE.bank, bank), ...data(ACTION.writeCram, cramBytes(die, bits, banks[bank])));
  });

  if (areEqual) pieces.push(long(OPCODE.width, banks[0].rams * 16 - 1));
  pieces.push(long(OPCODE.height, RAM_HALF_WORDS));
  banks.forEach(({ firstRam, rams }, bank) => {
    pieces.push(short(OPCODE.bank, bank));
    for (const half of [0, 1]) {
      pieces.push(long(OPCODE.firstRow, half * RAM_HALF_WORDS));
      if (!areEqual) pieces.push(long(OPCODE.width, rams * 16 - 1));
      if (!setsRam[2 * bank + half]) continue;
      const bytes = new Uint8Array(RAM_HALF_WORDS * rams * 2).map((_, at) => {
        const [block, word] = [firstRam + ((at >> 1) % rams), half * RAM_HALF_WORDS + Math.floor(at / 2 / rams)];
        return ram[block * RAM_WORDS + word] >> (at % 2 === 0 ? 8 : 0);
      });
      pieces.push(...data(ACTION.writeRam, bytes));
    }
  });
  return pieces;
}

export function writeBin(bitstream: Bitstream): Uint8Array {
  const { oscillator, warmBoot, coldBoot, noSleep } = bitstream.boot;
  const flags = (warmBoot ? FLAG.warmBoot : 0) | (coldBoot ? FLAG.coldBoot : 0) | (noSleep ? FLAG.noSleep : 0);
  const checked = concatenate([long(OPCODE.flags, flags), ...memoryCommands(bitstream)]);
  const check = long(OPCODE.checkCrc, 0).subarray(0, 1);
  return concatenate([
    bitstream.header,
    Uint8Array.from(PREAMBLE),
    short(OPCODE.oscillator, OSCILLATOR_RANGES.indexOf(oscillator)),
    short(OPCODE.action, ACTION.resetCrc),
    checked,
    long(OPCODE.checkCrc, crc16(concatenate([checked, check]))),
    short(OPCODE.action, ACTION.wakeUp),
    Uint8Array.of(0),
  ]);
}
