/**
 * What each TCON takes of the fabric. In the paper, TCONs share nothing. Here they share their stubs: the wires that
 * lead from a source to the point where another pattern joins. A stub always carries its source, whoever reads it.
 */

import type { NodeId, SwitchGraph } from '../../../../core/device/switch-graph.ts';
import type { Congestion } from '../../../../core/route/congestion.ts';
import { ENTRY_WORDS, type StoredTree } from '../../../../core/route/route-tree.ts';

export interface Footprint {
  /** The nodes that are not stubs, each as often as the busiest pattern uses it. */
  readonly own: readonly NodeId[];
  readonly stubs: readonly { readonly source: NodeId; readonly wire: NodeId }[];
}

export const NO_FOOTPRINT: Footprint = { own: [], stubs: [] };

/** The share of its cost that another TCON's stub has. Not 0, so that its history of overuse still counts. */
const STUB_COST = 0.3;

export class Footprints {
  private readonly graph: SwitchGraph;
  private readonly congestion: Congestion;
  private readonly footprints: Footprint[];
  /** For each source, its stubs' wires and how many TCONs read each. All of them together are one user. */
  private readonly stubsOf: Map<NodeId, number>[];
  /** For each node, the sources whose stub it is. */
  private readonly stubCount: Int16Array;
  private readonly netsOn: Int32Array;

  constructor(graph: SwitchGraph, congestion: Congestion, tconCount: number) {
    this.graph = graph;
    this.congestion = congestion;
    this.footprints = new Array<Footprint>(tconCount).fill(NO_FOOTPRINT);
    this.stubsOf = Array.from({ length: graph.firstWire }, () => new Map());
    this.stubCount = new Int16Array(graph.routedCount);
    this.netsOn = new Int32Array(graph.routedCount);
  }

  of(tcon: number): Footprint {
    return this.footprints[tcon];
  }

  set(tcon: number, footprint: Footprint): void {
    this.occupy(this.footprints[tcon], -1);
    this.occupy(footprint, 1);
    this.footprints[tcon] = footprint;
  }

  /** Tells the stubs among the nodes that these trees, all of one TCON, hold. */
  divide(nodes: readonly NodeId[], trees: readonly StoredTree[]): Footprint {
    const { netsOn } = this;
    const STUB = -1;
    const stubs: { source: NodeId; wire: NodeId }[] = [];
    for (const tree of trees) for (let at = ENTRY_WORDS; at < tree.length; at += ENTRY_WORDS) netsOn[tree[at]]++;
    for (const tree of trees) {
      for (let at = ENTRY_WORDS; at < tree.length; at += ENTRY_WORDS) {
        const [wire, parent] = [tree[at], tree[at + 1]];
        if (netsOn[wire] > 1 || !this.graph.isWire(wire)) continue;
        if (parent > 0 && netsOn[tree[ENTRY_WORDS * parent]] !== STUB) continue;
        netsOn[wire] = STUB;
        stubs.push({ source: tree[0], wire });
      }
    }
    const own = nodes.filter((node) => netsOn[node] !== STUB);
    for (const node of nodes) netsOn[node] = 0;
    return { own, stubs };
  }

  isStub(node: NodeId): boolean {
    return this.stubCount[node] > 0;
  }

  isStubOf(source: NodeId, node: NodeId): boolean {
    return this.stubCount[node] > 0 && this.stubsOf[source].has(node);
  }

  isCongested(tcon: number): boolean {
    const { own, stubs } = this.footprints[tcon];
    return (
      own.some((node) => this.congestion.isOverused(node)) || stubs.some(({ wire }) => this.congestion.isOverused(wire))
    );
  }

  /** What the nodes that this TCON brings into use would cost it now. */
  ownCost(tcon: number): number {
    const { own, stubs } = this.footprints[tcon];
    const alone = stubs.filter(({ source, wire }) => this.stubsOf[source].get(wire) === 1).map(({ wire }) => wire);
    const { historyCost, users, presentFactor } = this.congestion;
    const resources = [...own, ...alone].map((node) => this.congestion.resourceOf(node));
    return resources.reduce((cost, node) => cost + historyCost[node] * (1 + presentFactor * (users[node] - 1)), 0);
  }

  /** Makes a source's stubs cheap, until the returned function is called. */
  offerStubs(source: NodeId): () => void {
    const { historyCost, users } = this.congestion;
    const wires = [...this.stubsOf[source].keys()];
    const fullCosts = wires.map((wire) => historyCost[wire]);
    for (const wire of wires) {
      historyCost[wire] *= STUB_COST;
      users[wire]--;
    }
    return () => {
      for (const [i, wire] of wires.entries()) {
        historyCost[wire] = fullCosts[i];
        users[wire]++;
      }
    };
  }

  private occupy({ own, stubs }: Footprint, change: 1 | -1): void {
    for (const node of own) this.congestion.occupy(node, change);
    for (const { source, wire } of stubs) {
      const before = this.stubsOf[source].get(wire) ?? 0;
      if (before + change > 0) this.stubsOf[source].set(wire, before + change);
      else this.stubsOf[source].delete(wire);
      if (before > 0 && before + change > 0) continue;
      this.congestion.occupy(wire, change);
      this.stubCount[wire] += change;
    }
  }
}
