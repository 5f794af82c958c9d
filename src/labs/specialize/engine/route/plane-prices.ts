/**
 * Subset switch boxes divide the wires into planes that never meet, so a TCON's first wire chooses the plane for all
 * of its patterns. That wire is charged for the cheapest way into its plane at each of the other terminals.
 */

import type { NodeId, SwitchGraph } from '../../../../core/device/switch-graph.ts';
import type { Congestion } from '../../../../core/route/congestion.ts';
import { type Fanouts, fanoutsOf } from '../../../../core/route/fanouts.ts';
import type { PinChoice } from '../../../../core/route/pin-choice.ts';
import { NONE } from '../../../../core/support/id.ts';

/** For a terminal that has no switch to a plane: dearer than any congestion, and finite, since another pattern may do. */
const UNREACHABLE = 1e6;

export class PlanePrices {
  private readonly graph: SwitchGraph;
  private readonly fanouts: Fanouts;
  private readonly congestion: Congestion;
  private readonly planeOf: Int32Array;
  private readonly price: Float64Array;
  /** For the terminal being added. */
  private readonly cheapest: Float64Array;

  constructor(graph: SwitchGraph, congestion: Congestion) {
    const { routedCount, firstWire, firstPin, fanin, faninStart, faninEnd } = graph;
    this.graph = graph;
    this.fanouts = fanoutsOf(graph);
    this.congestion = congestion;
    const { start, pinStart, target } = this.fanouts;
    const planeOf = new Int32Array(routedCount).fill(NONE);
    let count = 0;
    for (let seed = firstWire; seed < firstPin; seed++) {
      if (planeOf[seed] !== NONE) continue;
      const queue = [seed];
      const reach = (node: NodeId): void => {
        if (!graph.isWire(node) || planeOf[node] !== NONE) return;
        planeOf[node] = count;
        queue.push(node);
      };
      planeOf[seed] = count;
      for (const wire of queue) {
        for (let edge = start[wire]; edge < pinStart[wire]; edge++) reach(target[edge]);
        for (let at = faninStart[wire]; at < faninEnd[wire]; at++) reach(fanin[at]);
      }
      count++;
    }
    this.planeOf = planeOf;
    this.price = new Float64Array(count);
    this.cheapest = new Float64Array(count).fill(UNREACHABLE);
  }

  addSource(source: NodeId, isOwnStub: (wire: NodeId) => boolean): void {
    const { start, pinStart, target } = this.fanouts;
    for (let edge = start[source]; edge < pinStart[source]; edge++) {
      this.consider(
        target[edge],
        isOwnStub(target[edge]) ? this.congestion.historyCost[target[edge]] : this.congestion.costOf(target[edge]),
      );
    }
    this.charge();
  }

  addSink(ends: PinChoice): void {
    const { fanin, faninStart, faninEnd } = this.graph;
    for (let choice = 0; choice < ends.count; choice++) {
      const pin = ends.nodeAt(choice);
      const pinCost = this.congestion.costOf(pin);
      for (let at = faninStart[pin]; at < faninEnd[pin]; at++) {
        this.consider(fanin[at], pinCost + this.congestion.costOf(fanin[at]));
      }
    }
    this.charge();
  }

  /** Runs a search with the prices on the wires that `source` drives, and then forgets the terminals. */
  withPrices<Result>(source: NodeId, search: () => Result): Result {
    const { start, pinStart, target } = this.fanouts;
    const { historyCost, users, presentFactor } = this.congestion;
    const wires = target.subarray(start[source], pinStart[source]);
    const before = Array.from(wires, (wire) => historyCost[wire]);
    for (const wire of wires) historyCost[wire] += this.price[this.planeOf[wire]] / (1 + presentFactor * users[wire]);
    const result = search();
    for (const [i, cost] of before.entries()) historyCost[wires[i]] = cost;
    this.price.fill(0);
    return result;
  }

  private consider(wire: NodeId, cost: number): void {
    this.cheapest[this.planeOf[wire]] = Math.min(this.cheapest[this.planeOf[wire]], cost);
  }

  private charge(): void {
    const { price, cheapest } = this;
    const least = cheapest.reduce((a, b) => Math.min(a, b));
    for (let plane = 0; plane < price.length; plane++) price[plane] += cheapest[plane] - least;
    cheapest.fill(UNREACHABLE);
  }
}
