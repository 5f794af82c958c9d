/** Holds every net's tree, and rips up and reroutes one net at a time. */
import type { NodeId } from '../../devices/fabric/nodes.ts';
import type { RoutingGraph } from '../../devices/fabric/routing-graph.ts';
import { padOf, sourceNode } from '../device/terminals.ts';
import type { Placement, Routing } from '../netlist/implementation.ts';
import type { BlockId, NetId, Netlist } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';
import { Congestion } from './congestion.ts';
import { PathSearch, type PinChoice } from './path-search.ts';
import { EMPTY_TREE, ENTRY_WORDS, RouteTree, type StoredTree } from './route-tree.ts';
import { findSinks, type SinkId, type Sinks } from './sinks.ts';

/** What pulls a routing towards another design's. All prices are in wires. */
export interface RoutePrices {
  /** For each edge of `Fanouts`. */
  readonly edge: Float32Array;
  /** Sets the price of each pin that a net could end at, in the tile of `reader`. */
  priceEnds(net: NetId, reader: BlockId, choice: PinChoice): void;
}

export interface NetRouterOptions {
  readonly astarFactor: number;
  /** What the search expects each wire's price to be. */
  readonly expectedPrice?: number;
  /** The router may move an element or a pad to another slot of its tile, since the crossbar is full. */
  readonly freeSlots: { readonly elements: boolean; readonly pads: boolean };
  readonly prices?: RoutePrices;
}

/** Sinks less critical than this are joined nearest first, which makes the shortest trees. */
const URGENT = 0.5;
/** Polishing may slow a sink down only if it is less critical than this. */
const SLACK_TO_SPARE = 0.3;

export class NetRouter {
  readonly congestion: Congestion;
  readonly sinks: Sinks;
  readonly search: PathSearch;
  /** Stored trees are replaced and never changed, so a snapshot can share them. */
  readonly trees: StoredTree[];
  /** For each sink: the wires on the way to it, or 0 while it is not reached. */
  readonly wiresTo: Int32Array;
  /** For each sink, from 0 to below 1. */
  readonly criticality: Float64Array;
  /** 1 for each sink that is to be ripped up at its net's next turn. */
  readonly stale: Uint8Array;
  protected readonly netlist: Netlist;
  protected readonly graph: RoutingGraph;
  protected readonly placement: Placement;
  private readonly options: NetRouterOptions;
  protected readonly tree: RouteTree;
  private readonly survivor: Int32Array;
  private readonly waiting: Int32Array;
  private readonly distance: Int32Array;
  private readonly wiresBefore: Int32Array;

  constructor(netlist: Netlist, graph: RoutingGraph, placement: Placement, options: NetRouterOptions) {
    this.netlist = netlist;
    this.graph = graph;
    this.placement = placement;
    this.options = options;
    this.sinks = findSinks(netlist, graph.floorplan, placement);
    this.congestion = new Congestion(graph);
    this.tree = new RouteTree(graph.nodes.count);
    this.search = new PathSearch(graph, this.congestion, this.tree, { ...options, edgePrice: options.prices?.edge });
    this.trees = new Array<StoredTree>(this.sinks.source.length).fill(EMPTY_TREE);
    const sinkCount = this.sinks.reader.length;
    this.wiresTo = new Int32Array(sinkCount);
    this.criticality = new Float64Array(sinkCount);
    this.stale = new Uint8Array(sinkCount).fill(1);
    this.survivor = new Int32Array(graph.nodes.count);
    this.waiting = new Int32Array(sinkCount);
    this.wiresBefore = new Int32Array(sinkCount);
    this.distance = new Int32Array(sinkCount);
  }

  /** Takes over the branches of a routing that lead from a net's source to one of its sinks. */
  adopt({ start, node, driver }: Routing): void {
    const { tree, sinks, graph, placement } = this;
    const sinkAt = new Int32Array(graph.floorplan.tileCount + graph.floorplan.padCount).fill(NONE);
    const padKey = (pad: number): number => graph.floorplan.tileCount + pad;
    for (let net = 0; net < this.netlist.netCount; net++) {
      for (let sink = sinks.start[net]; sink < sinks.start[net + 1]; sink++) {
        const reader = sinks.reader[sink];
        const isPad = reader >= this.netlist.elementCount;
        sinkAt[isPad ? padKey(padOf(graph.floorplan, placement, reader)) : placement.tile[reader]] = sink;
      }
      tree.add(sourceNode(graph, placement, net), NONE, NONE);
      for (let at = start[net]; at < start[net + 1]; at++) {
        if (tree.entryOf[driver[at]] === NONE) continue;
        const pad = node[at] - graph.nodes.firstOutputPad;
        const key = pad >= 0 ? padKey(pad) : graph.tileOf[node[at]];
        const sink = graph.nodes.isWire(node[at]) || sinkAt[key] < sinks.start[net] ? NONE : sinkAt[key];
        tree.add(node[at], tree.entryOf[driver[at]], sink);
        if (sink === NONE) continue;
        this.stale[sink] = 0;
        sinkAt[key] = NONE;
      }
      this.replace(net, tree.store());
      this.keepSoundBranches(net, false);
      this.finish(net);
    }
  }

  /** Puts another tree in place of a net's. */
  replace(net: NetId, stored: StoredTree): void {
    const old = this.trees[net];
    for (let at = 0; at < old.length; at += ENTRY_WORDS) this.congestion.occupy(old[at], -1);
    this.wiresTo.fill(0, this.sinks.start[net], this.sinks.start[net + 1]);
    const depth = this.survivor;
    for (let entry = 0, at = 0; at < stored.length; entry++, at += ENTRY_WORDS) {
      this.congestion.occupy(stored[at], 1);
      depth[entry] = entry === 0 ? 0 : depth[stored[at + 1]] + 1;
      if (stored[at + 2] !== NONE) this.wiresTo[stored[at + 2]] = depth[entry] - 1;
    }
    this.trees[net] = stored;
  }

  /** Whether the router gives this net a turn. */
  takesTurns(net: NetId): boolean {
    return this.sinks.start[net + 1] > this.sinks.start[net];
  }

  isCongested(net: NetId): boolean {
    const stored = this.trees[net];
    for (let at = 0; at < stored.length; at += ENTRY_WORDS) if (this.congestion.isOverused(stored[at])) return true;
    return false;
  }

  needsWork(net: NetId): boolean {
    for (let sink = this.sinks.start[net]; sink < this.sinks.start[net + 1]; sink++) if (this.stale[sink]) return true;
    return this.isCongested(net);
  }

  markStale(net: NetId): void {
    this.stale.fill(1, this.sinks.start[net], this.sinks.start[net + 1]);
  }

  /** Marks the sinks whose way passes a switch that `isUnwanted`. */
  markStaleBehind(net: NetId, isUnwanted: (node: NodeId, driver: NodeId, sink: SinkId) => boolean): void {
    const stored = this.trees[net];
    const tainted = this.survivor;
    tainted[0] = 0;
    for (let entry = 1, at = ENTRY_WORDS; at < stored.length; entry++, at += ENTRY_WORDS) {
      const parent = stored[at + 1];
      tainted[entry] = tainted[parent] || isUnwanted(stored[at], stored[ENTRY_WORDS * parent], stored[at + 2]) ? 1 : 0;
      if (tainted[entry] && stored[at + 2] !== NONE) this.stale[stored[at + 2]] = 1;
    }
  }

  /** Reroutes the sinks that are stale or lie behind overuse. Returns false if one cannot be reached at all. */
  reroute(net: NetId): boolean {
    this.keepSoundBranches(net, true);
    return this.complete(net);
  }

  /** Grows the working tree to the sinks that it does not reach yet, and stores it as the net's. */
  protected complete(net: NetId): boolean {
    const { sinks, tree, waiting, distance, search, placement, criticality } = this;
    if (tree.size === 0) this.chooseSources(sinks.source[net]);
    let count = 0;
    for (let sink = sinks.start[net]; sink < sinks.start[net + 1]; sink++) {
      if (this.wiresTo[sink] > 0) continue;
      distance[count] = 0x3fff_ffff;
      waiting[count++] = sink;
    }
    let reached = true;
    for (let joined = placement.tile[sinks.source[net]]; count > 0 && reached; ) {
      const { tileX, tileY } = this.graph.floorplan;
      let next = 0;
      let bestRank = Number.NEGATIVE_INFINITY;
      for (let i = 0; i < count; i++) {
        const tile = placement.tile[sinks.reader[waiting[i]]];
        const away = Math.abs(tileX[tile] - tileX[joined]) + Math.abs(tileY[tile] - tileY[joined]);
        if (away < distance[i]) distance[i] = away;
        const rank = criticality[waiting[i]] > URGENT ? criticality[waiting[i]] : criticality[waiting[i]] - distance[i];
        if (rank <= bestRank) continue;
        bestRank = rank;
        next = i;
      }
      const sink = waiting[next];
      waiting[next] = waiting[--count];
      distance[next] = distance[count];
      joined = placement.tile[sinks.reader[sink]];
      this.chooseEnds(net, sink);
      reached = search.connect(sink, joined, criticality[sink]);
      this.stale[sink] = 0;
    }
    this.finish(net);
    return reached;
  }

  /** Routes a net afresh in a legal routing, and keeps the new tree only if it is legal, cheaper and no slower where that matters. */
  polish(net: NetId): void {
    const { sinks, wiresTo, wiresBefore, criticality } = this;
    const old = this.trees[net];
    for (let sink = sinks.start[net]; sink < sinks.start[net + 1]; sink++) wiresBefore[sink] = wiresTo[sink];
    this.markStale(net);
    this.reroute(net);
    let gain = this.wireCostOf(old) - this.wireCostOf(this.trees[net]);
    for (let sink = sinks.start[net]; sink < sinks.start[net + 1]; sink++) {
      const fewer = wiresBefore[sink] - wiresTo[sink];
      if (fewer < 0 && criticality[sink] > SLACK_TO_SPARE) gain = Number.NEGATIVE_INFINITY;
      gain += (fewer * criticality[sink]) / (1 - criticality[sink]);
    }
    if (gain < 0 || this.isCongested(net)) this.replace(net, old);
  }

  private wireCostOf(stored: StoredTree): number {
    let cost = 0;
    for (let at = 0; at < stored.length; at += ENTRY_WORDS) cost += this.congestion.historyCost[stored[at]];
    return cost;
  }

  /** Loads into the working tree the branches that lead to a sink that may stay, and frees the others. */
  private keepSoundBranches(net: NetId, dropsOveruse: boolean): void {
    const { survivor, congestion, tree } = this;
    const stored = this.trees[net];
    const size = stored.length / ENTRY_WORDS;
    const [CUT, SOUND, NEEDED] = [0, 1, 2];
    for (let entry = 0, at = 0; entry < size; entry++, at += ENTRY_WORDS) {
      const isCut =
        (entry > 0 && survivor[stored[at + 1]] === CUT) || (dropsOveruse && congestion.isOverused(stored[at]));
      survivor[entry] = isCut ? CUT : SOUND;
    }
    for (let entry = size - 1; entry > 0; entry--) {
      const sink = stored[ENTRY_WORDS * entry + 2];
      if (sink !== NONE && survivor[entry] === SOUND && !this.stale[sink]) survivor[entry] = NEEDED;
      if (survivor[entry] === NEEDED) survivor[stored[ENTRY_WORDS * entry + 1]] = NEEDED;
    }
    for (let entry = 0, at = 0; entry < size; entry++, at += ENTRY_WORDS) {
      const parent = entry === 0 ? NONE : tree.entryOf[stored[ENTRY_WORDS * stored[at + 1]]];
      if (survivor[entry] === NEEDED) {
        tree.add(stored[at], parent, stored[at + 2]);
      } else {
        congestion.occupy(stored[at], -1);
        if (stored[at + 2] !== NONE) this.wiresTo[stored[at + 2]] = 0;
      }
    }
  }

  private finish(net: NetId): void {
    const { tree } = this;
    for (let entry = 1; entry < tree.size; entry++) {
      if (tree.sink[entry] !== NONE) this.wiresTo[tree.sink[entry]] = tree.depth[entry] - 1;
    }
    this.trees[net] = tree.store();
  }

  private chooseSources(driver: BlockId): void {
    const { freeSlots } = this.options;
    const { sources } = this.search;
    const isFree = driver < this.netlist.elementCount ? freeSlots.elements : freeSlots.pads;
    sources.first = sourceNode(this.graph, this.placement, driver) - (isFree ? this.placement.slot[driver] : 0);
    sources.count = isFree ? this.graph.floorplan.capacityAt(this.placement.tile[driver]) : 1;
  }

  protected chooseEnds(net: NetId, sink: SinkId): void {
    const { floorplan, nodes } = this.graph;
    const { freeSlots, prices } = this.options;
    const { ends } = this.search;
    const reader = this.sinks.reader[sink];
    if (reader < this.netlist.elementCount) {
      ends.first = nodes.ofClusterInput(floorplan.clusterAt[this.placement.tile[reader]], 0);
      ends.count = floorplan.architecture.clusterInputs;
    } else {
      const pad = padOf(floorplan, this.placement, reader);
      ends.first = nodes.ofOutputPad(freeSlots.pads ? pad - this.placement.slot[reader] : pad);
      ends.count = freeSlots.pads ? floorplan.architecture.padsPerTile : 1;
    }
    prices?.priceEnds(net, reader, ends);
  }
}
