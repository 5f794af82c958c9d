/** The depth of components from a port, with feedback (Shirazi, Luk and Cheung, section 3.2). */
import { MinHeap } from '../../../core/support/heap.ts';

export type Adjacency = readonly (readonly number[])[];

export function reversed(successors: Adjacency): number[][] {
  const predecessors = successors.map((): number[] => []);
  for (const [node, next] of successors.entries()) for (const other of next) predecessors[other].push(node);
  return predecessors;
}

/**
 * Returns the function from the nodes that a port reaches first to each node's depth, or 0 where it does not reach.
 * The depth is the most nodes on a path. Inside a feedback loop a node keeps the depth at which it is first met, so
 * no node is counted twice and the order of the file does not matter.
 */
export function depthFinder(successors: Adjacency): (starts: readonly number[]) => Int32Array {
  const { components, componentOf } = stronglyConnected(successors);
  const met = new MinHeap();
  return (starts) => {
    const depths = new Int32Array(successors.length);
    for (const node of starts) depths[node] = 1;
    const passOn = (node: number): void => {
      for (const next of successors[node]) {
        if (componentOf[next] !== componentOf[node]) depths[next] = Math.max(depths[next], depths[node] + 1);
        else if (depths[next] === 0) {
          depths[next] = depths[node] + 1;
          met.push(next, depths[next]);
        }
      }
    };
    for (const component of components) {
      for (const node of component) if (depths[node] > 0) met.push(node, depths[node]);
      while (met.size > 0) passOn(met.pop());
    }
    return depths;
  };
}

/** Kosaraju's algorithm. The components come in topological order. */
function stronglyConnected(successors: Adjacency): { components: number[][]; componentOf: Int32Array } {
  const finished: number[] = [];
  const nextEdge = new Int32Array(successors.length).fill(-1);
  for (const root of successors.keys()) {
    if (nextEdge[root] >= 0) continue;
    nextEdge[root] = 0;
    for (const path = [root]; path.length > 0; ) {
      const node = path[path.length - 1];
      const next: number | undefined = successors[node][nextEdge[node]++];
      if (next === undefined) finished.push(path.pop() as number);
      else if (nextEdge[next] < 0) {
        nextEdge[next] = 0;
        path.push(next);
      }
    }
  }
  const predecessors = reversed(successors);
  const componentOf = new Int32Array(successors.length).fill(-1);
  const components: number[][] = [];
  for (const root of finished.reverse()) {
    if (componentOf[root] >= 0) continue;
    const component = [root];
    componentOf[root] = components.length;
    for (const node of component) {
      for (const before of predecessors[node]) {
        if (componentOf[before] >= 0) continue;
        componentOf[before] = components.length;
        component.push(before);
      }
    }
    components.push(component);
  }
  return { components, componentOf };
}
