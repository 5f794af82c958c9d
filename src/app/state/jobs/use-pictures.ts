import { keepPreviousData, type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { Explorer } from '../../../../workers/jobs/explorer.ts';
import { OUTCOMES, type OutcomeName } from '../../../flow/presentation/labels.ts';
import { cycleSequence, defaultCycle } from '../../../flow/presentation/sequence.ts';
import { type Pair, useFocus } from '../focus.ts';
import { EXPLORER, onChip } from '../workers/explorer.ts';
import type { Explored } from './use-bitstreams.ts';

export type OrderedFrameMap = Awaited<ReturnType<Explorer['mapFrames']>>;
export type WearCounts = Awaited<ReturnType<Explorer['wear']>>;

export const runnerOf = ({ given }: Explored): typeof EXPLORER.run => (given ? onChip : EXPLORER.run);

/** Bitstreams have only one. */
export const outcomesOf = ({ given }: Explored): readonly OutcomeName[] => (given ? ['optimized'] : OUTCOMES);

/** For each outcome. The last maps stay while the next are made, so that an improvement arrives without a flash. */
export function useFrameMaps(compiled: Explored, { from, to }: Pair): UseQueryResult<OrderedFrameMap[]> {
  return useQuery({
    queryKey: ['frame maps', compiled.id, from, to],
    queryFn: () =>
      runnerOf(compiled)((explorer) =>
        Promise.all(
          outcomesOf(compiled).map((outcome) => explorer.mapFrames(compiled[outcome][from], compiled[outcome][to])),
        ),
      ),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}

/** For each outcome, over the cycle in focus. */
export function useWear(compiled: Explored, enabled = true): UseQueryResult<WearCounts[]> {
  const designCount = compiled.optimized.length;
  const { cycle = defaultCycle(designCount), rounds } = useFocus();
  return useQuery({
    queryKey: ['wear', compiled.id, cycle, rounds],
    enabled,
    queryFn: ({ signal }) => {
      const sequence = cycleSequence(cycle, rounds, designCount);
      return runnerOf(compiled)(
        (explorer) => Promise.all(outcomesOf(compiled).map((outcome) => explorer.wear(compiled[outcome], sequence))),
        signal,
      );
    },
    placeholderData: keepPreviousData,
  });
}
