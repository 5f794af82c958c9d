/** PathFinder's present and history costs: McMurchie and Ebeling, "PathFinder: A Negotiation-Based Performance-Driven Router for FPGAs", 1995. */
import type { NodeId } from '../../devices/fabric/nodes.ts';
import type { RoutingGraph } from '../../devices/fabric/routing-graph.ts';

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
  private readonly firstOutputPad: NodeId;
  private readonly outputToInputPad: number;

  constructor({ nodes, wires, floorplan }: RoutingGraph) {
    this.firstOutputPad = nodes.firstOutputPad;
    this.outputToInputPad = nodes.firstInputPad - nodes.firstOutputPad;
    this.users = new Int16Array(nodes.count);
    this.base = new Float64Array(nodes.count).fill(PIN_COST);
    const fullSpan = Math.min(floorplan.architecture.wireLength, floorplan.grid);
    for (let wire = 0; wire < wires.count; wire++) {
      this.base[nodes.ofWire(wire)] = SWITCH_SHARE + ((1 - SWITCH_SHARE) * wires.span(wire)) / fullSpan;
    }
    this.historyCost = this.base.slice();
  }

  /** A pad is an input or an output but not both, so its two nodes are counted as one. */
  resourceOf(node: NodeId): NodeId {
    return node < this.firstOutputPad ? node : node + this.outputToInputPad;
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
