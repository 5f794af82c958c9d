import type { Hooks } from '../../flow/jobs.ts';
import { printWarning as onWarning, withProgressBar } from './progress-bar.ts';

/** Runs a flow with a progress bar and `jobs` worker threads. One job stays on this thread. */
export function runFlow<Result>(jobs: number, flow: (hooks: Hooks) => Promise<Result>): Promise<Result> {
  return withProgressBar(async (onProgress) => {
    if (jobs === 1) return flow({ onProgress, onWarning });
    const { withThreads } = await import('./threads.ts');
    return withThreads(jobs, (runner) => flow({ onProgress, onWarning, runner }));
  });
}
