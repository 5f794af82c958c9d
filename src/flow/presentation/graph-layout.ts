/** Lays a directed graph out in layers. */
import { Graph, layout } from '@dagrejs/dagre';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface GraphShape {
  /** Which way the edges point. `either` takes the way that is nearer to a square. */
  readonly direction: 'up' | 'right' | 'either';
  readonly nodes: readonly { readonly width: number; readonly height: number }[];
  /** Room to keep around each edge's middle bend. */
  readonly edgeLabel?: { readonly width: number; readonly height: number };
  /** Between indices into `nodes`. */
  readonly edges: readonly (readonly [from: number, to: number])[];
}

export interface GraphLayout {
  readonly width: number;
  readonly height: number;
  readonly centres: readonly Point[];
  /** For each edge, the points that it bends at between its two nodes. */
  readonly bends: readonly (readonly Point[])[];
}

const MARGIN = 26;

export function layOutGraph({ direction, nodes, edges, edgeLabel }: GraphShape): GraphLayout {
  if (direction === 'either') {
    const [up, right] = (['up', 'right'] as const).map((way) =>
      layOutGraph({ direction: way, nodes, edges, edgeLabel }),
    );
    return Math.max(up.width, up.height) <= Math.max(right.width, right.height) ? up : right;
  }
  const graph = new Graph({ multigraph: true });
  const [rankdir, ranksep] = direction === 'up' ? (['BT', 26] as const) : (['LR', 44] as const);
  graph.setGraph({ rankdir, ranksep, nodesep: 16, edgesep: 8, marginx: MARGIN, marginy: MARGIN });
  for (const [i, size] of nodes.entries()) graph.setNode(`${i}`, { ...size });
  for (const [i, [from, to]] of edges.entries())
    graph.setEdge(`${from}`, `${to}`, edgeLabel ? { ...edgeLabel, labelpos: 'c' } : {}, `${i}`);
  if (nodes.length > 0) layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    centres: nodes.map((_, i) => ({ x: graph.node(`${i}`).x, y: graph.node(`${i}`).y })),
    bends: edges.map(([from, to], i) => graph.edge(`${from}`, `${to}`, `${i}`).points.slice(1, -1)),
  };
}
