/** Finds the cheapest way from a net's tree to one sink, by A*. */

import type { Device } from '../device/device.ts';
import type { TileId } from '../device/site-grid.ts';
import type { NodeId, SwitchGraph } from '../device/switch-graph.ts';
import { MinHeap } from '../support/heap.ts';
import { NONE } from '../support/id.ts';
import type { Congestion } from './congestion.ts';
import { type Fanouts, faninsOf, fanoutsOf } from './fanouts.ts';
import { Lookahead } from './lookahead.ts';
import { PinChoice } from './pin-choice.ts';
import type { RouteTree } from './route-tree.ts';
import type { SinkId } from './sinks.ts';

export interface SearchOptions {
  /** How far the estimate is trusted: 1 finds the cheapest path, more finds a good one sooner. */
  readonly astarFactor: number;
  /** What the estimate expects each wire's price to be, in wires. */
  readonly expectedPrice?: number;
  /** A further cost of each edge, in wires. */
  readonly edgePrice?: Float32Array;
  /** Search against the signal: from the tree's wires to the output of an element or pad. */
  readonly backwards?: boolean;
}

/** Told of each step of a search, for someone who watches it. */
export interface SearchWatcher {
  begin(sink: SinkId, tile: TileId, criticality: number): void;
  /** A node has been taken from the queue and its neighbours are priced. */
  expanded(node: NodeId): void;
  /** The path that ends at `end` is now the last of the tree. */
  found(end: NodeId): void;
}

/** Branches that start this many wires worse than the best are queued only if the search gets that far. */
const SEED_MARGIN = 1.5;
/** More wires than any path has, and fewer than the estimate of a dead end. */
const UNBOUNDED = Number.MAX_VALUE;

export class PathSearch {
  /** Where the path may begin while the tree is empty, and where it may end. */
  sources: readonly NodeId[] = [];
  readonly ends: PinChoice;
  /** New branches start at this entry of the tree or a later one. */
  firstSeed = 0;
  /**
   * A path may have this many wires more than the most promising start needs. Where the only ways to a sink are taken,
   * a search without such a bound visits every free wire of the chip before it settles for one of them.
   */
  detour = Number.POSITIVE_INFINITY;
  watcher: SearchWatcher | undefined = undefined;
  readonly tree: RouteTree;
  /** The weight of the estimate in the search that is under way. */
  private astarFactor: number;
  private readonly options: SearchOptions;
  private readonly graph: SwitchGraph;
  private readonly fanouts: Fanouts;
  private readonly lookahead: Lookahead;
  private readonly congestion: Congestion;
  private readonly edgePrice: Float32Array | undefined;
  private readonly heap = new MinHeap();
  private readonly cost: Float64Array;
  private readonly cameFrom: Int32Array;
  /** The wires between the tree and each node, and the most that a whole path may have. */
  private readonly newWires: Int32Array;
  private mostWires = UNBOUNDED;
  /** `stamp` once a node has a cost in this search, and `stamp + 1` once it has been expanded. */
  private readonly seen: Int32Array;
  private stamp = 0;
  private readonly seedKey: Float64Array;
  private readonly path: Int32Array;

  constructor(
    device: Pick<Device, 'graph' | 'lookahead'>,
    congestion: Congestion,
    tree: RouteTree,
    options: SearchOptions,
  ) {
    const { graph } = device;
    const count = graph.routedCount;
    this.ends = new PinChoice(graph);
    this.options = options;
    this.astarFactor = options.astarFactor;
    this.edgePrice = options.edgePrice;
    this.graph = graph;
    this.fanouts = options.backwards ? faninsOf(graph) : fanoutsOf(graph);
    this.lookahead = new Lookahead(device, options.backwards);
    this.congestion = congestion;
    this.tree = tree;
    this.cost = new Float64Array(count);
    this.cameFrom = new Int32Array(count);
    this.newWires = new Int32Array(count);
    this.seen = new Int32Array(count);
    this.seedKey = new Float64Array(count);
    this.path = new Int32Array(count);
  }

  /**
   * Grows the tree to one of `ends`. A wire's delay counts by `criticality`, and its congestion and price
   * by the rest. Returns false if the device has no path at all.
   */
  connect(sink: SinkId, criticality: number): boolean {
    const { tile } = this.ends;
    this.watcher?.begin(sink, tile, criticality);
    if (this.search(sink, tile, criticality, this.detour)) return true;
    return this.detour < Number.POSITIVE_INFINITY && this.search(sink, tile, criticality, Number.POSITIVE_INFINITY);
  }

  private search(sink: SinkId, tile: TileId, criticality: number, detour: number): boolean {
    const { heap, seen, graph } = this;
    const { firstWire, firstPin } = graph;
    this.astarFactor = this.options.astarFactor + (1 - criticality) * (this.options.expectedPrice ?? 0);
    this.stamp += 2;
    heap.clear();
    this.lookahead.aimAt(graph.floorplan.tileX[tile], graph.floorplan.tileY[tile]);
    this.mostWires = UNBOUNDED;
    let deferredFrom = this.seedSources(criticality) + SEED_MARGIN;
    this.queueSeeds(Number.NEGATIVE_INFINITY, deferredFrom);
    for (let isFirst = true; ; isFirst = false) {
      if (deferredFrom !== Number.POSITIVE_INFINITY && (heap.size === 0 || heap.leastKey > deferredFrom)) {
        this.queueSeeds(deferredFrom, Number.POSITIVE_INFINITY);
        deferredFrom = Number.POSITIVE_INFINITY;
      }
      if (heap.size === 0) return false;
      const node = heap.pop();
      if (node >= firstPin || node < firstWire) {
        this.graft(node, sink);
        this.watcher?.found(node);
        return true;
      }
      if (isFirst) this.mostWires = Math.min(UNBOUNDED, this.newWires[node] + this.lookahead.wiresLeft(node) + detour);
      if (seen[node] !== this.stamp) continue;
      seen[node]++;
      this.expand(node, criticality);
      this.watcher?.expanded(node);
    }
  }

  /** For a watcher: the cost of the best way found so far to a node. */
  costTo(node: NodeId): number {
    return this.cost[node];
  }

  /** For a watcher: what the search believes is left to pay from a node. */
  estimateFrom(node: NodeId): number {
    return this.graph.isWire(node) ? this.astarFactor * this.lookahead.wiresLeft(node) : 0;
  }

  /** For a watcher: the queued nodes whose best way so far is through `node`. */
  queuedFrom(node: NodeId): NodeId[] {
    const { start, target } = this.fanouts;
    const { seen, stamp, cameFrom, tree } = this;
    const queued: NodeId[] = [];
    for (let edge = start[node]; edge < start[node + 1]; edge++) {
      const next = target[edge];
      if (cameFrom[next] === node && seen[next] === stamp && tree.entryOf[next] === NONE) queued.push(next);
    }
    return queued;
  }

  /** Expands the sources, prices the tree's wires as starting points, and returns the best key among them all. */
  private seedSources(criticality: number): number {
    const { tree, sources, cost, seen, cameFrom, seedKey, lookahead, astarFactor, stamp } = this;
    const { firstPin } = this.graph;
    let best = Number.POSITIVE_INFINITY;
    for (let entry = 1; entry < tree.size; entry++) {
      const node = tree.node[entry];
      seedKey[entry] = Number.POSITIVE_INFINITY;
      seen[node] = stamp;
      cost[node] = criticality * tree.delay[entry];
      this.newWires[node] = 0;
      if (node >= firstPin || entry < this.firstSeed) continue;
      seedKey[entry] = cost[node] + astarFactor * lookahead.wiresLeft(node);
      if (seedKey[entry] < best) best = seedKey[entry];
    }
    if (this.firstSeed > 0) return best;
    if (tree.size > 0) {
      cost[tree.node[0]] = 0;
      this.expand(tree.node[0], criticality);
      this.watcher?.expanded(tree.node[0]);
    } else {
      for (const source of sources) {
        cost[source] = (1 - criticality) * this.congestion.costOf(source);
        cameFrom[source] = NONE;
        this.expand(source, criticality);
        this.watcher?.expanded(source);
      }
    }
    return this.heap.size > 0 ? Math.min(best, this.heap.leastKey) : best;
  }

  private queueSeeds(from: number, below: number): void {
    const { tree, seedKey, heap } = this;
    for (let entry = 1; entry < tree.size; entry++) {
      if (seedKey[entry] >= from && seedKey[entry] < below) heap.push(tree.node[entry], seedKey[entry]);
    }
  }

  private expand(node: NodeId, criticality: number): void {
    const { start, pinStart, target, delay } = this.fanouts;
    const { historyCost, users, presentFactor } = this.congestion;
    const { cost, seen, cameFrom, heap, lookahead, edgePrice, stamp, astarFactor, newWires } = this;
    const { entryOf } = this.tree;
    const wires = newWires[node] + 1;
    const mostLeft = this.mostWires - wires;
    const here = cost[node];
    const thrift = 1 - criticality;
    for (let edge = start[node], end = pinStart[node]; edge < end; edge++) {
      const next = target[edge];
      if (seen[next] > stamp) continue;
      let step = historyCost[next] * (1 + presentFactor * users[next]);
      if (edgePrice !== undefined) step += edgePrice[edge];
      const there = here + (delay === undefined ? criticality : criticality * delay[edge]) + thrift * step;
      if (seen[next] === stamp && (there >= cost[next] || entryOf[next] !== NONE)) continue;
      const left = lookahead.wiresLeft(next);
      if (left > mostLeft) continue;
      seen[next] = stamp;
      cost[next] = there;
      cameFrom[next] = node;
      newWires[next] = wires;
      heap.push(next, there + astarFactor * left);
    }
    if (node >= this.graph.firstWire && lookahead.wiresLeft(node) !== 0) return;
    const { ends } = this;
    for (let edge = pinStart[node]; edge < start[node + 1]; edge++) {
      const pin = target[edge];
      const choice = ends.indexOf(pin);
      if (choice === NONE || entryOf[pin] !== NONE) continue;
      const price = ends.price[choice] + (edgePrice === undefined ? 0 : edgePrice[edge]);
      const there =
        here +
        thrift * (this.congestion.costOf(pin) + price) +
        criticality * ((delay === undefined ? 0 : delay[edge]) + ends.delay[choice]);
      if (seen[pin] === stamp && there >= cost[pin]) continue;
      seen[pin] = stamp;
      cost[pin] = there;
      cameFrom[pin] = node;
      heap.push(pin, there);
    }
  }

  private graft(end: NodeId, sink: SinkId): void {
    const { tree, path, cameFrom } = this;
    let length = 0;
    let node = end;
    for (; node !== NONE && tree.entryOf[node] === NONE; node = cameFrom[node]) path[length++] = node;
    let parent = node === NONE ? NONE : tree.entryOf[node];
    while (length-- > 0) {
      parent = tree.add(path[length], parent, length === 0 ? sink : NONE);
      this.congestion.occupy(path[length], 1);
    }
  }
}
