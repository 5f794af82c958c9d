import type { NodeId } from '../../devices/fabric/nodes.ts';
import { NONE } from '../support/id.ts';
import type { SinkId } from './sinks.ts';

/** A net's route, at rest: for each entry its node, its parent's entry and the sink that it is, or NONE. */
export type StoredTree = Int32Array;

export const ENTRY_WORDS = 3;
export const EMPTY_TREE: StoredTree = new Int32Array(0);

/** The one tree that is being worked on. Entry 0 is the source, and parents come before their children. */
export class RouteTree {
  size = 0;
  readonly node: Int32Array;
  readonly parent: Int32Array;
  readonly sink: Int32Array;
  /** The entries between the source and this one, itself included. */
  readonly depth: Int32Array;
  /** For each node of the graph, its entry; NONE if it is not in the tree. */
  readonly entryOf: Int32Array;

  constructor(nodeCount: number) {
    this.node = new Int32Array(nodeCount);
    this.parent = new Int32Array(nodeCount);
    this.sink = new Int32Array(nodeCount);
    this.depth = new Int32Array(nodeCount);
    this.entryOf = new Int32Array(nodeCount).fill(NONE);
  }

  add(node: NodeId, parent: number, sink: SinkId): number {
    const entry = this.size++;
    this.node[entry] = node;
    this.parent[entry] = parent;
    this.sink[entry] = sink;
    this.depth[entry] = parent === NONE ? 0 : this.depth[parent] + 1;
    this.entryOf[node] = entry;
    return entry;
  }

  /** Returns the tree in its stored form, and leaves this one empty. */
  store(): StoredTree {
    const stored = new Int32Array(ENTRY_WORDS * this.size);
    for (let entry = 0; entry < this.size; entry++) {
      stored[ENTRY_WORDS * entry] = this.node[entry];
      stored[ENTRY_WORDS * entry + 1] = this.parent[entry];
      stored[ENTRY_WORDS * entry + 2] = this.sink[entry];
      this.entryOf[this.node[entry]] = NONE;
    }
    this.size = 0;
    return stored;
  }
}
