/** Runs the engine's jobs on a few workers. It serves the browser and Node alike, which differ only in `spawn`. */
import { proxy } from 'comlink';
import type { JobRunner } from './jobs.ts';
import type { Progress } from './reports.ts';

export interface JobWorker {
  readonly runJob: JobRunner;
  /** Rejects if the worker dies, when its call would never return. */
  readonly death: Promise<never>;
  end(): void;
}

/** Lends `use` a runner with up to `size` workers. They start as jobs need them, and end when `use` does. */
export async function withJobPool<Result>(
  size: number,
  spawn: () => JobWorker,
  use: (runner: JobRunner) => Promise<Result>,
): Promise<Result> {
  const workers: JobWorker[] = [];
  const idle: JobWorker[] = [];
  const waiting: ((worker: JobWorker) => void)[] = [];
  let ended = false;

  const acquire = async (): Promise<JobWorker> => {
    // After one design has failed, another may still ask; a worker started for it would never be ended.
    if (ended) throw new Error('The job pool has ended.');
    if (idle.length === 0 && workers.length < size) return workers[workers.push(spawn()) - 1];
    return idle.pop() ?? new Promise((resolve) => waiting.push(resolve));
  };
  const runner: JobRunner = async (job, onProgress) => {
    const worker = await acquire();
    let running = true;
    // Progress has a channel of its own, so it can arrive after the result.
    const report = (progress: Progress): void => {
      if (running) onProgress(progress);
    };
    try {
      return await Promise.race([worker.runJob(job, proxy(report)), worker.death]);
    } finally {
      running = false;
      const next = waiting.shift();
      if (next === undefined) idle.push(worker);
      else next(worker);
    }
  };

  try {
    return await use(runner);
  } finally {
    ended = true;
    for (const worker of workers) worker.end();
  }
}

/** The least change of a stage's fraction that is worth a message to another thread. */
const PROGRESS_STEP = 0.02;

export function thinProgress(onProgress: (progress: Progress) => void): (progress: Progress) => void {
  const sent = new Map<number | undefined, Progress>();
  return (progress) => {
    const last = sent.get(progress.design);
    const finishes = progress.fraction === 1 && last?.fraction !== 1;
    if (last?.stage === progress.stage && Math.abs(progress.fraction - last.fraction) < PROGRESS_STEP && !finishes)
      return;
    sent.set(progress.design, progress);
    onProgress(progress);
  };
}
