/**
 * The files that this run reads and those that it is to write. No file may be both, whichever is named first, and by
 * whatever path or link. `files.ts` enters every read and write here, so a command has nothing to remember.
 */
import { type BigIntStats, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { inputError } from '../../core/support/errors.ts';

/** The path as it was given, by the file's identity. */
const inputs = new Map<string, string>();
const outputs = new Map<string, string>();

/** As in Linux. Only a loop of links has more. */
const MAX_LINKS = 40;
const FOLDS_CASE = process.platform === 'win32' || process.platform === 'darwin';

function orUndefined<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function statusOf(path: string): BigIntStats | undefined {
  return orUndefined(() => statSync(path, { bigint: true }));
}

/** Where a write to the path would land: every link is followed, also one to a file that is not there yet. */
export function realPlace(path: string, links = 0): string {
  // Node's own `realpathSync` cancels `link/..` before it follows the link, and the system does not.
  const real = orUndefined(() => realpathSync.native(path));
  if (real !== undefined || dirname(path) === path) return real ?? path;
  const place = join(realPlace(dirname(path), links), basename(path));
  if (!orUndefined(() => lstatSync(place).isSymbolicLink())) return place;
  if (links === MAX_LINKS) throw inputError(path, undefined, 'its symbolic links form a loop');
  const target = readlinkSync(place);
  return realPlace(isAbsolute(target) ? target : dirname(place) + sep + target, links + 1);
}

/** A pipe or a device, which is written to and never replaced. */
export function isStream(path: string): boolean {
  const status = statusOf(path);
  return status !== undefined && !status.isFile() && !status.isDirectory();
}

function foldedPlace(path: string): string {
  return FOLDS_CASE ? realPlace(path).toLowerCase() : realPlace(path);
}

/** The same for every name of one file, hard links too. Some network drives number no file, and give 0. */
export function identityOf(path: string): string {
  const status = statusOf(realPlace(path));
  return status?.ino ? `${status.dev}:${status.ino}` : foldedPlace(path);
}

function refuseIfBoth(identity: string): void {
  const [input, output] = [inputs.get(identity), outputs.get(identity)];
  if (input === undefined || output === undefined) return;
  const what = input === output ? 'an input' : `the input ${input}`;
  throw inputError(output, undefined, `it is ${what}, which would be overwritten; choose another output`);
}

function claim(claims: Map<string, string>, path: string): void {
  if (!statusOf(path)?.isFile() && !statusOf(realPlace(path))?.isFile()) return;
  const identity = identityOf(path);
  claims.set(identity, path);
  refuseIfBoth(identity);
}

export function claimInput(path: string): void {
  claim(inputs, path);
}

export function claimOutput(path: string): void {
  claim(outputs, path);
}

export function isInput(path: string): boolean {
  return inputs.has(identityOf(path));
}

/** The outputs that are written together. Each needs a file of its own, and none can be the folder of another. */
export class DistinctOutputs {
  private readonly files = new Map<string, string>();
  /** A path that needs the folder, by the folder's place. */
  private readonly folders = new Map<string, string>();

  add(path: string): void {
    if (isStream(path)) return;
    const [identity, place] = [identityOf(path), foldedPlace(path)];
    const refuse = (other: string | undefined, cause: (other: string) => string): void => {
      if (other !== undefined) throw inputError(path, undefined, `${cause(other)}; give each output its own name`);
    };
    refuse(this.files.get(identity), (other) =>
      other === path ? 'two outputs would be written to it' : `it is the same file as the output ${other}`,
    );
    refuse(this.folders.get(place), (other) => `it is the folder of the output ${other}`);
    for (let folder = dirname(place); !this.folders.has(folder); folder = dirname(folder)) {
      refuse(this.files.get(folder), (other) => `its folder is the output ${other}`);
      this.folders.set(folder, path);
    }
    this.files.set(identity, path);
  }
}
