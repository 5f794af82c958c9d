/** An iCE40 file of either form, told by its contents. */
import { FramewiseError, inputError } from '../../../core/support/errors.ts';
import { foreignBitstream } from '../../../formats/foreign-bitstreams.ts';
import { decodeText, quote } from '../../../formats/text.ts';
import { startsWith } from '../../../formats/unpack.ts';
import { dieNamed } from '../chip/dies.ts';
import type { Bitstream } from './bitstream.ts';
import { COMMENT_START, PREAMBLE } from './commands.ts';
import { commentsOf } from './comments.ts';
import { findImages, findPreamble, type ImageEntry } from './images.ts';
import { readAsc } from './read-asc.ts';
import { writeBin } from './write-bin.ts';

export interface OpenedBitstream {
  readonly bitstream: Bitstream;
  /** The image as a flash holds it: the file's own bytes without padding, or those that `icepack` makes of a text. */
  readonly flash: Uint8Array;
  readonly notes: readonly string[];
}

/** An image of a file with several, for the user to pick by `name`. */
export interface ImageChoice {
  readonly name: string;
  readonly description: string;
  readonly isReadable: boolean;
}

const OPENING_BYTES = 256;

function isAsc(bytes: Uint8Array): boolean {
  return /^\s*\.(comment|device|warmboot)\b/.test(decodeText(bytes.subarray(0, OPENING_BYTES)));
}

/** Whether it is one, or the start of one. */
export function isIce40File(bytes: Uint8Array): boolean {
  if (findPreamble(bytes, 0) >= 0) return true;
  // Lattice's other families open their files, and Project Trellis its texts, in the same way.
  const opensLikeOne = isAsc(bytes) || startsWith(bytes, COMMENT_START);
  return opensLikeOne && foreignBitstream(bytes) === undefined;
}

function choiceOf({ names, address, image }: ImageEntry): ImageChoice {
  const place = `at 0x${address.toString(16).padStart(6, '0')}${names.length > 1 ? `, also ${names.slice(1).join(', ')}` : ''}`;
  if (image instanceof FramewiseError)
    return { name: names[0], description: `${place}: ${image.message}`, isReadable: false };
  const comments = commentsOf(image.bitstream.header).join('; ');
  const what = `${dieNamed(image.bitstream.die).title}${comments === '' ? '' : `, ${quote(comments)}`}`;
  return { name: names[0], description: `${place}: ${what}`, isReadable: true };
}

/** Empty unless there is something to choose. */
export function listImages(bytes: Uint8Array): ImageChoice[] {
  const entries = isAsc(bytes) ? [] : findImages(bytes);
  return entries.length > 1 ? entries.map(choiceOf) : [];
}

function pickImage(fileName: string, entries: readonly ImageEntry[], wanted: string | undefined): ImageEntry {
  const isLone = entries.length === 1 && entries[0].names.length === 1;
  const picked = isLone
    ? entries[0]
    : entries.find(({ names }) => (wanted === undefined ? entries.length === 1 : names.includes(wanted)));
  if (picked !== undefined) return picked;
  const problem = wanted === undefined ? `it holds ${entries.length} images` : `it has no image ${quote(wanted)}`;
  const list = entries.map(choiceOf).map(({ name, description }) => `\n  ${name} ${description}`);
  throw inputError(fileName, undefined, `${problem}; pick one of these with --image:${list.join('')}`);
}

/** `imageName` picks from a file that has several images, and is ignored for any other. */
export function readBitstream(fileName: string, bytes: Uint8Array, imageName?: string): OpenedBitstream {
  if (isAsc(bytes)) {
    const bitstream = readAsc(fileName, decodeText(bytes));
    return { bitstream, flash: writeBin(bitstream), notes: [] };
  }
  const entries = findImages(bytes);
  if (entries.length === 0) {
    const cause = startsWith(bytes, COMMENT_START) ? 'the bitstream is cut short or damaged' : 'not an iCE40 bitstream';
    throw inputError(
      fileName,
      undefined,
      `${cause}: it has no preamble (${PREAMBLE.map((byte) => byte.toString(16)).join(' ')})`,
    );
  }
  const { names, image } = pickImage(fileName, entries, imageName);
  const isOneOfMany = entries.length > 1 || names.length > 1;
  if (image instanceof FramewiseError)
    throw inputError(fileName, undefined, isOneOfMany ? `image ${names[0]}: ${image.message}` : image.message);

  const { bitstream, start, end, isChecked } = image;
  const isData = (byte: number): boolean => byte !== 0 && byte !== 0xff;
  const notes: string[] = [];
  if (isOneOfMany) notes.push(`${fileName}: only image ${names[0]} is read.`);
  else if (bytes.subarray(0, start).some(isData) || bytes.subarray(end).some(isData))
    notes.push(`${fileName} has other data around its bitstream, which is left out.`);
  if (!isChecked) notes.push(`${fileName} has no CRC over all of its data, so damage to it would go unnoticed.`);
  if (bitstream.setsRam.includes(false))
    notes.push(`${fileName} leaves block RAM as it finds it; contents that it does not set are taken as 0.`);
  return { bitstream, flash: bytes.subarray(start, end), notes };
}
