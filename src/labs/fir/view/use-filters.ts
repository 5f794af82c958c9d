/** The filter lab's jobs. One worker stays, and keeps the designs that it has made for the sliders. */
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { useWorkerJob } from '../../../app/state/jobs/use-job.ts';
import { useSession } from '../../../app/state/jobs/use-session.ts';
import type { FirJobs, FirRequest } from '../engine/jobs.ts';
import { useFirChoices } from './store.ts';
import { FIR } from './worker.ts';

export type Designed = ReturnType<FirJobs['designFilters']> & { readonly request: FirRequest };

/** A pause in typing, after which the text is read. */
const TYPING_MS = 250;

function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), TYPING_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

/** `designed` is the last design that succeeded, so it stands while the text is half typed. */
export function useDesigned(): { designed: Designed | undefined; error: Error | null; isBusy: boolean } {
  const { name, text: typed, inputBits, multiplierCost, scale, level, factor } = useFirChoices();
  const text = useSettled(typed);
  const request = { name, text, inputBits, multiplierCost, scale, level, factor };
  const { ready, error: death } = useSession(FIR, ['fir'], async () => undefined);
  const query = useQuery({
    queryKey: ['fir', request],
    queryFn: async () => ready && { ...(await ready.api.designFilters(request)), request },
    enabled: ready !== undefined && text === typed,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const [designed, setDesigned] = useState<Designed>();
  if (query.data !== undefined && query.data !== designed) setDesigned(query.data);
  return { designed, error: query.error ?? death, isBusy: query.isFetching || text !== typed };
}

export function useSweep({ request }: Designed) {
  const whole = { ...request, level: undefined, factor: 0 };
  return useWorkerJob(FIR, ['fir-sweep', whole], 'at once', (api) => api.sweepFilters(whole));
}
