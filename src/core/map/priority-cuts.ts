/**
 * One pass of priority cuts (Mishchenko, Cho, Chatterjee and Brayton, "Combinational and Sequential Mapping with
 * Priority Cuts", 2007): each node merges its fanins' cuts, keeps the few best for the pass's goal, and chooses one.
 * Ties in area go to fewer edges, and a cut loses the leaves that its function ignores.
 */
import { lowestBit, popCount } from '../support/bits.ts';
import { NONE } from '../support/id.ts';
import type { Cover } from './cover.ts';
import { type Cut, type Cuts, LEAVES, SIGNATURE, SIZE } from './cuts.ts';

export type Goal = 'depth' | 'area-flow' | 'exact-area';

/** What a pin costs, in LUTs: enough to break ties. Exact area adds up the pins of many LUTs, so it weighs each less. */
const EDGE_FLOW_WEIGHT = 0.01;
const EXACT_EDGE_WEIGHT = 0.001;
/** The share of a node's expected readers that is kept from pass to pass; the rest comes from the last cover. */
const READER_MEMORY = 0.4;
/** Weights that put several criteria into one number, each far above the next. */
const DEPTH_WEIGHT = 1 << 20;
const SIZE_WEIGHT = 1 << 16;
const TIE_WEIGHT = 1 / (1 << 20);

export class PriorityCuts {
  private readonly cover: Cover;
  private readonly cuts: Cuts;
  /** Each node's area, with all below it, divided among its expected readers. */
  private readonly flow: Float64Array;
  private readonly expectedReaders: Float64Array;
  /** The current node's cuts, best first, and then a free record; `origins` has the pair that each was merged from. */
  private readonly ranked: Int32Array;
  private readonly costs: Float64Array;
  private readonly origins: Int32Array;
  private rankedCount = 0;
  private goal: Goal = 'depth';
  private hasCover = false;

  constructor(cover: Cover) {
    const { cuts, cutLimit, fanouts } = cover;
    this.cover = cover;
    this.cuts = cuts;
    this.flow = new Float64Array(fanouts.length);
    this.expectedReaders = new Float64Array(fanouts);
    this.ranked = Int32Array.from(
      { length: cutLimit + 1 },
      (_, i) => cover.firstOffer(fanouts.length) + i * cuts.stride,
    );
    this.costs = new Float64Array(cutLimit + 1);
    this.origins = new Int32Array(2 * (cutLimit + 1));
  }

  run(goal: Goal): void {
    const { cover, expectedReaders } = this;
    const { fanouts, references } = cover;
    this.goal = goal;
    for (let node = cover.firstAnd; node < fanouts.length; node++) if (fanouts[node] > 0) this.visit(node);
    this.hasCover = true;
    cover.update();
    for (let node = cover.firstAnd; node < fanouts.length; node++) {
      expectedReaders[node] =
        READER_MEMORY * expectedReaders[node] + (1 - READER_MEMORY) * Math.max(1, references[node]);
    }
  }

  /** The area flow of a node that took this cut, before it is divided among the node's readers. */
  areaFlow(cut: Cut): number {
    return this.cuts.lutsOf(cut) + this.flowBelow(cut);
  }

  private visit(node: number): void {
    const { cover } = this;
    const isFree = cover.isPinned[node] === 0;
    if (this.goal === 'exact-area' && cover.references[node] > 0 && isFree) cover.release(node);
    this.rankedCount = 0;
    if (this.hasCover && isFree) {
      this.cuts.copy(cover.cutOf(node), this.ranked[0]);
      this.consider(NONE, NONE);
    }
    this.mergeFanins(node);
    this.addTables(node);
    const best = isFree ? this.bestInTime(node) : cover.cutOf(node);
    cover.restore();
    cover.choose(node, best);
    this.publish(node);
  }

  private mergeFanins(node: number): void {
    const { cuts, ranked } = this;
    const { data, stride, lutSize, hasParameters } = cuts;
    const { fanins } = this.cover.aig;
    const firstA = this.cover.firstOffer(fanins[2 * node] >> 1);
    const firstB = this.cover.firstOffer(fanins[2 * node + 1] >> 1);
    const endA = firstA + this.cover.offerCounts[fanins[2 * node] >> 1] * stride;
    const endB = firstB + this.cover.offerCounts[fanins[2 * node + 1] >> 1] * stride;
    for (let a = firstA; a < endA; a += stride) {
      const signature = data[a + SIGNATURE];
      // A bit for each cut that may fit beside `a`. Collecting them first spares a branch that goes either way.
      let partners = 0;
      for (let b = firstB, i = 0; b < endB; b += stride, i++) {
        partners |= ((popCount(signature | data[b + SIGNATURE]) - lutSize - 1) >>> 31) << i;
      }
      for (; partners !== 0; partners &= partners - 1) {
        const b = firstB + lowestBit(partners) * stride;
        if (hasParameters && !cuts.mergeMarks(a, b, ranked[this.rankedCount])) continue;
        if (cuts.mergeLeaves(a, b, ranked[this.rankedCount])) this.consider(a, b);
      }
    }
  }

  /** Ranks the cut in the free record, unless it is too costly or holds a ranked cut's leaves. */
  private consider(a: Cut, b: Cut): void {
    const { cuts, ranked, costs, origins } = this;
    const cut = ranked[this.rankedCount];
    const worst = this.rankedCount === this.cover.cutLimit ? costs[this.rankedCount - 1] : Number.POSITIVE_INFINITY;
    const cost = this.costOf(cut, worst);
    if (cost >= worst) return;
    for (let i = 0; i < this.rankedCount; i++) if (cuts.isSubset(ranked[i], cut)) return;

    let count = this.rankedCount;
    for (let i = count - 1; i >= 0; i--) {
      if (!cuts.isSubset(cut, ranked[i])) continue;
      const dominated = ranked[i];
      for (let j = i; j < count; j++) this.moveRank(j + 1, j);
      ranked[count--] = dominated;
    }
    let rank = count;
    for (; rank > 0 && costs[rank - 1] > cost; rank--) this.moveRank(rank - 1, rank);
    ranked[rank] = cut;
    costs[rank] = cost;
    origins[2 * rank] = a;
    origins[2 * rank + 1] = b;
    this.rankedCount = Math.min(count + 1, this.cover.cutLimit);
  }

  private moveRank(from: number, to: number): void {
    this.ranked[to] = this.ranked[from];
    this.costs[to] = this.costs[from];
    this.origins[2 * to] = this.origins[2 * from];
    this.origins[2 * to + 1] = this.origins[2 * from + 1];
  }

  /** A cost above `worst` need not be exact. */
  private costOf(cut: Cut, worst: number): number {
    const { cover, goal } = this;
    const size = this.cuts.data[cut + SIZE];
    const luts = this.cuts.lutsOf(cut);
    const depth = cover.depthBelow(cut) + luts;
    if (goal === 'exact-area') {
      return luts + cover.exactArea(cut, worst) + cover.exactEdges * EXACT_EDGE_WEIGHT + depth * TIE_WEIGHT;
    }
    const flow = luts + this.flowBelow(cut);
    if (goal === 'area-flow') return flow + depth * TIE_WEIGHT;
    return depth * DEPTH_WEIGHT + size * SIZE_WEIGHT + Math.min(flow, SIZE_WEIGHT - 1);
  }

  private flowBelow(cut: Cut): number {
    const { data } = this.cuts;
    const size = data[cut + SIZE];
    let flow = size * EDGE_FLOW_WEIGHT;
    for (let i = 0; i < size; i++) flow += this.flow[data[cut + LEAVES + i]];
    return flow;
  }

  /** Gives the ranked cuts their tables, which may shrink them. */
  private addTables(node: number): void {
    const { cuts, ranked, origins } = this;
    const { fanins } = this.cover.aig;
    for (let i = 0; i < this.rankedCount; i++) {
      if (origins[2 * i] === NONE || cuts.isTunable(ranked[i])) continue;
      cuts.setAndTable(
        ranked[i],
        origins[2 * i],
        -(fanins[2 * node] & 1),
        origins[2 * i + 1],
        -(fanins[2 * node + 1] & 1),
      );
      if (cuts.minimize(ranked[i])) this.costs[i] = this.costOf(ranked[i], Number.POSITIVE_INFINITY);
    }
  }

  /**
   * The best cut that meets the node's required depth, as its last choice still does. Cuts that are too deep for it
   * stay on offer all the same: a reader that takes this node into its own LUT has a level more to spend.
   */
  private bestInTime(node: number): Cut {
    const { cover, ranked, costs } = this;
    let best = cover.cutOf(node);
    let leastCost = this.hasCover ? this.costOf(best, Number.POSITIVE_INFINITY) : Number.POSITIVE_INFINITY;
    for (let i = 0; i < this.rankedCount; i++) {
      if (costs[i] >= leastCost) continue;
      if (cover.depthBelow(ranked[i]) + this.cuts.lutsOf(ranked[i]) > cover.requiredDepth[node]) continue;
      best = ranked[i];
      leastCost = costs[i];
    }
    return best;
  }

  /** Records what the node's readers need: its area flow and its cuts. */
  private publish(node: number): void {
    const { cover, cuts } = this;
    const chosen = cover.cutOf(node);
    const luts = cover.needsLut(node) ? 1 : 0;
    this.flow[node] = cover.isPinned[node] ? 0 : (luts + this.flowBelow(chosen)) / this.expectedReaders[node];
    const first = cover.firstOffer(node);
    // A parameter node is never a leaf. A node that repeats another must be one for tunable cuts: its own is shrunk.
    const isLeaf = cuts.hasParameters ? !cuts.isTunable(chosen) || cuts.data[chosen + SIZE] > 0 : luts > 0;
    if (isLeaf) cuts.setTrivial(first, node);
    else cuts.copy(chosen, first);
    for (let i = 0; i < this.rankedCount; i++) cuts.copy(this.ranked[i], first + (1 + i) * cuts.stride);
    cover.offerCounts[node] = 1 + this.rankedCount;
  }
}
