/** Reads a fabric file of either format, chosen by its content. */
import { inputError } from '../../../core/support/errors.ts';
import { checkFileSize, MAX_FABRIC_BYTES } from '../../../formats/limits.ts';
import { decodeText } from '../../../formats/text.ts';
import { unpack } from '../../../formats/unpack.ts';
import { readArchitectureJson } from './architecture-json.ts';
import { type ArchitectureFile, readVprArchitecture } from './vpr-architecture.ts';

export function readArchitecture(fileName: string, bytes: Uint8Array): ArchitectureFile {
  const unpacked = unpack(fileName, bytes);
  checkFileSize(unpacked.length, fileName, MAX_FABRIC_BYTES);
  const text = decodeText(unpacked);
  const first = text.trimStart()[0];
  if (first === '<') return readVprArchitecture(fileName, text);
  if (first === '{') return { architecture: readArchitectureJson(fileName, text), notes: [] };
  const cause = first === undefined ? 'the file is empty' : "not a fabric: expected Framewise's JSON or VPR's XML";
  throw inputError(fileName, undefined, cause);
}
