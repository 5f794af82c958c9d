/** A snapshot in a URL's fragment: `#/view?parameters&share=VERSION.DATA`. The data is the rest of it, as packed JSON. */

import { FramewiseError } from '../../core/support/errors.ts';
import { encodeText } from '../../formats/text.ts';
import { designAsExample, designAsJson, filesIn } from './designs.ts';
import { LINK_PARAMETER, splitFragment } from './names.ts';
import { packForUrl, unpackFromUrl } from './packed-text.ts';
import { parseSnapshot, type Snapshot } from './snapshot.ts';
import { checkVersion, VERSION } from './version.ts';

/** Longer links are cut by mail, chat and course systems. */
export const MAX_LINK_CHARACTERS = 8000;
/** What a link may unpack to. */
const MAX_LINK_BYTES = 1 << 20;
export const LINK_SOURCE = 'The link';

declare const URLSearchParams: new (parameters: Record<string, string>) => object;

/** Undefined if it would be too long. */
export function writeLink({ view = '', parameters, designs, ...choices }: Snapshot): string | undefined {
  const files = (designs ?? []).flatMap((design) => (design ? filesIn(design) : []));
  if (files.reduce((sum, { bytes }) => sum + bytes.length, 0) > MAX_LINK_BYTES) return undefined;
  const named = designs?.map((design) => design && (designAsExample(design) ?? designAsJson(design)));
  const json = encodeText(JSON.stringify({ ...choices, designs: named }));
  if (json.length > MAX_LINK_BYTES) return undefined;
  const query = new URLSearchParams({ ...parameters, [LINK_PARAMETER]: `${VERSION}.${packForUrl(json)}` });
  const fragment = `#/${view}?${query}`;
  return fragment.length > MAX_LINK_CHARACTERS ? undefined : fragment;
}

function dataIn(text: string): object | undefined {
  try {
    const data: unknown = JSON.parse(unpackFromUrl(text, MAX_LINK_BYTES) ?? '');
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
