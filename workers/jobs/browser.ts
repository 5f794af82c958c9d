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

/** Hands over, instead of copying, every typed array in a result. The sender must own them all. */
export function transferArrays<Result extends object>(result: Result): Result {
  const buffersIn = (value: unknown): ArrayBuffer[] => {
    if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
    return typeof value === 'object' && value !== null ? Object.values(value).flatMap(buffersIn) : [];
  };
  return transfer(result, [...new Set(buffersIn(result))]);
}
