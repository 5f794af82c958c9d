/** A snapshot as one JSON file. It holds the text of every design, examples too, so that it outlasts them. */

import { inputError } from '../../core/support/errors.ts';
import type { InputFile } from '../../formats/design-file.ts';
import { checkFileSize } from '../../formats/limits.ts';
import { baseName, decodeText, encodeText, lineFinder } from '../../formats/text.ts';
import { unpack } from '../../formats/unpack.ts';
import { designAsJson } from './designs.ts';
import { PROJECT_EXTENSION } from './names.ts';
import { parseSnapshot, type Snapshot } from './snapshot.ts';
import { checkVersion, VERSION } from './version.ts';

const FORMAT = 'framewise-project';
export const MAX_PROJECT_BYTES = 256 << 20;

export function projectName({ designs = [] }: Snapshot): string {
  const names = designs.flatMap((design) => (design ? baseName(design.name).replace(/[^\p{L}\p{N}_-]+/gu, '') : []));
  return `${names.filter(Boolean).slice(0, 2).join('-').slice(0, 80) || 'project'}${PROJECT_EXTENSION}`;
}

export function writeProject({ designs, ...choices }: Snapshot): Uint8Array {
  // The designs come last, since they are long.
  const file = {
    format: FORMAT,
    version: VERSION,
    ...choices,
    designs: designs?.map((each) => each && designAsJson(each)),
  };
  const bytes = encodeText(`${JSON.stringify(file, undefined, 2)}\n`);
  checkFileSize(bytes.length, 'The project', MAX_PROJECT_BYTES);
  return bytes;
}

export function readProject({ name, bytes }: InputFile): Snapshot {
  const text = decodeText(unpack(name, bytes, MAX_PROJECT_BYTES));
  const notOurs = inputError(name, undefined, `not a project file: its "format" must be "${FORMAT}"`);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    if (text.trim() !== '' && !text.trimStart().startsWith('{')) throw notOurs;
    const offset = /position (\d+)/.exec((error as SyntaxError).message)?.[1];
    const line = offset === undefined ? undefined : lineFinder(text)(Number(offset));
    throw inputError(name, line, 'the project file is damaged or cut short: it is not valid JSON');
  }
  const { format, version, ...snapshot } = Object(data) as Record<string, unknown>;
  if (format !== FORMAT) throw notOurs;
  checkVersion(version, name);
  return parseSnapshot(snapshot, name);
}
