import type { GraphEdge } from '../../../app/ui/graph/graph.ts';
import type { SeenNode } from '../engine/reduced-cuts.ts';

export function edgesInto(nodes: readonly SeenNode[]): GraphEdge[] {
  return nodes.flatMap(({ node, fanins }) =>
    fanins.map((literal) => ({ from: `${literal >> 1}`, to: `${node}`, inverted: literal % 2 === 1 })),
  );
}
