import { inputError } from '../core/support/errors.ts';
import { familyOf } from '../devices/families.ts';
import type { ChosenFile, FileReadBack, ReadBackOptions } from '../formats/file-family.ts';
import { unpack } from '../formats/unpack.ts';

/** The circuit that a configuration or a bitstream makes, in its family's netlist format. */
export async function readBackFile(packed: ChosenFile, options: ReadBackOptions = {}): Promise<FileReadBack> {
  const file = { ...packed, bytes: unpack(packed.name, packed.bytes) };
  const family = familyOf(file);
  const { readBack } = await family.tools();
  if (readBack === undefined) throw inputError(file.name, undefined, `${family.title} cannot be decoded to a circuit`);
  return readBack(file, options);
}
