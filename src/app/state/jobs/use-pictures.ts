import { keepPreviousData, type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { Wear } from '../../../core/bits/wear.ts';
import type { BitKind } from '../../../devices/fabric/fields.ts';
import type { FrameMap } from '../../../devices/fabric/pictures/frame-map.ts';
import { OUTCOMES } from '../../../flow/presentation/labels.ts';
import { cycleSequence, defaultCycle } from '../../../flow/presentation/sequence.ts';
import { type Pair, useFocus } from '../focus.ts';
import { EXPLORER } from '../workers/explorer.ts';
import { inWorker } from '../workers/worker.ts';
import type { CompiledDesigns } from './use-compiled.tsx';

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
export function useWear(compiled: CompiledDesigns, enabled = true): UseQueryResult<Wear<BitKind>[]> {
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
