/** The runs of experiments. They go on when the view changes, and each result is kept under its inputs. */
import { hashKey } from '@tanstack/react-query';
import { create } from 'zustand';
import { messageOf } from '../../../core/support/errors.ts';
import type { Measurement, Trial } from '../../../flow/experiment/experiment.ts';
import type { LoadedDesign } from '../../state/designs.ts';
import { filesOf, requestKey } from '../../state/request.ts';
import { inWorker } from '../../state/workers/worker.ts';

export interface KeyedTrial extends Trial {
  readonly key: string;
}

interface Runs {
  readonly measured: ReadonlyMap<string, Measurement>;
  readonly running: { readonly keys: ReadonlySet<string>; readonly abort: AbortController } | undefined;
}

/** A worker with a large design holds hundreds of megabytes. */
const MOST_WORKERS = 8;
export const WORKER_COUNT = Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 2);

export const useRuns = create<Runs>(() => ({ measured: new Map(), running: undefined }));

export function withKeys(designs: readonly LoadedDesign[], trials: readonly Trial[]): KeyedTrial[] {
  return trials.map((trial) => ({ ...trial, key: hashKey(requestKey({ designs, options: trial.options })) }));
}

/** A run that failed is tried again, since its worker may only have been short of memory. */
export const needsRun = (measurement: Measurement | undefined): boolean =>
  measurement === undefined || measurement.status === 'failed';

export function cancelRuns(): void {
  useRuns.getState().running?.abort.abort();
  useRuns.setState({ running: undefined });
}

/** Runs those trials that have no result yet, each in a worker of its own. */
export async function startRuns(designs: readonly LoadedDesign[], trials: readonly KeyedTrial[]): Promise<void> {
  cancelRuns();
  const abort = new AbortController();
  const measured = new Map(useRuns.getState().measured);
  // Seed by seed, so that the whole curve appears early and then firms up.
  const queue = trials.filter(({ key }) => needsRun(measured.get(key))).sort((a, b) => a.options.seed - b.options.seed);
  for (const { key } of queue) measured.delete(key);
  useRuns.setState({ measured, running: { keys: new Set(queue.map(({ key }) => key)), abort } });
  const work = async (): Promise<void> => {
    for (let trial = queue.shift(); trial !== undefined; trial = queue.shift()) {
      const { key, options } = trial;
      const measurement = await inWorker<Measurement>(
        (engine) => engine.measure(filesOf({ designs, options }), options),
        abort.signal,
      ).catch((error): Measurement => ({ status: 'failed', message: messageOf(error) }));
      if (abort.signal.aborted) return;
      useRuns.setState((runs) => ({ measured: new Map(runs.measured).set(key, measurement) }));
    }
  };
  await Promise.all(Array.from({ length: WORKER_COUNT }, work));
  if (!abort.signal.aborted) useRuns.setState({ running: undefined });
}
