import type { Engine } from '../../../../workers/jobs/engine.ts';
import { inputError } from '../../../core/support/errors.ts';
import type { DesignFile } from '../../../flow/reports.ts';
import { workerEntry } from './worker-entry.ts';

export const ENGINE = workerEntry<Engine>(
  () => new Worker(new URL('../../../../workers/engine.ts', import.meta.url), { type: 'module' }),
);

export const inWorker = ENGINE.run;

export async function readFile(file: File): Promise<DesignFile> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw inputError(file.name, undefined, 'the browser cannot read it; it may be a folder, or too large');
  }
}
