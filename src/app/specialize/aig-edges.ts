import type { SeenNode } from '../../watch/reduced-cuts.ts';
import type { GraphEdge } from '../graph/graph.ts';

export function edgesInto(nodes: readonly SeenNode[]): GraphEdge[] {
  return nodes.flatMap(({ node, fanins }) =>
    fanins.map((literal) => ({ from: `${literal >> 1}`, to: `${node}`, inverted: literal % 2 === 1 })),
  );
}
