/** What both ends of a browser's worker need. */
import { transfer } from 'comlink';
import { FramewiseError } from '../../src/core/support/errors.ts';

const DEATH = 'A worker stopped: ';

/** Known by its words, since an error loses its class on the way from a worker that had workers of its own. */
export const isDeath = (error: unknown): error is Error => error instanceof Error && error.message.startsWith(DEATH);

/** Rejects if the worker fails to load or crashes. A call to it would then never return. */
export function deathOf(worker: Worker): Promise<never> {
  return new Promise((_, reject) => {
    worker.addEventListener('error', ({ message }) =>
      reject(new FramewiseError(`${DEATH}${message || 'its script could not be loaded'}. Your files are kept.`)),
    );
  });
}

/** Thousands of small arrays are copied sooner than they are handed over. */
const LEAST_BYTES_TO_HAND_OVER = 1024;

/** Hands over, instead of copying, the typed arrays in a result. The sender must own them all. */
export function transferArrays<Result extends object>(result: Result): Result {
  const seen = new Set<object>();
  const buffers = new Set<ArrayBuffer>();
  const visit = (value: unknown): void => {
    if (typeof value !== 'object' || value === null || seen.has(value)) return;
    seen.add(value);
    if (!ArrayBuffer.isView(value)) for (const part of Array.isArray(value) ? value : Object.values(value)) visit(part);
    else if (value.buffer.byteLength >= LEAST_BYTES_TO_HAND_OVER) buffers.add(value.buffer as ArrayBuffer);
  };
  visit(result);
  return transfer(result, [...buffers]);
}
