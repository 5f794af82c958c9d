import type { TileId } from '../device/site-grid.ts';
import type { NodeId, SwitchGraph } from '../device/switch-graph.ts';
import { NONE } from '../support/id.ts';

/** The pins that a path may end at. */
export class PinChoice {
  count = 0;
  /** For each choice: its node, and its price and its delay beyond the others', both in wires. */
  readonly node: Int32Array;
  readonly price: Float64Array;
  readonly delay: Float64Array;
  /** For each node, its index among the choices, or NONE. */
  readonly indexOf: Int16Array;

  constructor({ routedCount, floorplan: { technology, stride } }: SwitchGraph) {
    const most = Math.max(technology.clusterInputs, technology.lutSize, stride);
    this.node = new Int32Array(most);
    this.price = new Float64Array(most);
    this.delay = new Float64Array(most);
    this.indexOf = new Int16Array(routedCount).fill(NONE);
  }

  clear(): void {
    while (this.count > 0) this.indexOf[this.node[--this.count]] = NONE;
  }

  add(node: NodeId, delay = 0): void {
    this.indexOf[node] = this.count;
    this.node[this.count] = node;
    this.price[this.count] = 0;
    this.delay[this.count++] = delay;
  }

  /** Adds a cluster's inputs, in the order of its full crossbar. */
  enter(graph: SwitchGraph, tile: TileId): void {
    const first = graph.faninStart[graph.inputOf(graph.floorplan.siteAt(tile, 0), 0)];
    for (let input = 0; input < graph.floorplan.technology.clusterInputs; input++) this.add(graph.fanin[first + input]);
  }
}
