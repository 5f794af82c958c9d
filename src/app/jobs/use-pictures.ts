import { keepPreviousData, type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { Wear } from '../../devices/fabric/bits/wear.ts';
import type { FrameMap } from '../../pictures/frame-map.ts';
import { OUTCOMES } from '../../presentation/labels.ts';
import { cycleSequence, defaultCycle } from '../../presentation/sequence.ts';
import { type Pair, useFocus } from '../stores/focus.ts';
import { EXPLORER } from './explorer.ts';
import type { CompiledDesigns } from './use-compiled.tsx';
import { inWorker } from './worker.ts';

/** For each of `OUTCOMES`. The last maps stay while the next are made, so that an improvement arrives without a flash. */
export function useFrameMaps(compiled: CompiledDesigns, { from, to }: Pair): UseQueryResult<FrameMap[]> {
  return useQuery({
    queryKey: ['frame maps', compiled.id, from, to],
    queryFn: () =>
      EXPLORER.run((explorer) =>
        Promise.all(OUTCOMES.map((outcome) => explorer.mapFrames(compiled[outcome][from], compiled[outcome][to]))),
      ),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}

/** For each of `OUTCOMES`, over the cycle in focus. */
export function useWear(compiled: CompiledDesigns, enabled = true): UseQueryResult<Wear[]> {
  const designCount = compiled.optimized.length;
  const { cycle = defaultCycle(designCount), rounds } = useFocus();
  return useQuery({
    queryKey: ['wear', compiled.id, cycle, rounds],
    enabled,
    queryFn: ({ signal }) => {
      const sequence = cycleSequence(cycle, rounds, designCount);
      return inWorker(
        (engine) => Promise.all(OUTCOMES.map((outcome) => engine.countWear(compiled[outcome], sequence))),
        signal,
      );
    },
    placeholderData: keepPreviousData,
  });
}
