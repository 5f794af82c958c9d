import type { SwitchGraph } from '../device/switch-graph.ts';
import type { Id } from '../support/id.ts';

/** A switch, in the order of the nodes that feed it: an index into `Fanouts.target`. */
export type EdgeId = Id<'edge'>;

/** The routing graph in the direction that the router searches it. */
export interface Fanouts {
  /** A node drives the wires `target[start[node]]` up to `target[pinStart[node]]`, then pins up to `start[node + 1]`. */
  readonly start: Int32Array;
  readonly pinStart: Int32Array;
  readonly target: Int32Array;
  /** For each edge, its index into the graph's `switchTypes`. */
  readonly type: Uint16Array;
  readonly edgeOfSwitch: Int32Array;
}

const known = new WeakMap<SwitchGraph, Fanouts>();

export function fanoutsOf(graph: SwitchGraph): Fanouts {
  const fanouts = known.get(graph) ?? reverse(graph);
  known.set(graph, fanouts);
  return fanouts;
}

/** The same form against the signal: a node leads to the wires that can drive it, and then to the outputs that can. */
export function faninsOf(graph: SwitchGraph): Omit<Fanouts, 'edgeOfSwitch'> {
  const { routedCount, firstWire, fanin, faninStart, faninEnd, switchType } = graph;
  const start = new Int32Array(routedCount + 1);
  for (let node = 0; node < routedCount; node++) start[node + 1] = start[node] + graph.faninCount(node);
  const pinStart = start.slice();
  const [target, type] = [new Int32Array(start[routedCount]), new Uint16Array(start[routedCount])];
  for (let node = 0; node < routedCount; node++) {
    for (let at = faninStart[node], last = start[node + 1]; at < faninEnd[node]; at++) {
      const edge = fanin[at] >= firstWire ? pinStart[node]++ : --last;
      target[edge] = fanin[at];
      type[edge] = switchType[at];
    }
  }
  return { start, pinStart, target, type };
}

function reverse({ routedCount, firstWire, firstPin, fanin, faninStart, faninEnd, switchType }: SwitchGraph): Fanouts {
  const start = new Int32Array(routedCount + 1);
  for (let node = firstWire; node < routedCount; node++) {
    for (let at = faninStart[node]; at < faninEnd[node]; at++) start[fanin[at] + 1]++;
  }
  for (let node = 0; node < routedCount; node++) start[node + 1] += start[node];
  const next = start.slice();
  const [target, type] = [new Int32Array(start[routedCount]), new Uint16Array(start[routedCount])];
  const edgeOfSwitch = new Int32Array(fanin.length);
  const addEdgesInto = (first: number, end: number): void => {
    for (let node = first; node < end; node++) {
      for (let at = faninStart[node]; at < faninEnd[node]; at++) {
        const edge = next[fanin[at]]++;
        edgeOfSwitch[at] = edge;
        target[edge] = node;
        type[edge] = switchType[at];
      }
    }
  };
  addEdgesInto(firstWire, firstPin);
  const pinStart = next.slice();
  addEdgesInto(firstPin, routedCount);
  return { start, pinStart, target, type, edgeOfSwitch };
}
