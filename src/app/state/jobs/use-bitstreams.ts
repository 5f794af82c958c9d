/** Bitstreams are not compiled: they are compared and decoded as they came. */
import { keepPreviousData, type UseQueryResult, useIsFetching, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Explorer } from '../../../../workers/jobs/explorer.ts';
import type { Contents } from '../../../flow/bitstreams.ts';
import type { BitstreamOnBoard, Shown } from '../../../flow/explore.ts';
import { useBoard } from '../board.ts';
import { type Pair, useFocus } from '../focus.ts';
import { useBitstreams } from '../request.ts';
import { identityOf, onFiles } from '../workers/explorer.ts';
import { type CompiledDesigns, useCompiledDesigns } from './use-compiled.tsx';

/** What the views of the bits are about. */
export interface Explored extends Pick<CompiledDesigns, 'signals'> {
  readonly id: number | string;
  readonly conventional: readonly Shown[];
  readonly optimized: readonly Shown[];
  /** The user's own bitstreams, if it is those. They are then both results. */
  readonly given?: readonly BitstreamOnBoard[];
}

export type Given = Explored & Required<Pick<Explored, 'given'>>;

export function useGiven(): Given | undefined {
  const { designs, conflict } = useBitstreams();
  const board = useBoard();
  return useMemo(() => {
    if (designs.length === 0 || conflict !== undefined) return undefined;
    const given = designs.map(({ file: { name, bytes }, summary: { image } }) => ({ name, bytes, image, board }));
    return {
      id: [identityOf(board), ...designs.map(({ id }) => id)].join(),
      given,
      conventional: given,
      optimized: given,
    };
  }, [designs, conflict, board]);
}

export function useExplored(): Explored | undefined {
  const compiled = useCompiledDesigns();
  return useGiven() ?? compiled;
}

export type BitstreamDiff = Awaited<ReturnType<Explorer['diff']>>;

export function useDiff({ given }: Given, { from, to }: Pair): UseQueryResult<BitstreamDiff> {
  const [a, b] = [given[from], given[to]];
  return useQuery({
    queryKey: ['diff', ...[a, b].map((file) => file && [identityOf(file.bytes), file.image])],
    enabled: given.length > 1,
    queryFn: () => onFiles((explorer) => explorer.diff(a, b)),
  });
}

/** For each bitstream. */
export function useContents(shown: Given): UseQueryResult<Contents[]> {
  const { id, given } = shown;
  // The answer and the picture come first.
  const isDrawing = useIsFetching({ queryKey: ['focused scene', id] }) > 0;
  const diff = useDiff(
    shown,
    useFocus((focus) => focus.pair),
  );
  return useQuery({
    enabled: !diff.isLoading && !isDrawing,
    queryKey: ['contents', id],
    queryFn: () => onFiles((explorer) => Promise.all(given.map((file) => explorer.contentsOf(file, file.board)))),
    placeholderData: keepPreviousData,
  });
}
