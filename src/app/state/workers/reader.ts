/** Reading the user's designs, in workers. */
import { proxy } from 'comlink';
import type { Reader } from '../../../../workers/jobs/reader.ts';
import type { OpenedFile } from '../../../flow/open-file.ts';
import type { DesignFile } from '../../../flow/reports.ts';
import { queue, workerEntry } from './worker-entry.ts';

/** How long Yosys may go on with a text that is out of date. Stopping it means loading it again. */
const GRACE_MS = 3000;

const start = (): Worker => new Worker(new URL('../../../../workers/reader.ts', import.meta.url), { type: 'module' });
const NETLISTS = workerEntry<Reader>(start);
/** Its jobs take turns, so that one copy of Yosys serves them all. */
const VERILOG = workerEntry<Reader>(start);
const inTurn = queue();

/** Only a guess, for the choice of worker: either can read anything. */
function looksLikeVerilog({ name }: { name: string }): boolean {
  return /\.(s?vh?|hex|mem)(\.gz)?$/i.test(name);
}

/** `onLoading` hears how much of Yosys has arrived, and then `undefined`. */
export function openInWorker(
  file: DesignFile,
  signal: AbortSignal,
  onLoading: (fraction: number | undefined) => void,
): Promise<OpenedFile> {
  const takesTurns = looksLikeVerilog(file);
  const open = (): Promise<OpenedFile> => {
    signal.throwIfAborted();
    const stop = new AbortController();
    return (takesTurns ? VERILOG : NETLISTS).run(async (reader) => {
      // A report can overtake, or be overtaken by, the answer: they come through different ports.
      let isWarm = false;
      await reader.warmUp(
        file,
        proxy((fraction) => isWarm || onLoading(fraction)),
      );
      isWarm = true;
      onLoading(undefined);
      let timer = 0;
      const stopSoon = (): void => {
        timer = window.setTimeout(() => stop.abort(), GRACE_MS);
      };
      if (signal.aborted) stopSoon();
      signal.addEventListener('abort', stopSoon);
      try {
        return await reader.openFile(file);
      } finally {
        signal.removeEventListener('abort', stopSoon);
        clearTimeout(timer);
      }
    }, stop.signal);
  };
  return takesTurns ? inTurn(open) : open();
}

export const faultOfPcf = (file: DesignFile): Promise<string | undefined> =>
  NETLISTS.run((reader) => reader.faultOfPcf(file));

/** The designs among files that were dropped together, on `present`. */
export async function groupInWorker(
  files: readonly DesignFile[],
  present?: DesignFile,
): Promise<readonly DesignFile[]> {
  const mayBelongTogether = files.some(looksLikeVerilog) && (files.length > 1 || present !== undefined);
  return mayBelongTogether ? NETLISTS.run((reader) => reader.groupFiles(files, present)) : files;
}
