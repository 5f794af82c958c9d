/** The largest files that are read. Each limit is checked before the memory is spent. */
import { inputError } from '../core/support/errors.ts';

export const MAX_FILE_BYTES = 64 << 20;
/** A fabric's XML or JSON is held as a tree, which takes up to a hundred times its size. */
export const MAX_FABRIC_BYTES = 4 << 20;
/** Gates, flip-flops, ports and instances together, after flattening. */
export const MAX_GATES = 1_000_000;
/** Pins and cover entries after flattening, which a few wide covers in a deep hierarchy could multiply without end. */
export const MAX_LITERALS = 64_000_000;
/** Of all nets together, after flattening has put the path of its instance before each. */
export const MAX_NAME_CHARACTERS = 256_000_000;
export const MAX_HIERARCHY_LEVELS = 256;
/** The global clocks of a device, which a reader may fill with the edges of resets. */
export const MAX_CLOCKS = 8;
const MAX_LUTS = 100_000;

export function checkFileSize(byteCount: number, fileName: string, limit = MAX_FILE_BYTES): void {
  if (byteCount > limit) {
    throw inputError(fileName, undefined, `the file is larger than ${limit >> 20} MiB, the most that can be read`);
  }
}

export function checkLutCount(count: number, fileName: string): void {
  if (count > MAX_LUTS) {
    throw inputError(
      fileName,
      undefined,
      `the design has ${count.toLocaleString('en')} LUTs, and the limit is 100,000`,
    );
  }
}

export function checkGateCount(count: number, fileName: string, line: number | undefined): void {
  if (count > MAX_GATES) {
    throw inputError(fileName, line, 'the circuit has more than 1,000,000 gates, the most that can be read');
  }
}
