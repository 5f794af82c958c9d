/**
 * A snapshot in a URL's fragment: `#/view?parameters&share=VERSION.DATA`. The data is the rest of the snapshot as JSON,
 * in gzip, whose checksum shows any damage, in URL-safe base64.
 */
import { gzipSync } from 'fflate';
import { decodeText, encodeText } from '../engine/formats/text.ts';
import { startsWith, unpack } from '../engine/formats/unpack.ts';
import { FramewiseError } from '../engine/support/errors.ts';
import { fromBase64, toBase64 } from './base64.ts';
import { designAsExample, designAsJson, filesIn } from './designs.ts';
import { LINK_PARAMETER, splitFragment } from './names.ts';
import { parseSnapshot, type Snapshot } from './snapshot.ts';
import { checkVersion, VERSION } from './version.ts';

/** Longer links are cut by mail, chat and course systems. */
export const MAX_LINK_CHARACTERS = 8000;
/** What a link may unpack to. */
const MAX_LINK_BYTES = 1 << 20;
export const LINK_SOURCE = 'The link';

/** Undefined if it would be too long. */
export function writeLink({ view = '', parameters, designs, ...choices }: Snapshot): string | undefined {
  const files = (designs ?? []).flatMap((design) => (design ? filesIn(design) : []));
  if (files.reduce((sum, { bytes }) => sum + bytes.length, 0) > MAX_LINK_BYTES) return undefined;
  const named = designs?.map((design) => design && (designAsExample(design) ?? designAsJson(design)));
  const json = encodeText(JSON.stringify({ ...choices, designs: named }));
  if (json.length > MAX_LINK_BYTES) return undefined;
  const base64 = toBase64(gzipSync(json, { level: 9, mtime: 0 }));
  const data = base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  const query = new URLSearchParams({ ...parameters, [LINK_PARAMETER]: `${VERSION}.${data}` });
  const fragment = `#/${view}?${query}`;
  return fragment.length > MAX_LINK_CHARACTERS ? undefined : fragment;
}

function dataIn(text: string): object | undefined {
  const bytes = fromBase64(text);
  if (bytes === undefined || !startsWith(bytes, [0x1f, 0x8b])) return undefined;
  try {
    const data: unknown = JSON.parse(decodeText(unpack(LINK_SOURCE, bytes, MAX_LINK_BYTES)));
    return typeof data === 'object' && data !== null ? data : undefined;
  } catch {
    return undefined;
  }
}

export function readLink(fragment: string): Snapshot {
  const { view, parameters: all } = splitFragment(fragment);
  const { [LINK_PARAMETER]: packed = '', ...parameters } = all;
  // A link in running text may pick up the punctuation after it.
  const [, version, text] = /^(\d{1,9})\.(.*?)[.,;:!)\]>]?$/s.exec(packed) ?? [];
  if (version !== undefined) checkVersion(Number(version), LINK_SOURCE);
  const data = version === undefined ? undefined : dataIn(text);
  if (data === undefined) {
    throw new FramewiseError(`${LINK_SOURCE} is damaged or cut short. Copy all of it, or ask for a project file.`);
  }
  return parseSnapshot({ ...data, view: view || undefined, parameters }, LINK_SOURCE);
}
