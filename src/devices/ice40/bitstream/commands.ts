/** What the reader and the writer of a `.bin` share. A command is a byte of opcode and length, then its argument. */

export const PREAMBLE = [0x7e, 0xaa, 0x99, 0x7e];
export const COMMENT_START = [0xff, 0x00];
export const COMMENT_END = [0x00, 0xff];

export const OPCODE = {
  action: 0,
  bank: 1,
  checkCrc: 2,
  bootAddress: 4,
  oscillator: 5,
  /** One less than the bits in a row. */
  width: 6,
  height: 7,
  firstRow: 8,
  flags: 9,
} as const;

export const ACTION = { writeCram: 1, writeRam: 3, resetCrc: 5, wakeUp: 6, reboot: 8 } as const;
export const FLAG = { noSleep: 0x01, coldBoot: 0x10, warmBoot: 0x20 } as const;
/** Zero bytes after each block of data. */
export const DATA_END_BYTES = 2;

const CRC_OF_BYTE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0);
  return crc;
});

/** CRC-16-CCITT, from 0xffff. Over bytes that end in their own CRC it is 0. */
export function crc16(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (let i = 0; i < bytes.length; i++) crc = ((crc << 8) & 0xffff) ^ CRC_OF_BYTE[(crc >> 8) ^ bytes[i]];
  return crc;
}

/** A file has each byte's first bit in its highest place. */
export const REVERSED_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
});
