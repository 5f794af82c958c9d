/**
 * The images in a `.bin`. Most files have one. A multi-boot file starts with a table of five addresses: the image for
 * power-on, and the four that warm boot chooses from. A dump of a flash may have several, with padding or data between.
 */
import { FramewiseError } from '../../../core/support/errors.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { startsWith } from '../../../formats/unpack.ts';
import type { Bitstream } from './bitstream.ts';
import { COMMENT_START, OPCODE, PREAMBLE } from './commands.ts';
import { bitstreamOf } from './read-bin.ts';
import { type CommandRun, runCommands } from './run-commands.ts';

export interface Image {
  readonly bitstream: Bitstream;
  /** Where it lies in the file, with its comments. */
  readonly start: number;
  readonly end: number;
  readonly isChecked: boolean;
}

export interface ImageEntry {
  /** Any of these picks it: `0` to `3` and `power-on` in a multi-boot file, and otherwise its place in the file. */
  readonly names: readonly string[];
  readonly address: number;
  /** Or why it cannot be read. That need not keep the others from being read. */
  readonly image: Image | FramewiseError;
}

const TABLE_NAMES = ['power-on', '0', '1', '2', '3'];
const TABLE_ENTRY_BYTES = 32;
const ERASED = 0xff;
/** How far before a preamble its comments are looked for. */
const MAX_HEADER_BYTES = 1 << 16;
/** More preambles than this are chance or mischief, and each costs a try. */
const MAX_IMAGES = 256;

/** The next preamble that is followed by the start of a bitstream or a table, or by the end of the file. */
export function findPreamble(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(PREAMBLE[0], from); at >= 0; at = bytes.indexOf(PREAMBLE[0], at + 1)) {
    if (!startsWith(bytes, PREAMBLE, at)) continue;
    const opcode = (bytes[at + PREAMBLE.length] ?? 0) >> 4;
    if (at - from <= MAX_HEADER_BYTES || opcode === OPCODE.oscillator || opcode === OPCODE.flags) return at;
  }
  return -1;
}

function headerStart(bytes: Uint8Array, from: number, preamble: number): number {
  let first = from;
  while (bytes[first] === ERASED && bytes[first + 1] === ERASED) first++;
  if (startsWith(bytes, COMMENT_START, first) && preamble - first <= MAX_HEADER_BYTES) {
    // Erased bytes in a row are padding, which comments do not hold.
    const header = bytes.subarray(first, preamble);
    if (!header.some((byte, at) => byte === ERASED && header[at + 1] === ERASED)) return first;
  }
  for (let at = preamble - 4; at >= Math.max(first, preamble - MAX_HEADER_BYTES); at--) {
    if (bytes[at] === ERASED)
      return startsWith(bytes, COMMENT_START, at) && bytes[preamble - 1] === ERASED ? at : preamble;
  }
  return preamble;
}

function attempt<Result>(work: () => Result): Result | FramewiseError {
  try {
    return work();
  } catch (error) {
    if (error instanceof FramewiseError) return error;
    throw error;
  }
}

function imageOf(bytes: Uint8Array, start: number, preamble: number): Image {
  const run = runCommands(bytes, preamble);
  if (run.rebootsTo !== undefined) throw new FramewiseError('it reboots the chip before it has configured it');
  // Tools end an image with one zero byte.
  const end = bytes[run.end] === 0 ? run.end + 1 : run.end;
  return {
    bitstream: bitstreamOf(run, Uint8Array.from(bytes.subarray(start, preamble))),
    start,
    end,
    isChecked: run.isChecked,
  };
}

function imageAtAddress(bytes: Uint8Array, address: number): Image {
  if (address >= bytes.length) throw new FramewiseError('its address is past the end of the file');
  const preamble = findPreamble(bytes, address);
  const start = preamble < 0 ? -1 : headerStart(bytes, address, preamble);
  // The chip gives up on a long stretch without a preamble; what follows one is another image.
  if (preamble < 0 || (start !== address && preamble - address > TABLE_ENTRY_BYTES))
    throw new FramewiseError('there is no bitstream at its address');
  return imageOf(bytes, start, preamble);
}

function tableEntry(bytes: Uint8Array, at: number): number | undefined {
  const run: CommandRun | FramewiseError | undefined = startsWith(bytes, PREAMBLE, at)
    ? attempt(() => runCommands(bytes.subarray(0, at + TABLE_ENTRY_BYTES), at))
    : undefined;
  return run instanceof FramewiseError ? undefined : run?.rebootsTo;
}

function imagesOfTable(bytes: Uint8Array): ImageEntry[] {
  const addresses = upTo(TABLE_NAMES.length).map((entry) => tableEntry(bytes, entry * TABLE_ENTRY_BYTES));
  return [...new Set(addresses)]
    .filter((address) => address !== undefined)
    .sort((a, b) => a - b)
    .map((address) => ({
      names: TABLE_NAMES.filter((_, entry) => addresses[entry] === address).sort(),
      address,
      image: attempt(() => imageAtAddress(bytes, address)),
    }));
}

export function findImages(bytes: Uint8Array): ImageEntry[] {
  if (tableEntry(bytes, 0) !== undefined) return imagesOfTable(bytes);
  const entries: ImageEntry[] = [];
  for (let from = 0; entries.length < MAX_IMAGES; ) {
    const preamble = findPreamble(bytes, from);
    if (preamble < 0) break;
    const address = headerStart(bytes, from, preamble);
    const image = attempt(() => imageOf(bytes, address, preamble));
    entries.push({ names: [String(entries.length)], address, image });
    from = image instanceof FramewiseError ? preamble + PREAMBLE.length : image.end;
  }
  return entries;
}
