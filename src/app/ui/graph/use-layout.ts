import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import type { GraphApi } from '../../../../workers/jobs/graph.ts';
import type { GraphLayout, GraphShape, Point } from '../../../flow/presentation/graph-layout.ts';
import { viewWorker } from '../../state/workers/worker-entry.ts';
import { EDGE_LABEL, type Graph, sizeOf } from './graph.ts';

const GRAPH = viewWorker<GraphApi>('graph');

/** Long enough to step back through what was just seen. */
const KEEP_MS = 20_000;
const MOST_STRETCH = 2.5;

export interface LaidOut {
  readonly graph: Graph;
  readonly shape: GraphShape;
  readonly layout: GraphLayout;
}

function shaped(given: Graph): Omit<LaidOut, 'layout'> & { key: string } {
  const indexOf = new Map(given.nodes.map(({ id }, index) => [id, index]));
  const graph = { ...given, edges: given.edges.filter(({ from, to }) => indexOf.has(from) && indexOf.has(to)) };
  const shape: GraphShape = {
    direction: graph.direction ?? 'up',
    nodes: graph.nodes.map(sizeOf),
    edgeLabel: graph.edges.some(({ label }) => label !== undefined) ? EDGE_LABEL : undefined,
    edges: graph.edges.map(({ from, to }) => [indexOf.get(from) as number, indexOf.get(to) as number]),
  };
  return { graph, shape, key: JSON.stringify(shape) };
}

/** Moves the nodes apart vertically, towards a height, so that a flat graph uses its frame. */
function stretchTo(given: GraphLayout, height: number): GraphLayout {
  const factor = Math.min(MOST_STRETCH, height / given.height);
  if (!(factor > 1)) return given;
  const move = ({ x, y }: Point): Point => ({ x, y: y * factor });
  const bends = given.bends.map((points) => points.map(move));
  return { width: given.width, height: given.height * factor, centres: given.centres.map(move), bends };
}

/** One layout runs at a time, and the last picture stands meanwhile. A change of colours alone needs none. */
export function useLayout(graph: Graph, heightPerWidth: number) {
  const wanted = useMemo(() => shaped(graph), [graph]);
  const [asked, setAsked] = useState(wanted);
  const { data, error, isFetching, refetch } = useQuery({
    queryKey: ['graph-layout', asked.key],
    queryFn: async () => ({ ...asked, layout: await GRAPH.run((api) => api.layOutGraph(asked.shape)) }),
    placeholderData: keepPreviousData,
    gcTime: KEEP_MS,
  });
  if (!isFetching && asked.key !== wanted.key) setAsked(wanted);
  const isCurrent = data?.key === wanted.key;
  const laidOut = useMemo(
    (): LaidOut | undefined =>
      data && { ...(isCurrent ? wanted : data), layout: stretchTo(data.layout, heightPerWidth * data.layout.width) },
    [data, wanted, isCurrent, heightPerWidth],
  );
  return { laidOut, isCurrent, error, retry: () => void refetch() };
}
