/** Reading the user's files, and writing results so that a failure leaves what was there. */
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { FramewiseError, inputError } from '../../core/support/errors.ts';
import type { DesignFile } from '../../flow/reports.ts';
import { checkFileSize, MAX_FILE_BYTES } from '../../formats/limits.ts';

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

export function readInput(path: string, limit = MAX_FILE_BYTES): DesignFile {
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

/** Fails before a long job, rather than after it, if its output plainly cannot be written. */
export function checkOutput(path: string | undefined, kind: 'file' | 'folder'): void {
  if (path === undefined) return;
  attempt('write', path, () => {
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

/** Writes every file beside its place first, and moves them in only when all are complete. */
export function writeOutputs(files: Iterable<OutputFile>, folder = ''): void {
  const staged: { path: string; temporary: string; target: string }[] = [];
  try {
    for (const file of files) {
      const path = join(folder, file.path);
      checkOutput(path, 'file');
      attempt('write', path, () => {
        const existing = statSync(path, { throwIfNoEntry: false });
        // A pipe or a device must not be replaced.
        if (existing !== undefined && !existing.isFile()) return writeFileSync(path, file.text);
        const target = existing === undefined ? path : realpathSync(path);
        const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
        mkdirSync(dirname(target), { recursive: true });
        staged.push({ path, temporary, target });
        writeFileSync(temporary, file.text, { mode: existing?.mode });
      });
    }
    for (const { path, temporary, target } of staged) attempt('write', path, () => renameSync(temporary, target));
  } finally {
    for (const { temporary } of staged) if (existsSync(temporary)) rmSync(temporary);
  }
}
