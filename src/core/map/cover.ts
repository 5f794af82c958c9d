/** A mapping in progress: each node's chosen cut, and what follows from the choices. */
import { type Aig, firstAndNode, nodeCount } from '../logic/aig.ts';
import { boundarySources } from '../logic/network.ts';
import { larger } from '../support/bits.ts';
import { type Cut, Cuts, LEAVES, type NodeCut, SIZE } from './cuts.ts';

export const UNCONSTRAINED = 1 << 30;
/** Exact area looks at this many LUTs below a node. Further ones seldom tell two cuts apart, and chains would cost quadratic time. */
const AREA_HORIZON = 8;

export class Cover {
  readonly aig: Aig;
  readonly firstAnd: number;
  /** First each node's chosen cut, then each node's offers, then as many records again as one node's, for work. */
  readonly cuts: Cuts;
  readonly cutLimit: number;
  /** How many cuts each node offers its readers. The first stands for the node itself. */
  readonly offerCounts: Uint8Array;
  /** How many live gates, and parts of the boundary, read each node. Dead gates have none. */
  readonly fanouts: Int32Array;
  /** The nodes whose cut is given, and whose area therefore counts for nothing. */
  readonly isPinned: Uint8Array;
  /** What it costs to bring each node into the cover: 1 for a gate that is not pinned, and otherwise 0. */
  readonly area: Uint8Array;
  readonly depth: Int32Array;
  readonly requiredDepth: Int32Array;
  /** How many LUTs of the cover, and parts of the boundary, read each node. */
  readonly references: Int32Array;
  /** The least depth that a cover has reached, which all later ones must keep. */
  private targetDepth = UNCONSTRAINED;
  /** The pins of the LUTs that the last `exactArea` counted. */
  exactEdges = 0;
  private readonly roots: number[];
  /** The nodes whose references `release` lowered. */
  private readonly released: Int32Array;
  private releasedCount = 0;
  private readonly queue: Int32Array;
  private readonly countedIn: Int32Array;
  private walk = 0;

  constructor(
    aig: Aig,
    lutSize: number,
    cutLimit: number,
    pinned: ReadonlyMap<number, NodeCut>,
    parameters: readonly number[],
  ) {
    const count = nodeCount(aig);
    this.aig = aig;
    this.firstAnd = firstAndNode(aig);
    this.cuts = new Cuts(lutSize, count + (count + 1) * (cutLimit + 1), parameters.length > 0);
    this.cutLimit = cutLimit;
    this.offerCounts = new Uint8Array(count).fill(1);
    this.fanouts = new Int32Array(count);
    this.isPinned = new Uint8Array(count);
    this.area = new Uint8Array(count).fill(1, this.firstAnd);
    this.depth = new Int32Array(count);
    this.requiredDepth = new Int32Array(count).fill(UNCONSTRAINED);
    this.references = new Int32Array(count);
    this.roots = boundarySources(aig).map((literal) => literal >> 1);
    this.released = new Int32Array((AREA_HORIZON + 1) * lutSize);
    this.queue = new Int32Array(count + 1);
    this.countedIn = new Int32Array(count);

    for (let node = 0; node < this.firstAnd; node++) this.cuts.setTrivial(this.firstOffer(node), node);
    for (const input of parameters) this.cuts.setParameter(this.firstOffer(1 + input));
    // A pinned cut is never merged with another, so its leaves keep their order and need no table here.
    for (const [node, { leaves }] of pinned) {
      this.isPinned[node] = 1;
      this.area[node] = 0;
      this.cuts.data[this.cutOf(node) + SIZE] = leaves.length;
      this.cuts.data.set(leaves, this.cutOf(node) + LEAVES);
      for (const leaf of leaves) this.fanouts[leaf] = 1;
    }
    for (const root of this.roots) this.fanouts[root]++;
    for (let edge = aig.fanins.length - 1; edge >= 2 * this.firstAnd; edge--) {
      if (this.fanouts[edge >> 1] > 0) this.fanouts[aig.fanins[edge] >> 1]++;
    }
  }

  /** For the node past the last, the records for work. */
  firstOffer(node: number): Cut {
    return (this.depth.length + node * (this.cutLimit + 1)) * this.cuts.stride;
  }

  /** The depth of the deepest leaf. */
  depthBelow(cut: Cut): number {
    const { data } = this.cuts;
    const { depth } = this;
    const end = cut + LEAVES + data[cut + SIZE];
    let deepest = 0;
    for (let at = cut + LEAVES; at < end; at++) deepest = larger(deepest, depth[data[at]]);
    return deepest;
  }

  cutOf(node: number): Cut {
    return node * this.cuts.stride;
  }

  /** A node that repeats another, or is constant, needs no LUT. */
  needsLut(node: number): boolean {
    return this.cuts.lutsOf(this.cutOf(node)) > 0 || this.isPinned[node] === 1;
  }

  /** Derives references and required depths from the chosen cuts. */
  update(): void {
    const { references, requiredDepth, depth } = this;
    const { data } = this.cuts;
    this.targetDepth = Math.min(
      this.targetDepth,
      this.roots.reduce((deepest, root) => Math.max(deepest, depth[root]), 0),
    );
    references.fill(0);
    requiredDepth.fill(UNCONSTRAINED);
    for (const root of this.roots) {
      references[root]++;
      requiredDepth[root] = this.targetDepth;
    }
    for (let node = references.length - 1; node >= this.firstAnd; node--) {
      if (references[node] === 0) continue;
      const cut = this.cutOf(node);
      const levels = this.needsLut(node) ? 1 : 0;
      for (let i = 0; i < data[cut + SIZE]; i++) {
        const leaf = data[cut + LEAVES + i];
        references[leaf]++;
        requiredDepth[leaf] = Math.min(requiredDepth[leaf], requiredDepth[node] - levels);
      }
    }
  }

  /** Takes the node's LUT, and those that only it needs, out of the references until `restore`. */
  release(node: number): void {
    const { references, queue, released } = this;
    const { data } = this.cuts;
    let count = 0;
    queue[0] = node;
    for (let head = 0, tail = 1; head < tail; head++) {
      const cut = this.cutOf(queue[head]);
      for (let i = 0; i < data[cut + SIZE]; i++) {
        const leaf = data[cut + LEAVES + i];
        if (references[leaf] === 1 && this.area[leaf] === 1) {
          if (tail === AREA_HORIZON) continue;
          queue[tail++] = leaf;
        }
        references[leaf]--;
        released[count++] = leaf;
      }
    }
    this.releasedCount = count;
  }

  restore(): void {
    while (this.releasedCount > 0) this.references[this.released[--this.releasedCount]]++;
  }

  /** How many LUTs the cover would gain below this cut. The count stops once it is past `limit`. */
  exactArea(root: Cut, limit: number): number {
    const { references, queue, countedIn, area } = this;
    const { data, stride } = this.cuts;
    const walk = ++this.walk;
    const most = Math.min(limit, 2 * AREA_HORIZON);
    let edges = 0;
    let tail = 0;
    for (let head = 0, cut = root; ; cut = queue[head++] * stride) {
      const size = data[cut + SIZE];
      edges += size;
      for (let i = 0; i < size; i++) {
        const leaf = data[cut + LEAVES + i];
        // Without branches: the leaf is always written, and kept if it is a gate, outside the cover and new to the walk.
        queue[tail] = leaf;
        tail += area[leaf] & (((references[leaf] - 1) & (countedIn[leaf] - walk)) >>> 31);
        countedIn[leaf] = walk;
      }
      if (head === tail || tail > most) break;
    }
    this.exactEdges = edges;
    return tail;
  }

  /** Gives a node another cut and the depth that follows, and keeps the references exact. */
  choose(node: number, cut: Cut): void {
    const chosen = this.cutOf(node);
    if (cut !== chosen) {
      if (this.references[node] > 0) {
        this.addReferences(cut, 1);
        this.addReferences(chosen, -1);
      }
      this.cuts.copy(cut, chosen);
    }
    this.depth[node] = this.depthBelow(chosen) + (this.needsLut(node) ? 1 : 0);
  }

  private addReferences(root: Cut, change: 1 | -1): void {
    const { references, queue } = this;
    const { data, stride } = this.cuts;
    const threshold = change > 0 ? 1 : 0;
    for (let pending = 0, cut = root; ; cut = queue[--pending] * stride) {
      for (let i = 0; i < data[cut + SIZE]; i++) {
        const leaf = data[cut + LEAVES + i];
        references[leaf] += change;
        if (references[leaf] === threshold && this.area[leaf] === 1) queue[pending++] = leaf;
      }
      if (pending === 0) return;
    }
  }
}
