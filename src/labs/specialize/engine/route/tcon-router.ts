/**
 * TROUTE: Bruneel and Stroobandt, "TROUTE: A Reconfigurability-aware FPGA Router", 2010, figure 5 and equation 2.
 * A TCON is routed pattern by pattern. What its other patterns hold is free, and the TCON as a whole is one user of
 * a node, unless two nets of one pattern meet there.
 *
 * The paper finds the free wires by a search without an estimate. Here a net searches backwards, from the held wires
 * that lead to its sinks to its source, and then follows the held wires. And where the paper rips up every TCON in
 * every iteration, here only congested patterns are routed again, and the whole TCON only if that does not help.
 */

import type { Device } from '../../../../core/device/device.ts';
import type { TileId } from '../../../../core/device/site-grid.ts';
import type { NodeId } from '../../../../core/device/switch-graph.ts';
import { sourceNode } from '../../../../core/device/terminals.ts';
import type { Placement } from '../../../../core/netlist/implementation.ts';
import type { NetId } from '../../../../core/netlist/netlist.ts';
import { NetRouter, UNREACHED } from '../../../../core/route/net-router.ts';
import { PathSearch } from '../../../../core/route/path-search.ts';
import { ENTRY_WORDS, RouteTree, type StoredTree } from '../../../../core/route/route-tree.ts';
import type { SinkId } from '../../../../core/route/sinks.ts';
import { NONE } from '../../../../core/support/id.ts';
import type { Tcons } from '../tcons.ts';
import { Footprints, NO_FOOTPRINT } from './footprints.ts';
import { HeldNodes } from './held-nodes.ts';
import { PlanePrices } from './plane-prices.ts';

/** A source may drive several TCONs and a net of its own, so no one route can choose its slot. */
const FIXED_SLOTS = { elements: false, pads: false };

export class TconRouter extends NetRouter {
  private readonly tcons: Tcons;
  /** For each net, or NONE. */
  private readonly tconOf: Int32Array;
  /** For each TCON: the net that takes its turns, and whether it is to be routed afresh. */
  private readonly leader: Int32Array;
  private readonly isStale: Uint8Array;
  private readonly footprints: Footprints;
  private readonly planes: PlanePrices;
  /** For each TCON, how often it has been routed afresh. Its patterns take turns at going first. */
  private readonly attempts: Int32Array;
  private readonly held: HeldNodes;
  private readonly backSearch: PathSearch;

  constructor(tcons: Tcons, device: Device, placement: Placement, astarFactor: number) {
    super(tcons.routed, device, placement, { astarFactor, freeSlots: FIXED_SLOTS });
    const { graph } = device;
    const count = tcons.patternStart.length - 1;
    this.tcons = tcons;
    this.tconOf = new Int32Array(tcons.routed.netCount).fill(NONE);
    this.leader = new Int32Array(count).fill(NONE);
    this.isStale = new Uint8Array(count).fill(1);
    this.footprints = new Footprints(graph, this.congestion, count);
    this.planes = new PlanePrices(graph, this.congestion);
    this.attempts = new Int32Array(count);
    this.held = new HeldNodes(graph, this.congestion);
    this.backSearch = new PathSearch(device, this.congestion, new RouteTree(graph), {
      astarFactor,
      backwards: true,
    });
    for (let tcon = 0; tcon < count; tcon++) {
      for (let net = this.firstNet(tcon); net < this.firstNet(tcon + 1); net++) {
        this.tconOf[net] = tcon;
        if (super.takesTurns(net)) this.leader[tcon] = net;
      }
    }
  }

  override takesTurns(net: NetId): boolean {
    return this.tconOf[net] === NONE ? super.takesTurns(net) : this.leader[this.tconOf[net]] === net;
  }

  override markStale(net: NetId): void {
    if (this.tconOf[net] === NONE) super.markStale(net);
    else this.isStale[this.tconOf[net]] = 1;
  }

  override needsWork(net: NetId): boolean {
    const tcon = this.tconOf[net];
    return tcon === NONE ? super.needsWork(net) : this.isStale[tcon] === 1 || this.footprints.isCongested(tcon);
  }

  override reroute(net: NetId): boolean {
    const tcon = this.tconOf[net];
    if (tcon === NONE) return super.reroute(net);
    const patterns = this.patternsOf(tcon);
    const congested = this.isStale[tcon] ? patterns : patterns.filter((pattern) => this.isPatternCongested(pattern));
    this.isStale[tcon] = 0;
    // The first pattern lays the trunk, so it is one that has met congestion.
    const afresh = (): number[] => this.startingWith(tcon, congested[this.attempts[tcon]++ % congested.length]);
    if (!this.routePatterns(tcon, congested.length < patterns.length ? congested : afresh())) return false;
    if (this.footprints.isCongested(tcon)) this.keepCheaper(tcon, afresh());
    return true;
  }

  override polish(net: NetId): void {
    const tcon = this.tconOf[net];
    if (tcon === NONE) {
      super.polish(net);
      return;
    }
    const patterns = this.patternsOf(tcon);
    this.keepCheaper(tcon, this.startingWith(tcon, patterns[this.attempts[tcon]++ % patterns.length]), true);
  }

  /** Routes these patterns again, and goes back to the old routes if those cost less. */
  private keepCheaper(tcon: number, patterns: readonly number[], mustBeLegal = false): void {
    const { footprints } = this;
    const trees = this.trees.slice(this.firstNet(tcon), this.firstNet(tcon + 1));
    const footprint = footprints.of(tcon);
    const cost = footprints.ownCost(tcon);
    const isSound = this.routePatterns(tcon, patterns) && !(mustBeLegal && footprints.isCongested(tcon));
    if (isSound && footprints.ownCost(tcon) <= cost) return;
    footprints.set(tcon, footprint);
    for (const [i, stored] of trees.entries()) this.putBack(this.firstNet(tcon) + i, stored);
  }

  private firstNet(tcon: number): NetId {
    return this.tcons.netStart[this.tcons.patternStart[tcon]];
  }

  private patternsOf(tcon: number): number[] {
    const { patternStart } = this.tcons;
    return Array.from({ length: patternStart[tcon + 1] - patternStart[tcon] }, (_, i) => patternStart[tcon] + i);
  }

  private isPatternCongested(pattern: number): boolean {
    const { netStart } = this.tcons;
    for (let net = netStart[pattern]; net < netStart[pattern + 1]; net++) if (this.isCongested(net)) return true;
    return false;
  }

  /** Gives a net another tree, and leaves the users of each node as they are. */
  private putBack(net: NetId, stored: StoredTree): void {
    this.occupyTree(net, 1);
    this.replace(net, stored);
    this.occupyTree(net, -1);
  }

  private occupyTree(net: NetId, change: 1 | -1): void {
    const stored = this.trees[net];
    for (let at = 0; at < stored.length; at += ENTRY_WORDS) this.congestion.occupy(stored[at], change);
  }

  private startingWith(tcon: number, first: number): number[] {
    return [first, ...this.patternsOf(tcon).filter((pattern) => pattern !== first)];
  }

  /** Routes these patterns in this order, and keeps the TCON's others. */
  private routePatterns(tcon: number, patterns: readonly number[]): boolean {
    const { held, trees, footprints } = this;
    const { netStart } = this.tcons;
    footprints.set(tcon, NO_FOOTPRINT);
    let reached = true;
    for (const pattern of this.patternsOf(tcon)) {
      if (!patterns.includes(pattern)) held.addPattern(trees, netStart[pattern], netStart[pattern + 1]);
    }
    for (const pattern of patterns) {
      const [first, end] = [netStart[pattern], netStart[pattern + 1]];
      for (let net = first; net < end; net++) {
        held.offer(trees, first, net, (node) => footprints.isStub(node));
        const takeBack = footprints.offerStubs(this.sourceNodeOf(net));
        reached = this.routeNet(net) && reached;
        takeBack();
        held.withdraw();
      }
      for (let net = first; net < end; net++) this.occupyTree(net, -1);
      held.addPattern(trees, first, end);
    }
    footprints.set(tcon, footprints.divide(held.takeAll(), trees.slice(this.firstNet(tcon), this.firstNet(tcon + 1))));
    return reached;
  }

  private sourceNodeOf(net: NetId): NodeId {
    return sourceNode(this.graph, this, net);
  }

  /** Like the paper's, this router spares wires and takes no account of timing. */
  private routeNet(net: NetId): boolean {
    const { start } = this.sinks;
    this.wiresTo.fill(UNREACHED, start[net], start[net + 1]);
    this.criticality.fill(0, start[net], start[net + 1]);
    if (start[net] < start[net + 1]) {
      if (this.held.isEmpty) this.layTrunk(net);
      else this.followHeld(net);
    }
    const reached = this.complete(net);
    this.search.firstSeed = 0;
    return reached;
  }

  /**
   * Starts the working tree of a TCON's first net with the way to its nearest sink. The other sinks must branch off
   * behind the stub, so that there is a wire at which the later patterns can reach them all.
   */
  private layTrunk(net: NetId): void {
    const { sinks, search, tree, placement } = this;
    const { tileX, tileY } = this.graph.floorplan;
    const from = placement.tile[this.netlist.sourceOf[net]];
    const tileOf = (sink: SinkId): TileId => placement.tile[sinks.reader[sink]];
    const distance = (sink: SinkId): number =>
      Math.abs(tileX[tileOf(sink)] - tileX[from]) + Math.abs(tileY[tileOf(sink)] - tileY[from]);
    let nearest = sinks.start[net];
    for (let sink = nearest; sink < sinks.start[net + 1]; sink++)
      if (distance(sink) < distance(nearest)) nearest = sink;

    const tcon = this.tconOf[net];
    for (let other = this.firstNet(tcon); other < this.firstNet(tcon + 1); other++) {
      if (other !== net)
        this.planes.addSource(this.sourceNodeOf(other), (wire) =>
          this.footprints.isStubOf(this.sourceNodeOf(other), wire),
        );
    }
    for (let sink = sinks.start[net]; sink < sinks.start[net + 1]; sink++) {
      this.chooseEnds(sink);
      if (sink !== nearest) this.planes.addSink(search.ends);
    }
    this.chooseEnds(nearest);
    search.sources = [this.sourceNodeOf(net)];
    if (!this.planes.withPrices(search.sources[0], () => search.connect(nearest, 0))) return;
    this.wiresTo[nearest] = tree.delay[tree.size - 1];
    search.firstSeed = tree.size - 2;
    while (search.firstSeed > 1 && !this.footprints.isStub(tree.node[search.firstSeed - 1])) search.firstSeed--;
  }

  /** Starts the working tree with a way from the source to the held wires, and along them to the sinks. */
  private followHeld(net: NetId): void {
    const { held, backSearch, tree, sinks, congestion } = this;
    const { ends } = this.search;
    const pins: NodeId[] = [];
    for (let sink = sinks.start[net]; sink < sinks.start[net + 1]; sink++) {
      this.chooseEnds(sink);
      pins.push(held.offeredAmong(ends));
    }
    const joins = held.wiresReachingMost(pins);
    if (joins.length === 0) return;

    const source = this.sourceNodeOf(net);
    const back = backSearch.tree;
    // The root only holds the wires together, so it is some other output, which nothing drives.
    back.add(source === 0 ? 1 : 0, NONE, NONE);
    for (const wire of joins) back.add(wire, 0, NONE);
    backSearch.ends.among([source]);
    if (backSearch.connect(NONE, 0)) {
      for (let entry = back.size - 1; entry > 0; entry = back.parent[entry]) {
        tree.add(back.node[entry], tree.size - 1, NONE);
      }
      congestion.occupy(tree.node[tree.size - 1], 1);
      held.growTo(tree, pins, sinks.start[net]);
      for (let entry = 1; entry < tree.size; entry++) {
        if (tree.sink[entry] !== NONE) this.wiresTo[tree.sink[entry]] = tree.delay[entry];
      }
    }
    back.store();
  }
}
