/** Where something stands in the user's files. */
import { type FramewiseError, inputError } from '../core/support/errors.ts';

/** A line of the design's own file, counted from 1, or what `Places.at` returns. 0 is the file as a whole. */
export type Place = number;

/** More than any file that is read has. */
const LINES_PER_FILE = 2 ** 27;

export class Places {
  private readonly fileNames: readonly string[];

  constructor(...fileNames: string[]) {
    this.fileNames = fileNames;
  }

  at(file: number, line: number): Place {
    return file * LINES_PER_FILE + (line < LINES_PER_FILE ? line : 0);
  }

  fileOf(place: Place): string {
    return this.fileNames[Math.floor(place / LINES_PER_FILE)] ?? this.fileNames[0];
  }

  lineOf(place: Place): number | undefined {
    return place % LINES_PER_FILE || undefined;
  }

  error(place: Place, cause: string): FramewiseError {
    return inputError(this.fileOf(place), this.lineOf(place), cause);
  }

  /** "on line 3", or "on line 3 of other.v", for a message that is about `from`. */
  mention(place: Place, from: Place): string {
    const [file, line] = [this.fileOf(place), this.lineOf(place)];
    if (line === undefined) return `in ${file}`;
    return file === this.fileOf(from) ? `on line ${line}` : `on line ${line} of ${file}`;
  }
}
