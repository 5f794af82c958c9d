/** Reading the user's files and writing results. Every command does both here, so that none can lose a file. */
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  openSync,
  readSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, sep } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { FramewiseError, inputError } from '../../core/support/errors.ts';
import type { DesignFile } from '../../flow/reports.ts';
import { checkFileSize, MAX_FILE_BYTES } from '../../formats/limits.ts';
import { claimInput, claimOutput, DistinctOutputs, isInput, isStream, realPlace } from './file-claims.ts';
import { Replacement } from './replacement.ts';

export interface OutputFile {
  readonly path: string;
  /** Bytes for a binary format. */
  readonly text: string | Uint8Array;
}

const READ_PIECE_BYTES = 1 << 20;

/** The system's own words for a failure, without Node's codes. */
export function systemCause(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

function attempt<Result>(verb: 'read' | 'write', path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof FramewiseError
      ? error
      : inputError(path, undefined, `cannot ${verb} it: ${systemCause(error)}`);
  }
}

/** A file that no output of this run may replace. */
export function readInput(path: string, limit = MAX_FILE_BYTES): DesignFile {
  claimInput(path);
  return readReplaceable(path, limit);
}

/** A file that an output may replace: an earlier result, or what the command is asked to update. */
export function readReplaceable(path: string, limit = MAX_FILE_BYTES): DesignFile {
  return { name: path, bytes: attempt('read', path, () => readWithinLimit(path, limit)) };
}

/** In pieces, since a pipe or a device does not say how long it is. */
function readWithinLimit(path: string, limit: number): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    checkFileSize(fstatSync(descriptor).size, path, limit);
    const pieces: Uint8Array[] = [];
    const buffer = new Uint8Array(READ_PIECE_BYTES);
    for (let total = 0; ; ) {
      const count = readSync(descriptor, buffer);
      if (count === 0) return Buffer.concat(pieces);
      total += count;
      checkFileSize(total, path, limit);
      pieces.push(buffer.slice(0, count));
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Fails before a long job, rather than after it, if its output is an input or plainly cannot be written. */
export function checkOutput(path: string | undefined, kind: 'file' | 'folder'): void {
  if (path === undefined) return;
  attempt('write', path, () => {
    if (kind === 'file') claimOutput(path);
    if (kind === 'file' && path.endsWith(sep)) throw inputError(path, undefined, 'cannot write it: it is a folder');
    let existing = path;
    while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
    const isFolder = statSync(existing).isDirectory();
    if (isFolder !== (kind === 'folder' || existing !== path)) {
      const culprit = existing === path ? 'it' : existing;
      throw inputError(path, undefined, `cannot write it: ${culprit} is ${isFolder ? 'a folder' : 'not a folder'}`);
    }
    accessSync(existing, constants.W_OK);
  });
}

/** Not `join`, which would cancel `link/..`. */
export function within(folder: string, path: string): string {
  return folder === '' || folder.endsWith(sep) ? folder + path : folder + sep + path;
}

/** `checkOutput` for files that are written together. */
export function checkOutputs(paths: readonly (string | undefined)[], folder = ''): void {
  const distinct = new DistinctOutputs();
  for (const path of paths.flatMap((name) => (name === undefined ? [] : within(folder, name)))) {
    checkOutput(path, 'file');
    distinct.add(path);
  }
}

export interface EarlierResult {
  /** Its files that the new result does not replace. They go with it, unless this run has read them. */
  readonly stale: readonly string[];
  /** Whether some result could have a file of this name. */
  isRelated(name: string): boolean;
}

/** Writes all the files or none. A command calls it once, with its report last: see `Replacement`. */
export function writeOutputs(files: Iterable<OutputFile>, folder = '', earlier?: EarlierResult): void {
  // Making the texts takes far longer than writing them, and until then an interrupt has nothing to tidy.
  const outputs = Array.from(files, ({ path, text }) => ({
    path: within(folder, path),
    // Bytes lie outside the heap, which the patches of a large task set would fill.
    text: typeof text === 'string' ? Buffer.from(text) : text,
  }));
  checkOutputs(outputs.map(({ path }) => path));
  // A pipe can block for ever, so it is written while a signal can still end the run.
  for (const { path, text } of outputs) if (isStream(path)) attempt('write', path, () => writeFileSync(path, text));
  const fill = (replacement: Replacement): void => {
    for (const { path, text } of outputs) if (!isStream(path)) replacement.write(path, realPlace(path), text);
    const stale = (earlier?.stale ?? []).map((name) => within(folder, name));
    for (const path of stale) if (!isInput(path)) replacement.remove(path);
  };
  Replacement.run((path, step) => attempt('write', path, step), fill, earlier?.isRelated);
}
