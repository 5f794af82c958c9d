/** Reads one step of a recorded mapping. A step is a visit to a gate or, after the passes, one more LUT of the cover. */
import { firstAndNode, nodeCount } from '../../core/logic/aig.ts';
import { boundarySources } from '../../core/logic/network.ts';
import { UNCONSTRAINED } from '../../core/map/cover.ts';
import { NONE } from '../../core/support/id.ts';
import type { CutLists, MapHistory, MapPass } from './map-history.ts';

export interface SeenCut {
  readonly leaves: readonly number[];
  readonly depth: number;
  readonly areaFlow: number;
  readonly isChosen: boolean;
}

export function lastMapStep({ gates, passes, cover }: MapHistory): number {
  return gates.length * passes.length + cover.length;
}

/** The step at which a pass ends. */
export function endOfPass({ gates }: MapHistory, pass: number): number {
  return gates.length * (pass + 1);
}

export class MapMoment {
  /** An index into the passes, or their count while the cover is collected. */
  readonly pass: number;
  /** The gate of this step; NONE before the first. */
  readonly node: number;
  private readonly history: MapHistory;

  constructor(history: MapHistory, step: number) {
    const { gates, passes, cover } = history;
    const collected = step - gates.length * passes.length;
    this.history = history;
    this.pass = collected > 0 ? passes.length : step === 0 ? 0 : Math.floor((step - 1) / gates.length);
    this.node = collected > 0 ? cover[collected - 1] : step === 0 ? NONE : gates[(step - 1) % gates.length];
  }

  /** The cuts that a node has now, best first. The chosen one may be from an earlier pass, and then comes last. */
  cutsOf(node: number): SeenCut[] {
    const pass = this.history.passes[this.lastVisit(node)];
    if (pass === undefined) return [];
    const [chosen] = this.read(pass, pass.chosen, node);
    if (chosen === undefined) return [];
    const kept = this.read(pass, pass.kept, node);
    const rank = kept.findIndex(({ leaves }) => leaves.join() === chosen.leaves.join());
    return kept.toSpliced(rank < 0 ? kept.length : rank, 1, { ...chosen, isChosen: true });
  }

  /** The depth that the node had to meet at its last visit, if any. */
  requiredDepth(node: number): number | undefined {
    const required = this.history.passes[this.lastVisit(node) - 1]?.requiredDepth[node];
    return required === UNCONSTRAINED ? undefined : required;
  }

  /** Whether this step gave its gate other leaves than it had. */
  get hasChanged(): boolean {
    const [before, after] = [this.pass - 1, this.pass].map((pass) => this.history.passes[pass]?.chosen);
    if (this.node === NONE || after === undefined) return false;
    return before === undefined || this.leavesOf(before, this.node).join() !== this.leavesOf(after, this.node).join();
  }

  /**
   * 1 for each gate that is a LUT now: those that the chosen cuts lead to from the outputs. In the first pass a gate
   * without a cut leads to its two fanins; after the last, only the LUTs collected so far count.
   */
  cover(): Uint8Array {
    const { aig, passes } = this.history;
    const isNeeded = new Uint8Array(nodeCount(aig));
    const isLut = new Uint8Array(isNeeded.length);
    const lowest = this.pass === passes.length ? this.node : firstAndNode(aig);
    for (const literal of boundarySources(aig)) isNeeded[literal >> 1] = 1;
    for (let node = isNeeded.length - 1; node >= lowest; node--) {
      if (!isNeeded[node]) continue;
      const chosen = passes[this.lastVisit(node)]?.chosen;
      const leaves = chosen ? this.leavesOf(chosen, node) : [0, 1].map((side) => aig.fanins[2 * node + side] >> 1);
      if (chosen && leaves.length > 1) isLut[node] = 1;
      for (const leaf of leaves) isNeeded[leaf] = 1;
    }
    return isLut;
  }

  private lastVisit(node: number): number {
    return this.pass < this.history.passes.length && node <= this.node ? this.pass : this.pass - 1;
  }

  private leavesOf({ start, sizes, leaves }: CutLists, node: number, cut = start[node]): Int32Array {
    const first = cut * this.history.lutSize;
    return leaves.subarray(first, first + sizes[cut]);
  }

  private read({ depth }: MapPass, lists: CutLists, node: number): SeenCut[] {
    return Array.from({ length: lists.start[node + 1] - lists.start[node] }, (_, i) => {
      const leaves = [...this.leavesOf(lists, node, lists.start[node] + i)];
      return {
        leaves,
        depth: Math.max(0, ...leaves.map((leaf) => depth[leaf])) + lists.luts[lists.start[node] + i],
        areaFlow: lists.areaFlows[lists.start[node] + i],
        isChosen: false,
      };
    });
  }
}

/** The nearest step in a direction at which a gate changes its cut, or a LUT is collected; else that end. */
export function nextChange(history: MapHistory, step: number, direction: 1 | -1): number {
  const lastVisit = endOfPass(history, history.passes.length - 1);
  let next = step + direction;
  while (next > 0 && next <= lastVisit && !new MapMoment(history, next).hasChanged) next += direction;
  return Math.max(0, Math.min(lastMapStep(history), next));
}
