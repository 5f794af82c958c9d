/** PathFinder's present and history costs: McMurchie and Ebeling, "PathFinder: A Negotiation-Based Performance-Driven Router for FPGAs", 1995. */

import type { NodeId, SwitchGraph } from '../device/switch-graph.ts';
import { PAD } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';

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
  /** For the nodes from the first pin of an exchangeable pad on, what each is counted as. */
  private readonly firstShared: NodeId;
  private readonly shared: Int32Array;

  constructor(graph: SwitchGraph) {
    const { technology, extent } = graph.floorplan;
    const fullSpan = Math.min(technology.wireLength, extent);
    this.users = new Int16Array(graph.routedCount);
    this.base = new Float64Array(graph.routedCount).fill(PIN_COST);
    for (let wire = graph.firstWire; wire < graph.firstPin; wire++) {
      this.base[wire] = SWITCH_SHARE + ((1 - SWITCH_SHARE) * graph.span[wire]) / fullSpan;
    }
    this.historyCost = this.base.slice();
    const isPad = (node: NodeId): boolean =>
      technology.hasExchangeablePads === true &&
      graph.siteOf[node] !== NONE &&
      graph.floorplan.siteKind[graph.siteOf[node]] === PAD;
    let first = graph.firstPin;
    while (first < graph.routedCount && !isPad(first)) first++;
    this.firstShared = first;
    this.shared = new Int32Array(graph.routedCount - first).map((_, i) =>
      isPad(first + i) ? graph.outputOf(graph.siteOf[first + i]) : first + i,
    );
  }

  /** Where a pad is an input or an output but not both, its two nodes are counted as one. */
  resourceOf(node: NodeId): NodeId {
    return node < this.firstShared ? node : this.shared[node - this.firstShared];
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
