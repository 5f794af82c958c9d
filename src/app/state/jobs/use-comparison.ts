import { proxy } from 'comlink';
import { useState } from 'react';
import type { Comparison, Progress } from '../../../flow/reports.ts';
import { filesOf, type Request, requestKey } from '../request.ts';
import { type Job, useJob } from './use-job.ts';

export interface Result extends Comparison {
  /** Stands for the configurations in the keys of the jobs that draw them. */
  readonly id: number;
}

export interface ComparisonJob extends Job<Result> {
  /** The latest of each design, and under `undefined` that of the joint optimization. */
  readonly progress: ReadonlyMap<number | undefined, Progress>;
  /** The final result, or until then the best that has been proved. */
  readonly best: Result | undefined;
}

let lastId = 0;
export const identified = <Data>(data: Data): Data & { id: number } => ({ ...data, id: ++lastId });

/** Each result that is shown is decoded and drawn, which takes a core from the job that is improving it. */
const LEAST_INTERIM_MS = 600;

/** Passes the first value on at once, and after that the latest of each interval. */
function throttled<Value>(use: (value: Value) => void, intervalMs: number): (value: Value) => void {
  let waiting: Value[] | undefined;
  const pass = (value: Value): void => {
    waiting = [];
    use(value);
    setTimeout(() => {
      const latest = waiting?.pop();
      waiting = undefined;
      if (latest !== undefined) pass(latest);
    }, intervalMs);
  };
  return (value) => (waiting ? void waiting.push(value) : pass(value));
}

export function useComparison(request: Request, starts: 'at once' | 'on demand'): ComparisonJob {
  const [progress, setProgress] = useState<ComparisonJob['progress']>(new Map());
  const [interim, setInterim] = useState<Result>();
  const job = useJob(['compare', ...requestKey(request)], starts, async (engine) => {
    setProgress(new Map());
    const onProgress = (latest: Progress): void =>
      setProgress((known) => {
        const next = new Map(known).set(latest.design, latest);
        if (latest.design !== undefined) next.delete(undefined);
        return next;
      });
    const onResult = throttled((comparison: Comparison) => setInterim(identified(comparison)), LEAST_INTERIM_MS);
    const gateCount = request.designs.reduce(
      (sum, { summary }) => sum + ('gates' in summary ? summary.gates : Infinity),
      0,
    );
    return identified(
      await engine.compare(filesOf(request), request.options, proxy(onProgress), proxy(onResult), gateCount),
    );
  });
  return { ...job, progress, best: job.result ?? interim };
}
