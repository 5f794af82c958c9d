/** The lab's worker, and the questions that are put to it. */
import { hashKey, keepPreviousData, type UseQueryResult, useQuery } from '@tanstack/react-query';
import { proxy, type Remote } from 'comlink';
import { useState } from 'react';
import { useSession } from '../../../app/state/jobs/use-session.ts';
import { useLoadedDesigns } from '../../../app/state/request.ts';
import { useOptions } from '../../../app/state/settings.ts';
import { viewWorker } from '../../../app/state/workers/worker-entry.ts';
import type { Progress } from '../../../flow/reports.ts';
import type { SpecializeApi } from '../engine/jobs.ts';
import { parseValue } from '../engine/parameters.ts';
import type { PortValues, Subject } from '../engine/tuning-lab.ts';
import { useSpecializing, type Values } from './store.ts';

const WORKER = viewWorker<SpecializeApi>('specialize');

export interface Lab extends Awaited<ReturnType<SpecializeApi['open']>> {
  readonly api: Remote<SpecializeApi>;
  /** Stands for the compiled design in the keys of questions. */
  readonly key: string;
  readonly name: string;
}

export interface InputChoice {
  readonly name: string;
  readonly width: number;
  readonly isParameter: boolean;
}

export interface LabState {
  /** Undefined while there is no design, or it is being read. */
  readonly inputs: readonly InputChoice[] | undefined;
  readonly lab: Lab | undefined;
  /** Defined while the design is being compiled. */
  readonly progress: Progress | undefined;
  readonly error: Error | null;
}

const STARTING: Progress = { stage: 'read', design: 0, fraction: 0 };

export function useLab(): LabState {
  const circuit = useSpecializing((state) => state.circuit);
  const sizes = useSpecializing((state) => state.sizes[circuit]) ?? {};
  const marks = useSpecializing((state) => state.marks);
  const tcons = useSpecializing((state) => state.tcons);
  const gather = useSpecializing((state) => state.gather);
  const design = useLoadedDesigns().at(0);
  const { architecture, grid, channelWidth, minWidth, seed, effort, placer } = useOptions();
  const options = { architecture, grid, channelWidth, minWidth, seed, effort, placer, remap: true, tcons, gather };
  const subject: Subject | undefined =
    circuit === 'design' ? design && { file: design.file } : { generator: circuit, sizes };
  const subjectKey = circuit === 'design' ? design?.id : subject;

  const listing = useQuery({
    queryKey: ['specialize inputs', subjectKey],
    enabled: subject !== undefined,
    queryFn: ({ signal }) => WORKER.run((api) => api.listInputs(subject as Subject), signal),
  });
  const inputs = listing.data?.map(({ name, width, isMarked }) => ({
    name,
    width,
    isParameter: Object.hasOwn(marks, name) ? marks[name] : isMarked,
  }));
  const marked = inputs?.filter((input) => input.isParameter).map((input) => input.name) ?? [];
  const key = marked.length > 0 ? ['specialize', subjectKey, marked, options] : undefined;
  const [progress, setProgress] = useState(STARTING);
  const { ready, error } = useSession(WORKER, key, (api) => {
    setProgress(STARTING);
    return api.open(subject as Subject, marked, options, proxy(setProgress));
  });
  const name = circuit === 'design' ? 'design' : circuit;
  return {
    inputs,
    lab: ready && key && { ...ready.opened, api: ready.api, key: hashKey(key), name },
    progress: key && !ready && !error ? progress : undefined,
    error: listing.error ?? error,
  };
}

/** The last answer stays until the next is there. */
export function useAnswer<Answer>(
  lab: Lab,
  question: unknown[],
  ask: (api: Lab['api']) => Promise<Answer>,
): UseQueryResult<Answer> {
  return useQuery({
    queryKey: [lab.key, ...question],
    queryFn: () => ask(lab.api),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}

/** What was typed for another design, and does not fit this one, is left out. */
export async function resolveValues({ api, parameters }: Lab, { seed, typed }: Values): Promise<PortValues> {
  const drawn = await api.someValues(seed);
  return Object.fromEntries(
    parameters.map(({ name, width }) => [
      name,
      parseValue(typed[name], width) === undefined ? drawn[name] : typed[name],
    ]),
  );
}
