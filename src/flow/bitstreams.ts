/** What the page learns of a chip's own files, and of the pin constraints that go with them. */
import { FramewiseError, inputError } from '../core/support/errors.ts';
import { FILE_FAMILIES, familyOf } from '../devices/families.ts';
import type { InputFile } from '../formats/design-file.ts';
import type {
  BitstreamSummary,
  ChosenFile,
  Explorer,
  FileFamily,
  FileReadBack,
  ReadBackOptions,
} from '../formats/file-family.ts';
import { isRefusedAsBitstream } from '../formats/recognize.ts';
import { unpack } from '../formats/unpack.ts';
import { readBackFile } from './read-back.ts';

/** Another vendor's counts, and so does a file that is only named like one: `familyOf` has the words for those. */
export function isBitstream({ name, bytes }: InputFile): boolean {
  const plain = unpack(name, bytes);
  return (
    FILE_FAMILIES.some((family) => family.explorer !== undefined && family.recognizes(plain)) ||
    isRefusedAsBitstream(name, plain)
  );
}

/** With the file unpacked. */
export async function explorerOf<File extends ChosenFile>(
  packed: File,
): Promise<{ file: File; family: FileFamily; explorer: Explorer }> {
  const file = { ...packed, bytes: unpack(packed.name, packed.bytes) };
  const family = familyOf(file);
  if (family.explorer === undefined)
    throw inputError(file.name, undefined, `${family.title} cannot be explored as it is`);
  return { file, family, explorer: await family.explorer() };
}

export async function summarizeBitstream(packed: ChosenFile): Promise<BitstreamSummary> {
  const { file, explorer } = await explorerOf(packed);
  return explorer.summarize(file);
}

/** Why the file cannot be read, if so. */
export async function faultOfPcf(file: InputFile): Promise<string | undefined> {
  try {
    for (const { explorer } of FILE_FAMILIES) (await explorer?.())?.checkPcf?.(file);
  } catch (error) {
    if (error instanceof FramewiseError) return error.message;
    throw error;
  }
}

export interface Contents extends FileReadBack {
  /** Those that the chip comes in. */
  readonly packages: readonly string[];
  /** Why the package and the PCF were left aside, if they were. */
  readonly boardFault?: string;
}

export async function contentsOf(packed: ChosenFile, board: ReadBackOptions): Promise<Contents> {
  const { file, explorer } = await explorerOf(packed);
  const packages = await explorer.packagesOf(file);
  try {
    return { ...(await readBackFile(file, board)), packages };
  } catch (error) {
    if (!(error instanceof FramewiseError)) throw error;
    return { ...(await readBackFile(file)), packages, boardFault: error.message };
  }
}
