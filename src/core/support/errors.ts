/** A failure that the user can act on. Its message is shown as it is, without a stack trace. */
export class FramewiseError extends Error {
  override name = 'FramewiseError';
}

/** An error in a user's file, worded `file:line: cause`. Leave the line out where the file has none. */
export function inputError(fileName: string, line: number | undefined, cause: string): FramewiseError {
  return new FramewiseError(line === undefined ? `${fileName}: ${cause}` : `${fileName}:${line}: ${cause}`);
}

/** Runs `work`, and says of any failure that the user can act on which file it is about. */
export function aboutFile<Result>(fileName: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof FramewiseError ? inputError(fileName, undefined, error.message) : error;
  }
}

/** A worker's errors arrive without their class, so ours are known by name. */
export function messageOf(error: unknown): string {
  if (error instanceof Error && error.name === 'FramewiseError') return error.message;
  return `Internal error: ${error instanceof Error ? error.message : String(error)}`;
}

/** A checker's fault is ours and not the user's, and the message says so. */
export function assertLegal(what: string, faults: readonly string[]): void {
  if (faults.length > 0) throw new FramewiseError(`Framewise made an illegal ${what}, which is a bug: ${faults[0]}`);
}
