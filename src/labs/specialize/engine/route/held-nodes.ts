/** The nodes that the patterns of one TCON hold while it is routed: TROUTE's `inTcon` and `inPattern` flags. */

import type { NodeId, SwitchGraph } from '../../../../core/device/switch-graph.ts';
import type { NetId } from '../../../../core/netlist/netlist.ts';
import type { Congestion } from '../../../../core/route/congestion.ts';
import { type Fanouts, fanoutsOf } from '../../../../core/route/fanouts.ts';
import type { PinChoice } from '../../../../core/route/pin-choice.ts';
import { ENTRY_WORDS, type RouteTree, type StoredTree } from '../../../../core/route/route-tree.ts';
import type { SinkId } from '../../../../core/route/sinks.ts';
import { popCount } from '../../../../core/support/bits.ts';
import { NONE } from '../../../../core/support/id.ts';

/** The share of its cost that a held node keeps. Above 0, so that a search takes the shortest way along them. */
const HELD_COST = 0.01;
/** A net's first sinks decide where it joins the held wires; each takes a bit of a word. */
const DECIDING_SINKS = 30;

export class HeldNodes {
  private readonly graph: SwitchGraph;
  private readonly fanouts: Fanouts;
  private readonly congestion: Congestion;
  /** Each node once for each net that has it in the pattern where most do. */
  private readonly footprint: NodeId[] = [];
  private readonly heldCount: Uint8Array;
  private readonly patternCount: Uint8Array;
  /** The nodes that are free for the net being routed, and what they cost otherwise. */
  private readonly offered: NodeId[] = [];
  private readonly fullCosts: number[] = [];
  private readonly isOffered: Uint8Array;
  /** For each offered node: a bit for each sink that it leads to, or the node before it. */
  private readonly scratch: Int32Array;

  constructor(graph: SwitchGraph, congestion: Congestion) {
    const count = graph.routedCount;
    this.graph = graph;
    this.fanouts = fanoutsOf(graph);
    this.congestion = congestion;
    this.heldCount = new Uint8Array(count);
    this.patternCount = new Uint8Array(count);
    this.isOffered = new Uint8Array(count);
    this.scratch = new Int32Array(count);
  }

  /** Holds the nodes of the nets `first` up to `end`, but for their sources. */
  addPattern(trees: readonly StoredTree[], first: NetId, end: NetId): void {
    const { heldCount, patternCount, footprint } = this;
    forEachNode(trees, first, end, (node) => {
      if (++patternCount[node] <= heldCount[node]) return;
      heldCount[node]++;
      footprint.push(node);
    });
    forEachNode(trees, first, end, (node) => {
      patternCount[node] = 0;
    });
  }

  /** Returns all that is held, and then holds nothing. */
  takeAll(): NodeId[] {
    for (const node of this.footprint) this.heldCount[node] = 0;
    return this.footprint.splice(0);
  }

  get isEmpty(): boolean {
    return this.footprint.length === 0;
  }

  /** Makes the held nodes free until `withdraw`, but for those of the nets `first` up to `end` and those `isShared`. */
  offer(trees: readonly StoredTree[], first: NetId, end: NetId, isShared: (node: NodeId) => boolean): void {
    const { isOffered, offered, congestion } = this;
    const [TAKEN, OFFERED] = [2, 1];
    forEachNode(trees, first, end, (node) => {
      isOffered[node] = TAKEN;
    });
    for (const node of this.footprint) {
      if (isOffered[node] || isShared(node)) continue;
      const resource = congestion.resourceOf(node);
      isOffered[node] = OFFERED;
      offered.push(node);
      this.fullCosts.push(congestion.historyCost[resource]);
      congestion.historyCost[resource] *= HELD_COST;
    }
    forEachNode(trees, first, end, (node) => {
      isOffered[node] = 0;
    });
  }

  withdraw(): void {
    const { offered, fullCosts, congestion } = this;
    for (let i = 0; i < offered.length; i++) {
      this.isOffered[offered[i]] = 0;
      congestion.historyCost[congestion.resourceOf(offered[i])] = fullCosts[i];
    }
    offered.length = 0;
    fullCosts.length = 0;
  }

  /** One of the pins that is on offer, or NONE. */
  offeredAmong(ends: PinChoice): NodeId {
    for (let choice = 0; choice < ends.count; choice++)
      if (this.isOffered[ends.nodeAt(choice)]) return ends.nodeAt(choice);
    return NONE;
  }

  /** The offered wires from which offered wires lead to the most of `pins`. Those that are NONE do not count. */
  wiresReachingMost(pins: readonly NodeId[]): NodeId[] {
    const { offered, isOffered, scratch: reaches } = this;
    const { fanin, faninStart, faninEnd } = this.graph;
    for (const node of offered) reaches[node] = 0;
    const queue = pins.filter((pin) => pin !== NONE).slice(0, DECIDING_SINKS);
    for (let i = 0; i < queue.length; i++) reaches[queue[i]] = 1 << i;
    let most = 1;
    for (let head = 0; head < queue.length; head++) {
      const node = queue[head];
      for (let at = faninStart[node]; at < faninEnd[node]; at++) {
        const driver = fanin[at];
        if (!isOffered[driver] || (reaches[node] & ~reaches[driver]) === 0) continue;
        reaches[driver] |= reaches[node];
        most = Math.max(most, popCount(reaches[driver]));
        queue.push(driver);
      }
    }
    return offered.filter((node) => this.graph.isWire(node) && popCount(reaches[node]) === most);
  }

  /** Grows a tree from its last node along offered wires to the pins that they lead to. Pin `i` is sink `first + i`. */
  growTo(tree: RouteTree, pins: readonly NodeId[], first: SinkId): void {
    const { offered, isOffered, scratch: cameFrom, congestion } = this;
    const { start, target } = this.fanouts;
    for (const node of offered) cameFrom[node] = NONE;
    const queue = [tree.node[tree.size - 1]];
    for (let head = 0; head < queue.length; head++) {
      const node = queue[head];
      for (let edge = start[node]; edge < start[node + 1]; edge++) {
        const next = target[edge];
        if (!isOffered[next] || cameFrom[next] !== NONE || tree.entryOf[next] !== NONE) continue;
        cameFrom[next] = node;
        queue.push(next);
      }
    }
    for (const [i, pin] of pins.entries()) {
      if (pin === NONE || cameFrom[pin] === NONE) continue;
      const path: NodeId[] = [];
      for (let node = pin; tree.entryOf[node] === NONE; node = cameFrom[node]) path.push(node);
      for (const node of path.reverse()) {
        tree.add(node, tree.entryOf[cameFrom[node]], node === pin ? first + i : NONE);
        congestion.occupy(node, 1);
      }
    }
  }
}

function forEachNode(trees: readonly StoredTree[], first: NetId, end: NetId, visit: (node: NodeId) => void): void {
  for (let net = first; net < end; net++) {
    for (let at = ENTRY_WORDS; at < trees[net].length; at += ENTRY_WORDS) visit(trees[net][at]);
  }
}
