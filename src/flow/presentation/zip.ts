import { strToU8, zipSync } from 'fflate';

export function zip(
  files: Iterable<{ readonly path: string; readonly text: string | Uint8Array }>,
): Uint8Array<ArrayBuffer> {
  const entries = Array.from(files, ({ path, text }) => [path, typeof text === 'string' ? strToU8(text) : text]);
  return zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>;
}

/** A user's path, made one that unpacks inside the zip's folder. */
export function nameInZip(path: string): string {
  return path
    .split(/[/\\]/)
    .filter((part) => !/^(\.{0,2}|\w:)$/.test(part))
    .join('/');
}
