import { Worker } from 'node:worker_threads';
import { wrap } from 'comlink';
import { FramewiseError } from '../../core/support/errors.ts';
import { type JobWorker, withJobPool } from '../../flow/job-pool.ts';
import type { JobRunner } from '../../flow/jobs.ts';
import { endpointOf } from './endpoint.ts';

function spawnThread(): JobWorker {
  const thread = new Worker(new URL('job-thread.js', import.meta.url));
  return {
    runJob: wrap<JobRunner>(endpointOf(thread)) as JobRunner,
    death: new Promise((_, reject) => {
      thread.on('error', (error: Error) => reject(new FramewiseError(`A worker thread stopped: ${error.message}`)));
    }),
    end: () => void thread.terminate(),
  };
}

export function withThreads<Result>(count: number, use: (runner: JobRunner) => Promise<Result>): Promise<Result> {
  return withJobPool(count, spawnThread, use);
}
