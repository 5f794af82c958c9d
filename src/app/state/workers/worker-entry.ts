import { type Remote, wrap } from 'comlink';
import { create } from 'zustand';
import { deathOf, isDeath } from '../../../../workers/jobs/browser.ts';

export interface LiveWorker<Api> {
  readonly api: Remote<Api>;
  /** Rejects if the worker dies, when its calls would never return. */
  readonly death: Promise<never>;
  end(): void;
}

/** A kind of worker, which exposes an `Api` through comlink. */
export interface WorkerEntry<Api> {
  /**
   * Runs a job in a worker that it has to itself. The signal cancels it at once, by ending the worker.
   * If the worker dies, the job runs once more in another.
   */
  run<Result>(job: (api: Remote<Api>) => Promise<Result>, signal?: AbortSignal): Promise<Result>;
  /** A new worker, which the caller must end. */
  spawn(): LiveWorker<Api>;
}

/** A worker that has finished keeps its compiled code and its fabric for the next job, at the price of their memory. */
const MAX_IDLE_WORKERS = 2;

/** Why a job was last started again, until the user dismisses it. */
export const useRestart = create<{ cause: string | undefined }>(() => ({ cause: undefined }));

/** `start` must spell out `new Worker(new URL(…, import.meta.url), { type: 'module' })`, for the bundler to see. */
export function workerEntry<Api>(start: () => Worker): WorkerEntry<Api> {
  const idle = new Set<LiveWorker<Api>>();
  const spawn = (): LiveWorker<Api> => {
    const worker = start();
    const live = { api: wrap<Api>(worker), death: deathOf(worker), end: () => worker.terminate() };
    live.death.catch(() => {
      idle.delete(live);
      live.end();
    });
    return live;
  };
  const attempt: WorkerEntry<Api>['run'] = async (job, signal) => {
    signal?.throwIfAborted();
    const taken = [...idle].pop() ?? spawn();
    idle.delete(taken);
    const abortion = new Promise<never>((_, reject) => signal?.addEventListener('abort', () => reject(signal.reason)));
    try {
      const result = await Promise.race([job(taken.api), taken.death, abortion]);
      if (idle.size < MAX_IDLE_WORKERS) idle.add(taken);
      else taken.end();
      return result;
    } catch (error) {
      taken.end();
      throw error;
    }
  };
  const run: WorkerEntry<Api>['run'] = (job, signal) =>
    attempt(job, signal).catch((error) => {
      if (!isDeath(error)) throw error;
      useRestart.setState({ cause: error.message });
      return attempt(job, signal).catch((second) => {
        // The caller reports this one.
        useRestart.setState({ cause: undefined });
        throw second;
      });
    });
  return { run, spawn };
}

/** The result runs each piece of work once those before it have ended, however they did. */
export function queue(): <Result>(work: () => Promise<Result>) => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const turn = last.then(work);
    last = turn.catch(() => {});
    return turn;
  };
}

/** Workers with the jobs of the lab, or of the file in `workers/jobs`, that has this name. */
export function viewWorker<Jobs>(name: string): WorkerEntry<Jobs> {
  return workerEntry(
    () => new Worker(new URL('../../../../workers/view.ts', import.meta.url), { type: 'module', name }),
  );
}
