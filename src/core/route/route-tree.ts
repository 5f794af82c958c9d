import type { NodeId, SwitchGraph } from '../device/switch-graph.ts';
import { NONE } from '../support/id.ts';
import type { EdgeId, Fanouts } from './fanouts.ts';
import { edgeBetween, fanoutsOf } from './fanouts.ts';
import type { SinkId } from './sinks.ts';

/** A net's route, at rest: for each entry its node, its parent's entry, the sink that it is or NONE, and its edge. */
export type StoredTree = Int32Array;

export const ENTRY_WORDS = 4;
export const EMPTY_TREE: StoredTree = new Int32Array(0);

/** The one tree that is being worked on. Entry 0 is the source, and parents come before their children. */
export class RouteTree {
  size = 0;
  readonly node: Int32Array;
  readonly parent: Int32Array;
  readonly sink: Int32Array;
  readonly via: Int32Array;
  /** From the source, in usual wires. */
  readonly delay: Float64Array;
  /** For each node of the graph, its entry; NONE if it is not in the tree. */
  readonly entryOf: Int32Array;
  private readonly fanouts: Fanouts;
  private readonly firstPin: NodeId;

  constructor(graph: SwitchGraph) {
    const nodeCount = graph.routedCount;
    this.fanouts = fanoutsOf(graph);
    this.firstPin = graph.firstPin;
    this.node = new Int32Array(nodeCount);
    this.parent = new Int32Array(nodeCount);
    this.sink = new Int32Array(nodeCount);
    this.via = new Int32Array(nodeCount);
    this.delay = new Float64Array(nodeCount);
    this.entryOf = new Int32Array(nodeCount).fill(NONE);
  }

  /** No edge need lead from the parent, as none does in a search against the signal. */
  add(node: NodeId, parent: number, sink: SinkId): number {
    return this.addVia(node, parent, sink, parent === NONE ? NONE : edgeBetween(this.fanouts, this.node[parent], node));
  }

  addVia(node: NodeId, parent: number, sink: SinkId, via: EdgeId): number {
    const entry = this.size++;
    this.node[entry] = node;
    this.parent[entry] = parent;
    this.sink[entry] = sink;
    this.via[entry] = via;
    this.delay[entry] = via === NONE ? 0 : this.delay[parent] + this.delayOf(node, via);
    this.entryOf[node] = entry;
    return entry;
  }

  /** What the edge into a node adds to the delay. */
  delayOf(node: NodeId, via: EdgeId): number {
    const { delay } = this.fanouts;
    return delay === undefined ? +(node < this.firstPin) : delay[via];
  }

  /** Returns the tree in its stored form, and leaves this one empty. */
  store(): StoredTree {
    const stored = new Int32Array(ENTRY_WORDS * this.size);
    for (let entry = 0; entry < this.size; entry++) {
      stored[ENTRY_WORDS * entry] = this.node[entry];
      stored[ENTRY_WORDS * entry + 1] = this.parent[entry];
      stored[ENTRY_WORDS * entry + 2] = this.sink[entry];
      stored[ENTRY_WORDS * entry + 3] = this.via[entry];
      this.entryOf[this.node[entry]] = NONE;
    }
    this.size = 0;
    return stored;
  }
}
