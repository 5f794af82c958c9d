/** What every file goes through before it is read: gzip is undone, and the size is checked. */
import { Gunzip } from 'fflate';
import { FramewiseError, inputError } from '../core/support/errors.ts';
import { checkFileSize, MAX_FILE_BYTES } from './limits.ts';

/** Deflate expands at most a thousandfold, so one such piece cannot overshoot the limit by much. */
const PIECE_BYTES = 1 << 13;
const TRAILER_BYTES = 8;

const OTHER_ARCHIVES: readonly (readonly [kind: string, magic: readonly number[]])[] = [
  ['zip', [0x50, 0x4b, 0x03, 0x04]],
  ['xz', [0xfd, 0x37, 0x7a, 0x58]],
  ['bzip2', [0x42, 0x5a, 0x68, 0x39]],
  ['zstd', [0x28, 0xb5, 0x2f, 0xfd]],
  ['7z', [0x37, 0x7a, 0xbc, 0xaf]],
];

export function startsWith(bytes: Uint8Array, magic: readonly number[], offset = 0): boolean {
  return magic.every((byte, i) => bytes[offset + i] === byte);
}

export function unpack(fileName: string, bytes: Uint8Array, limit = MAX_FILE_BYTES): Uint8Array {
  checkFileSize(bytes.length, fileName, limit);
  const archive = OTHER_ARCHIVES.find(([, magic]) => startsWith(bytes, magic));
  if (archive)
    throw inputError(fileName, undefined, `the file is compressed with ${archive[0]}; unpack it, or use gzip`);
  if (!startsWith(bytes, [0x1f, 0x8b])) return bytes;
  try {
    return gunzip(fileName, bytes, limit);
  } catch (error) {
    throw error instanceof FramewiseError
      ? error
      : inputError(fileName, undefined, 'this gzip file is damaged or cut short');
  }
}

/** The name that the file had before gzip. */
export function unpackedName(fileName: string): string {
  return fileName.replace(/\.gz$/i, '');
}

/** fflate leaves checksums unchecked, and a damaged stream can inflate to another valid netlist. */
function gunzip(fileName: string, bytes: Uint8Array, limit: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let length = 0;
  let checksum = 0;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const endMember = (offset: number): void => {
    if (view.getInt32(offset - TRAILER_BYTES, true) !== checksum) throw new RangeError('checksum');
    checksum = 0;
  };
  const stream = new Gunzip((piece) => {
    length += piece.length;
    checkFileSize(length, fileName, limit);
    checksum = extendCrc32(checksum, piece);
    pieces.push(piece);
  });
  stream.onmember = endMember;
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    stream.push(bytes.subarray(start, start + PIECE_BYTES), start + PIECE_BYTES >= bytes.length);
  }
  endMember(bytes.length);
  return concatenate(pieces);
}

export function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

const CRC32_OF_BYTE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function extendCrc32(checksum: number, bytes: Uint8Array): number {
  let crc = ~checksum;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ CRC32_OF_BYTE[(crc ^ bytes[i]) & 0xff];
  return ~crc;
}
