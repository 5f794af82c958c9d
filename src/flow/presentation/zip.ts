import { strToU8, zipSync } from 'fflate';
import type { TextFile } from './files.ts';

export function zip(files: Iterable<TextFile>): Uint8Array<ArrayBuffer> {
  const entries = Array.from(files, ({ path, text }) => [path, strToU8(text)]);
  return zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>;
}
