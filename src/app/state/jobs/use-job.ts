import { useQuery, useQueryClient } from '@tanstack/react-query';
import type { Remote } from 'comlink';
import type { Engine } from '../../../../workers/jobs/engine.ts';
import { ENGINE } from '../workers/worker.ts';
import type { WorkerEntry } from '../workers/worker-entry.ts';

export interface Job<Result> {
  /** `idle` before it is started, and after it is cancelled. */
  readonly state: 'idle' | 'running' | 'done' | 'failed';
  readonly result: Result | undefined;
  readonly error: Error | null;
  start(): void;
  cancel(): void;
}

/** A long job in a worker, remembered by its key. It is cancelled when nothing on the page shows it any more. */
export function useWorkerJob<Api, Result>(
  entry: WorkerEntry<Api>,
  key: unknown[],
  starts: 'at once' | 'on demand',
  run: (api: Remote<Api>) => Promise<Result>,
): Job<Result> {
  const client = useQueryClient();
  const query = useQuery({
    queryKey: key,
    queryFn: ({ signal }) => entry.run(run, signal),
    enabled: starts === 'at once',
  });
  const settled = { pending: 'idle', success: 'done', error: 'failed' } as const;
  return {
    state: query.isFetching ? 'running' : settled[query.status],
    result: query.data,
    error: query.error,
    start: () => void query.refetch(),
    cancel: () => void client.cancelQueries({ queryKey: key, exact: true }),
  };
}

/** A job in the engine's own worker. */
export function useJob<Result>(
  key: unknown[],
  starts: 'at once' | 'on demand',
  run: (engine: Remote<Engine>) => Promise<Result>,
): Job<Result> {
  return useWorkerJob(ENGINE, key, starts, run);
}
