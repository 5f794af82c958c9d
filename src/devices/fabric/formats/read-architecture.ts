/** Reads a fabric file of either format, chosen by its content. */
import { inputError } from '../../../core/support/errors.ts';
import { checkFileSize, MAX_FABRIC_BYTES } from '../../../formats/limits.ts';
import { decodeText, lineFinder } from '../../../formats/text.ts';
import { unpack } from '../../../formats/unpack.ts';
import { readArchitectureJson } from './read-architecture-json.ts';
import { type ArchitectureFile, readVprArchitecture } from './vpr-architecture.ts';

export function readArchitecture(fileName: string, bytes: Uint8Array): ArchitectureFile {
  const unpacked = unpack(fileName, bytes);
  checkFileSize(unpacked.length, fileName, MAX_FABRIC_BYTES);
  const text = decodeText(unpacked);
  const first = text.trimStart()[0];
  if (first === '<') return readVprArchitecture(fileName, text);
  if (/^\s*(\{|\/[/*]|#[^{]*\{)/.test(text)) return readArchitectureJson(fileName, text);
  if (first === undefined) throw inputError(fileName, undefined, 'the file is empty');
  const line = lineFinder(text)(text.search(/\S/));
  throw inputError(fileName, line, "not a fabric: expected Framewise's JSON or VPR's XML");
}
