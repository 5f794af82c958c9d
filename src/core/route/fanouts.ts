import type { NodeId, SwitchGraph } from '../device/switch-graph.ts';
import type { Id } from '../support/id.ts';
import { NONE } from '../support/id.ts';

/** A switch, in the order of the nodes that feed it: an index into `Fanouts.target`. */
export type EdgeId = Id<'edge'>;

/** The routing graph in the direction that the router searches it. */
export interface Fanouts {
  /** A node drives the wires `target[start[node]]` up to `target[pinStart[node]]`, then pins up to `start[node + 1]`. */
  readonly start: Int32Array;
  readonly pinStart: Int32Array;
  readonly target: Int32Array;
  /** For each edge, what it adds to a route's delay in usual wires; undefined if that is 1 into a wire and 0 into a pin. */
  readonly delay: Float32Array | undefined;
}

const known = new WeakMap<SwitchGraph, Fanouts>();
const knownEdges = new WeakMap<SwitchGraph, Int32Array>();

export function fanoutsOf(graph: SwitchGraph): Fanouts {
  const fanouts = known.get(graph) ?? reverse(graph);
  known.set(graph, fanouts);
  return fanouts;
}

/** For each switch that routes may pass, its edge. A compile that prices no switch is spared the memory. */
export function edgesOfSwitches(graph: SwitchGraph): Int32Array {
  let edges = knownEdges.get(graph);
  if (edges === undefined) {
    const { firstWire, routedCount, fanin, faninStart, faninEnd } = graph;
    const next = fanoutsOf(graph).start.slice();
    edges = new Int32Array(fanin.length);
    for (let node = firstWire; node < routedCount; node++) {
      for (let at = faninStart[node]; at < faninEnd[node]; at++) edges[at] = next[fanin[at]]++;
    }
    knownEdges.set(graph, edges);
  }
  return edges;
}

/** The first edge from `driver` to `node`, or NONE. */
export function edgeBetween({ start, target }: Fanouts, driver: NodeId, node: NodeId): EdgeId {
  for (let edge = start[driver], end = start[driver + 1]; edge < end; edge++) if (target[edge] === node) return edge;
  return NONE;
}

/**
 * The same form against the signal, without delays: a node leads to the wires that can drive it, and then to the outputs
 * that can.
 */
export function faninsOf(graph: SwitchGraph): Fanouts {
  const { routedCount, firstWire, fanin, faninStart, faninEnd } = graph;
  const start = new Int32Array(routedCount + 1);
  for (let node = 0; node < routedCount; node++) start[node + 1] = start[node] + graph.faninCount(node);
  const pinStart = start.slice();
  const target = new Int32Array(start[routedCount]);
  for (let node = 0; node < routedCount; node++) {
    for (let at = faninStart[node], last = start[node + 1]; at < faninEnd[node]; at++) {
      target[fanin[at] >= firstWire ? pinStart[node]++ : --last] = fanin[at];
    }
  }
  return { start, pinStart, target, delay: undefined };
}

function reverse(graph: SwitchGraph): Fanouts {
  const { routedCount, firstWire, firstPin, fanin, faninStart, faninEnd } = graph;
  const start = new Int32Array(routedCount + 1);
  let isUsual = true;
  for (let node = firstWire; node < routedCount; node++) {
    for (let at = faninStart[node]; at < faninEnd[node]; at++) {
      start[fanin[at] + 1]++;
      if (graph.delayInWires(node, at) !== (node < firstPin ? 1 : 0)) isUsual = false;
    }
  }
  for (let node = 0; node < routedCount; node++) start[node + 1] += start[node];
  const next = start.slice();
  const target = new Int32Array(start[routedCount]);
  const delay = isUsual ? undefined : new Float32Array(target.length);
  const addEdgesInto = (first: number, end: number): void => {
    for (let node = first; node < end; node++) {
      for (let at = faninStart[node]; at < faninEnd[node]; at++) {
        const edge = next[fanin[at]]++;
        target[edge] = node;
        if (delay !== undefined) delay[edge] = graph.delayInWires(node, at);
      }
    }
  };
  addEdgesInto(firstWire, firstPin);
  const pinStart = next.slice();
  addEdgesInto(firstPin, routedCount);
  return { start, pinStart, target, delay };
}
