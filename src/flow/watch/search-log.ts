/** The steps of one search. One that floods a large chip queues 100,000 times, so they are kept as plain numbers. */
import type { NodeId } from '../../core/device/switch-graph.ts';

/** A node of a route and the one before it, which is NONE for a source. */
export interface Hop {
  readonly node: NodeId;
  readonly driver: NodeId;
}

/** A node in a search. Costs are in wires. */
export interface Reach extends Hop {
  /** Of the way to it. */
  readonly cost: number;
  /** Of the way from it to the sink. The queue is ordered by the sum. */
  readonly estimate: number;
}

const REACH_NUMBERS = 4;

export class SearchLog {
  /** Each step has the node that was taken from the queue, and then those that it queued. */
  private numbers = new Float64Array(16 * REACH_NUMBERS);
  private length = 0;
  private readonly stepStarts: number[] = [];

  beginStep(): void {
    this.stepStarts.push(this.length);
  }

  add(node: NodeId, driver: NodeId, cost: number, estimate: number): void {
    if (this.length === this.numbers.length) {
      const grown = new Float64Array(2 * this.length);
      grown.set(this.numbers);
      this.numbers = grown;
    }
    this.numbers[this.length++] = node;
    this.numbers[this.length++] = driver;
    this.numbers[this.length++] = cost;
    this.numbers[this.length++] = estimate;
  }

  /** The nodes that the first `steps` took, in order. */
  expanded(steps: number): Reach[] {
    return this.stepStarts.slice(0, steps).map((at) => this.reachAt(at));
  }

  /** The queue after `steps`, cheapest first. */
  queued(steps: number, nodeCount: number): Reach[] {
    const { numbers, stepStarts } = this;
    const isDecided = new Uint8Array(nodeCount);
    const queue: Reach[] = [];
    // Backwards, so that what last happened to a node decides.
    for (let step = steps - 1, at = stepStarts[steps] ?? this.length; step >= 0; ) {
      at -= REACH_NUMBERS;
      if (at === stepStarts[step]) step--;
      else if (isDecided[numbers[at]] === 0) queue.push(this.reachAt(at));
      isDecided[numbers[at]] = 1;
    }
    return queue.sort((a, b) => a.cost + a.estimate - (b.cost + b.estimate) || a.node - b.node);
  }

  private reachAt(at: number): Reach {
    const { numbers } = this;
    return { node: numbers[at] | 0, driver: numbers[at + 1] | 0, cost: numbers[at + 2], estimate: numbers[at + 3] };
  }
}
