/** Text for a URL: in gzip, whose checksum shows any damage, and then in URL-safe base64. */
import { gzipSync } from 'fflate';
import { decodeText } from '../../formats/text.ts';
import { startsWith, unpack } from '../../formats/unpack.ts';
import { fromBase64, toBase64 } from './base64.ts';

export function packForUrl(utf8: Uint8Array): string {
  const base64 = toBase64(gzipSync(utf8, { level: 9, mtime: 0 }));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Undefined if it is damaged, or would unpack to more than `limit` bytes. */
export function unpackFromUrl(packed: string, limit: number): string | undefined {
  const bytes = fromBase64(packed);
  if (bytes === undefined || !startsWith(bytes, [0x1f, 0x8b])) return undefined;
  try {
    return decodeText(unpack('', bytes, limit));
  } catch {
    return undefined;
  }
}
