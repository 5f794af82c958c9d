/** Holds every net's tree, and rips up and reroutes one net at a time. */

import type { Device } from '../device/device.ts';
import type { SiteId } from '../device/site-grid.ts';
import type { NodeId, SwitchGraph } from '../device/switch-graph.ts';
import { lutPinsNs } from '../device/technology.ts';
import { crossbarConnections, siteOf, sourceNode } from '../device/terminals.ts';
import type { Pinout, Placement, Routing } from '../netlist/implementation.ts';
import type { BlockId, ConnectionId, NetId, Netlist } from '../netlist/netlist.ts';
import { mayChangePin } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';
import { upTo } from '../support/up-to.ts';
import { Congestion } from './congestion.ts';
import type { EdgeId } from './fanouts.ts';
import { PathSearch } from './path-search.ts';
import type { PinChoice } from './pin-choice.ts';
import { EMPTY_TREE, ENTRY_WORDS, RouteTree, type StoredTree } from './route-tree.ts';
import { findSinks, type SinkId, type Sinks } from './sinks.ts';

/** What pulls a routing towards another design's. All prices are in wires. */
export interface RoutePrices {
  /** For each edge of `Fanouts`. */
  readonly edge: Float32Array;
  /** Sets the price of each pin that a net could end at, for one of its connections. */
  priceEnds(connection: ConnectionId, choice: PinChoice): void;
}

export interface NetRouterOptions {
  readonly astarFactor: number;
  /** What the search expects each wire's price to be. */
  readonly expectedPrice?: number;
  /** The router may move an element or a pad to another slot of its tile, where the device allows it. */
  readonly freeSlots: { readonly elements: boolean; readonly pads: boolean };
  readonly prices?: RoutePrices;
  /** Without it, the LUTs' pins are free: the timing analysis chooses those behind a full crossbar, and the routes the others. */
  readonly pinout?: Pinout;
}

export const UNREACHED = Number.POSITIVE_INFINITY;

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
  /** For each sink: the delay of the way to it in usual wires, or `UNREACHED`. */
  readonly wiresTo: Float64Array;
  /** For each sink, from 0 to below 1. */
  readonly criticality: Float64Array;
  /** 1 for each sink that is to be ripped up at its net's next turn. */
  readonly stale: Uint8Array;
  readonly netlist: Netlist;
  protected readonly graph: SwitchGraph;
  readonly placement: Placement;
  private readonly options: NetRouterOptions;
  /** For each kind of site, whether slots are free. */
  private readonly hasFreeSlots: readonly boolean[];
  /** For each of a LUT's pins, how much slower than the fastest it is, in wires. */
  private readonly pinDelay: readonly number[];
  protected readonly tree: RouteTree;
  private readonly survivor: Int32Array;
  private readonly waiting: Int32Array;
  private readonly distance: Int32Array;
  private readonly wiresBefore: Float64Array;

  constructor(netlist: Netlist, device: Device, placement: Placement, options: NetRouterOptions) {
    const { graph } = device;
    const { technology } = graph.floorplan;
    const { elements, pads } = options.freeSlots;
    this.netlist = netlist;
    this.graph = graph;
    this.placement = placement;
    this.options = options;
    this.hasFreeSlots = [
      elements && technology.fullCrossbar !== undefined,
      pads && technology.hasExchangeablePads === true,
    ];
    this.pinDelay = lutPinsNs(technology).map((ns, _, all) => (ns - Math.min(...all)) / (technology.wireNs || 1));
    this.sinks = findSinks(graph, this);
    this.congestion = new Congestion(graph);
    this.tree = new RouteTree(graph);
    this.search = new PathSearch(device, this.congestion, this.tree, { ...options, edgePrice: options.prices?.edge });
    this.trees = new Array<StoredTree>(netlist.netCount).fill(EMPTY_TREE);
    const sinkCount = this.sinks.reader.length;
    this.wiresTo = new Float64Array(sinkCount).fill(UNREACHED);
    this.criticality = new Float64Array(sinkCount);
    this.stale = new Uint8Array(sinkCount).fill(1);
    this.survivor = new Int32Array(graph.routedCount);
    this.waiting = new Int32Array(sinkCount);
    this.wiresBefore = new Float64Array(sinkCount);
    this.distance = new Int32Array(sinkCount);
  }

  /** Takes over the branches of a routing that lead from a net's source to one of its sinks. */
  adopt({ start, node, driver }: Routing): void {
    const { tree, sinks, graph, stale } = this;
    const { ends } = this.search;
    const sinkAt = new Int32Array(graph.routedCount).fill(NONE);
    for (let net = 0; net < this.netlist.netCount; net++) {
      for (let sink = sinks.start[net]; sink < sinks.start[net + 1]; sink++) {
        this.listEnds(sink, false);
        for (let choice = 0; choice < ends.count; choice++) sinkAt[ends.nodeAt(choice)] = sink;
      }
      tree.add(sourceNode(graph, this, net), NONE, NONE);
      for (let at = start[net]; at < start[net + 1]; at++) {
        if (tree.entryOf[driver[at]] === NONE) continue;
        const sink = sinkAt[node[at]];
        const isReached = sink >= sinks.start[net] && stale[sink] === 1;
        tree.add(node[at], tree.entryOf[driver[at]], isReached ? sink : NONE);
        if (isReached) stale[sink] = 0;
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
    this.wiresTo.fill(UNREACHED, this.sinks.start[net], this.sinks.start[net + 1]);
    // The working tree is empty between turns.
    const { delay } = this.tree;
    for (let entry = 0, at = 0; at < stored.length; entry++, at += ENTRY_WORDS) {
      this.congestion.occupy(stored[at], 1);
      delay[entry] = entry === 0 ? 0 : delay[stored[at + 1]] + this.tree.delayOf(stored[at], stored[at + 3]);
      if (stored[at + 2] !== NONE) this.wiresTo[stored[at + 2]] = delay[entry];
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
  markStaleBehind(net: NetId, isUnwanted: (via: EdgeId, node: NodeId, sink: SinkId) => boolean): void {
    const stored = this.trees[net];
    const tainted = this.survivor;
    tainted[0] = 0;
    for (let entry = 1, at = ENTRY_WORDS; at < stored.length; entry++, at += ENTRY_WORDS) {
      const parent = stored[at + 1];
      tainted[entry] = tainted[parent] || isUnwanted(stored[at + 3], stored[at], stored[at + 2]) ? 1 : 0;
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
    if (tree.size === 0) this.chooseSources(net);
    let count = 0;
    for (let sink = sinks.start[net]; sink < sinks.start[net + 1]; sink++) {
      if (this.wiresTo[sink] !== UNREACHED) continue;
      distance[count] = 0x3fff_ffff;
      waiting[count++] = sink;
    }
    let reached = true;
    for (let joined = placement.tile[this.netlist.sourceOf[net]]; count > 0 && reached; ) {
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
      this.chooseEnds(sink);
      reached = search.connect(sink, criticality[sink]);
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
        tree.addVia(stored[at], parent, stored[at + 2], stored[at + 3]);
      } else {
        congestion.occupy(stored[at], -1);
        if (stored[at + 2] !== NONE) this.wiresTo[stored[at + 2]] = UNREACHED;
      }
    }
  }

  private finish(net: NetId): void {
    const { tree } = this;
    for (let entry = 1; entry < tree.size; entry++) {
      if (tree.sink[entry] !== NONE) this.wiresTo[tree.sink[entry]] = tree.delay[entry];
    }
    this.trees[net] = tree.store();
  }

  /** The sites that a block may take: its own, or all those of its kind in its tile. */
  private sitesFor(block: BlockId, mayMove: boolean): SiteId[] {
    const { floorplan } = this.graph;
    const kind = this.netlist.blockKind[block];
    const tile = this.placement.tile[block];
    if (!(mayMove && this.hasFreeSlots[kind])) return [siteOf(floorplan, this.placement, block)];
    const sites: SiteId[] = [];
    for (let slot = 0; slot < floorplan.stride; slot++)
      if (floorplan.holds(tile, slot, kind)) sites.push(floorplan.siteAt(tile, slot));
    return sites;
  }

  private chooseSources(net: NetId): void {
    const { sourceOf, outputOf } = this.netlist;
    this.search.sources = this.sitesFor(sourceOf[net], true).map((site) => this.graph.outputOf(site, outputOf[net]));
  }

  protected chooseEnds(sink: SinkId): void {
    this.listEnds(sink, true);
    this.options.prices?.priceEnds(this.sinks.connection[sink], this.search.ends);
  }

  private listEnds(sink: SinkId, mayMove: boolean): void {
    const { graph, netlist, options, pinDelay } = this;
    const { ends } = this.search;
    const c = this.sinks.connection[sink];
    const reader = netlist.readerOf[c];
    if (c < crossbarConnections(graph.floorplan, netlist)) ends.enter(this.placement.tile[reader]);
    else if (options.pinout === undefined && mayChangePin(netlist, c)) {
      const site = siteOf(graph.floorplan, this.placement, reader);
      const pins = upTo(pinDelay.length).filter((pin) => ((netlist.lockedPins[reader] >> pin) & 1) === 0);
      ends.among(pins.map((pin) => graph.inputOf(site, pin)));
      ends.delay.set(pins.map((pin) => pinDelay[pin]));
    } else {
      const pin = (options.pinout?.pin ?? netlist.pinOf)[c];
      ends.among(this.sitesFor(reader, mayMove).map((site) => graph.inputOf(site, pin)));
    }
  }
}
