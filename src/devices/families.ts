/** The families whose files can be opened. To add one, give it a folder and a line here. */
import { inputError } from '../core/support/errors.ts';
import type { InputFile } from '../formats/design-file.ts';
import type { FileFamily } from '../formats/file-family.ts';
import { foreignBitstream } from '../formats/foreign-bitstreams.ts';
import { FABRIC_FILES } from './fabric/files.ts';
import { ICE40_FILES } from './ice40/files.ts';

export const FILE_FAMILIES: readonly FileFamily[] = [FABRIC_FILES, ICE40_FILES];
export const KNOWN_FILES = FILE_FAMILIES.map(({ title }) => title).join(', or ');

/** Of a file that is not compressed. */
export function familyOf({ name, bytes }: InputFile): FileFamily {
  const family = FILE_FAMILIES.find(({ recognizes }) => recognizes(bytes));
  if (family !== undefined) return family;
  const foreign = foreignBitstream(bytes);
  const cause =
    bytes.length === 0
      ? 'the file is empty'
      : foreign
        ? `this is ${foreign}, which is not read`
        : 'this is not a configuration in a known format';
  throw inputError(name, undefined, `${cause}; bring ${KNOWN_FILES}`);
}
