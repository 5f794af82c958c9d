/** Compiling. A comparison starts more workers for its jobs; ending its own ends those too. */
import { wrap } from 'comlink';
import { compare } from '../../src/flow/compare.ts';
import { compileAlone } from '../../src/flow/compile-alone.ts';
import { measure } from '../../src/flow/experiment/measure.ts';
import { type JobWorker, thinProgress, withJobPool } from '../../src/flow/job-pool.ts';
import { type JobRunner, runJob } from '../../src/flow/jobs.ts';
import type { CompareOptions } from '../../src/flow/options.ts';
import type { Comparison, DesignFile, Progress } from '../../src/flow/reports.ts';
import { type SweepPoint, sweepSpeedBudget } from '../../src/flow/sweep.ts';
import { deathOf } from './browser.ts';

function spawn(): JobWorker {
  const worker = new Worker(self.location.href, { type: 'module' });
  const remote = wrap<{ runJob: JobRunner }>(worker);
  return {
    runJob: (job, onProgress) => remote.runJob(job, onProgress),
    death: deathOf(worker),
    end: () => worker.terminate(),
  };
}

/** One core is left to the page, as long as two designs can still compile side by side. */
const POOL_SIZE = Math.max(2, navigator.hardwareConcurrency - 1);
/** Designs with fewer gates in all are compiled sooner than more workers would start and warm up. */
const FEWEST_GATES_TO_SHARE = 750;

export const jobs = {
  runJob: ((job, onProgress) => runJob(job, thinProgress(onProgress))) satisfies JobRunner,

  compare: (
    files: DesignFile[],
    options: CompareOptions,
    onProgress: (progress: Progress) => void,
    onResult: (interim: Comparison) => void,
    gateCount: number,
  ) => {
    const hooks = { onResult, onProgress: thinProgress(onProgress) };
    if (gateCount < FEWEST_GATES_TO_SHARE) return compare(files, options, hooks);
    return withJobPool(POOL_SIZE, spawn, (runner) => compare(files, options, { ...hooks, runner }));
  },

  compileAlone: (file: DesignFile, options: CompareOptions, onProgress: (progress: Progress) => void) =>
    compileAlone(file, options, { onProgress: thinProgress(onProgress) }),

  sweep: (
    files: DesignFile[],
    options: CompareOptions,
    budgetsPercent: number[],
    onPoint: (point: SweepPoint) => void,
  ) => withJobPool(POOL_SIZE, spawn, (runner) => sweepSpeedBudget(files, options, budgetsPercent, { runner, onPoint })),

  readArchitecture: async ({ name, bytes }: DesignFile) =>
    (await import('../../src/devices/fabric/formats/read-architecture.ts')).readArchitecture(name, bytes),

  measure,
};

export type Engine = typeof jobs;
