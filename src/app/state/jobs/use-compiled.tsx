/** The loaded designs, compiled. The job belongs to the page and not to a view, so it outlives a change of view. */
import { hashKey } from '@tanstack/react-query';
import { proxy } from 'comlink';
import { type ReactNode, useLayoutEffect, useState } from 'react';
import { create } from 'zustand';
import type { Progress } from '../../../flow/reports.ts';
import { forgetPlaces } from '../focus.ts';
import { type Request, requestKey, useRequest, useWorkKey } from '../request.ts';
import { type ComparisonJob, identified, type Result, useComparison } from './use-comparison.ts';
import { useJob } from './use-job.ts';

/** A configuration for each design. A design that is alone has nothing to be optimized against: both are the same. */
export type CompiledDesigns = Omit<Result, 'report'>;

export interface CompilationJob extends Omit<ComparisonJob, 'result' | 'best'> {
  readonly request: Request;
  /** The final result, or until then the best that has been proved. */
  readonly best: CompiledDesigns | undefined;
  /** The same with its report, if there are two designs or more. */
  readonly comparison: Result | undefined;
}

const useCurrent = create<{ job: CompilationJob | undefined; users: number }>(() => ({ job: undefined, users: 0 }));

/** Starts the job, unless it has been started. Undefined while no design is loaded. */
export function useCompiled(): CompilationJob | undefined {
  useUse();
  return useCurrent((current) => current.job);
}

/** Like `useCompiled`, for a component that need not hear of progress. */
export function useCompiledDesigns(): CompiledDesigns | undefined {
  useUse();
  return useCurrent((current) => current.job?.best);
}

/** False while better configurations may yet arrive. It starts no job. */
export function useIsCompiled(): boolean {
  return useCurrent(({ job }) => job?.state !== 'running');
}

function useUse(): void {
  useLayoutEffect(() => {
    useCurrent.setState(({ users }) => ({ users: users + 1 }));
    return () => useCurrent.setState(({ users }) => ({ users: users - 1 }));
  }, []);
}

/** Holds the job from when a view first asks for it until its inputs change. */
export function CompilationKeeper(): ReactNode {
  const request = useRequest(1);
  const key = request && hashKey(requestKey(request));
  const isWanted = useCurrent(({ users }) => users > 0);
  const [started, setStarted] = useState<string>();
  const workKey = useWorkKey();
  useLayoutEffect(() => forgetPlaces(workKey), [workKey]);
  if (isWanted && started !== key) setStarted(key);
  if (request === undefined || started !== key) return null;
  return request.designs.length === 1 ? (
    <Alone key={key} request={request} />
  ) : (
    <Together key={key} request={request} />
  );
}

function usePublished(job: CompilationJob): null {
  useLayoutEffect(() => {
    useCurrent.setState({ job });
    return () => useCurrent.setState({ job: undefined });
  });
  return null;
}

function Together({ request }: { request: Request }): ReactNode {
  const job = useComparison(request, 'at once');
  return usePublished({ ...job, request, comparison: job.best });
}

function Alone({ request }: { request: Request }): ReactNode {
  const [latest, setLatest] = useState<Progress>();
  const job = useJob(['compile', ...requestKey(request)], 'at once', async (engine) =>
    identified(await engine.compileAlone(request.designs[0].file, request.options, proxy(setLatest))),
  );
  const progress = new Map(latest && [[0, latest]]);
  return usePublished({ ...job, request, progress, best: job.result, comparison: undefined });
}
