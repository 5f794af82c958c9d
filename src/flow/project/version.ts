import { FramewiseError } from '../../core/support/errors.ts';

/** Of the snapshot, and so of links, project files and stored work alike. */
export const VERSION = 1;

/** `subject` begins the sentence. */
export function checkVersion(version: unknown, subject: string): void {
  if (version === VERSION) return;
  throw new FramewiseError(
    Number.isInteger(version) && Number(version) > VERSION
      ? `${subject} is from a newer Framewise: its version is ${version}, and this one reads version ${VERSION}.`
      : `${subject} is damaged: it has no valid version.`,
  );
}
