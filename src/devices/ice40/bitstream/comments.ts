/** A bitstream's comments, between the lines of an `.asc` and the header of a `.bin`. */
import { decodeBytewise, encodeText } from '../../../formats/text.ts';
import { concatenate } from '../../../formats/unpack.ts';
import { COMMENT_END, COMMENT_START } from './commands.ts';

export function headerOf(comments: readonly string[]): Uint8Array {
  const lines = comments.map((comment) => encodeText(`${comment}\0`));
  return concatenate([Uint8Array.from(COMMENT_START), ...lines, Uint8Array.from(COMMENT_END)]);
}

/** Lattice's tool sometimes puts the closing mark inside the last comment, so marks are dropped wherever they are. */
export function commentsOf(header: Uint8Array): string[] {
  const isEndMark = (at: number): boolean => header[at] === COMMENT_END[0] && header[at + 1] === COMMENT_END[1];
  const text = decodeBytewise(header.filter((byte, at) => byte !== 0xff && !isEndMark(at)));
  return text.split(/[\0\r\n]/).filter((line) => line !== '');
}
