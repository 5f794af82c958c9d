/** PathFinder's present and history costs: McMurchie and Ebeling, "PathFinder: A Negotiation-Based Performance-Driven Router for FPGAs", 1995. */

import type { NodeId, SwitchGraph } from '../device/switch-graph.ts';
import { PAD } from '../netlist/netlist.ts';

/** Costs are in whole wires. A pin is cheap, so that a search ends as soon as it finds a free one. */
const PIN_COST = 0.3;
/** What even the shortest wire costs; the rest follows its span. */
const SWITCH_SHARE = 0.2;

export class Congestion {
  /** The nets on each node. */
  readonly users: Int16Array;
  /** Each node's base cost, grown by its history of overuse. */
  readonly historyCost: Float64Array;
  /** How much dearer each other user makes a node. */
  presentFactor = 0;
  private readonly base: Float64Array;
  private readonly resource: Int32Array;

  constructor(graph: SwitchGraph) {
    const { technology, extent, siteKind } = graph.floorplan;
    const fullSpan = Math.min(technology.wireLength, extent);
    this.users = new Int16Array(graph.routedCount);
    this.base = new Float64Array(graph.routedCount).map((_, node) =>
      graph.isWire(node) ? SWITCH_SHARE + ((1 - SWITCH_SHARE) * graph.span[node]) / fullSpan : PIN_COST,
    );
    this.historyCost = this.base.slice();
    this.resource = new Int32Array(graph.routedCount).map((_, node) =>
      technology.hasExchangeablePads && siteKind[graph.siteOf[node]] === PAD
        ? graph.outputOf(graph.siteOf[node])
        : node,
    );
  }

  /** Where a pad is an input or an output but not both, its two nodes are counted as one. */
  resourceOf(node: NodeId): NodeId {
    return this.resource[node];
  }

  costOf(node: NodeId): number {
    const resource = this.resourceOf(node);
    return this.historyCost[resource] * (1 + this.presentFactor * this.users[resource]);
  }

  isOverused(node: NodeId): boolean {
    return this.users[this.resourceOf(node)] > 1;
  }

  occupy(node: NodeId, change: 1 | -1): void {
    this.users[this.resourceOf(node)] += change;
  }

  /** Adds the present overuse to the history, and returns the number of overused nodes. */
  remember(factor: number): number {
    const { users, historyCost } = this;
    let overused = 0;
    for (let node = 0; node < users.length; node++) {
      if (users[node] < 2) continue;
      historyCost[node] += factor * (users[node] - 1);
      overused++;
    }
    return overused;
  }

  forget(): void {
    this.historyCost.set(this.base);
  }
}
