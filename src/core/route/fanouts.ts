import type { RoutingGraph } from '../../devices/fabric/routing-graph.ts';
import type { Id } from '../support/id.ts';

/** A switch, in the order of the nodes that feed it: an index into `Fanouts.target`. */
export type EdgeId = Id<'edge'>;

/** The routing graph in the direction that the router searches it. */
export interface Fanouts {
  /** A node drives the wires `target[start[node]]` up to `target[pinStart[node]]`, then pins up to `start[node + 1]`. */
  readonly start: Int32Array;
  readonly pinStart: Int32Array;
  readonly target: Int32Array;
  readonly edgeOfSwitch: Int32Array;
}

const known = new WeakMap<RoutingGraph, Fanouts>();

export function fanoutsOf(graph: RoutingGraph): Fanouts {
  const fanouts = known.get(graph) ?? reverse(graph);
  known.set(graph, fanouts);
  return fanouts;
}

/** The same form against the signal: a node leads to the wires that can drive it, and then to the outputs that can. */
export function faninsOf({ nodes, fanin, faninStart }: RoutingGraph): Omit<Fanouts, 'edgeOfSwitch'> {
  const pinStart = faninStart.slice();
  const target = new Int32Array(fanin.length);
  for (let node = 0; node < nodes.count; node++) {
    for (let at = faninStart[node], last = faninStart[node + 1]; at < faninStart[node + 1]; at++) {
      target[fanin[at] >= nodes.firstWire ? pinStart[node]++ : --last] = fanin[at];
    }
  }
  return { start: faninStart, pinStart, target };
}

function reverse({ nodes, fanin, faninStart }: RoutingGraph): Fanouts {
  const start = new Int32Array(nodes.count + 1);
  for (let at = 0; at < fanin.length; at++) start[fanin[at] + 1]++;
  for (let node = 0; node < nodes.count; node++) start[node + 1] += start[node];
  const next = start.slice();
  const target = new Int32Array(fanin.length);
  const edgeOfSwitch = new Int32Array(fanin.length);
  const addEdgesInto = (first: number, end: number): void => {
    for (let node = first; node < end; node++) {
      for (let at = faninStart[node]; at < faninStart[node + 1]; at++) {
        edgeOfSwitch[at] = next[fanin[at]]++;
        target[edgeOfSwitch[at]] = node;
      }
    }
  };
  addEdgesInto(nodes.firstWire, nodes.firstClusterInput);
  const pinStart = next.slice();
  addEdgesInto(nodes.firstClusterInput, nodes.count);
  return { start, pinStart, target, edgeOfSwitch };
}
