/** Maps an AIG to LUTs: for the least depth first, and then for the fewest LUTs at that depth. */
import { type Aig, firstAndNode, nodeCount } from '../logic/aig.ts';
import type { LutNetwork } from '../logic/network.ts';
import { MAX_LUT_SIZE } from '../logic/truth-table.ts';
import { FramewiseError } from '../support/errors.ts';
import { annealCover } from './anneal-cover.ts';
import { Cover } from './cover.ts';
import { coverToNetwork, type Mapped } from './cover-to-network.ts';
import { cutFunction } from './cut-function.ts';
import type { Cut, NodeCut } from './cuts.ts';
import { type Goal, PriorityCuts } from './priority-cuts.ts';

export interface MapOptions {
  readonly lutSize: number;
  /**
   * From an AND node to its leaves. Wherever the cover needs such a node it uses exactly this cut, with the inputs in
   * this order, and other cuts treat the node as paid for. An entry is ignored if it has more than `lutSize` leaves,
   * or if `cutFunction` cannot derive the node from them.
   */
  readonly pinnedCuts?: ReadonlyMap<number, readonly number[]>;
  /** Sees the cover after each pass, and must not change it. */
  readonly onPass?: (pass: Goal | 'annealing', cover: Cover, areaFlow: (cut: Cut) => number) => void;
}

/** How many cuts a node keeps. Time grows with its square; more gains little. */
const CUT_LIMIT = 9;
/** A graph too large for its cuts to fit this many records keeps fewer, but no fewer than `LEAST_CUT_LIMIT`. */
const CUT_RECORDS = 4_000_000;
const LEAST_CUT_LIMIT = 4;

export function mapToLuts(aig: Aig, options: MapOptions): LutNetwork {
  return mapWithParameters(aig, [], options).network;
}

/** TMAP: the inputs whose indices are in `parameters` take no pins, and the LUTs whose cones read them are tunable. */
export function mapWithParameters(aig: Aig, parameters: readonly number[], options: MapOptions): Mapped {
  const { lutSize, pinnedCuts = new Map(), onPass } = options;
  if (!Number.isInteger(lutSize) || lutSize < 2 || lutSize > MAX_LUT_SIZE) {
    throw new FramewiseError(`A LUT has from 2 to ${MAX_LUT_SIZE} inputs, not ${lutSize}.`);
  }
  const pinned = new Map<number, NodeCut>();
  for (const [node, leaves] of pinnedCuts) {
    const fits = node >= firstAndNode(aig) && node < nodeCount(aig) && leaves.length <= lutSize;
    const table = fits ? cutFunction(aig, node, leaves) : undefined;
    if (table !== undefined) pinned.set(node, { leaves, table });
  }
  const cutLimit = Math.max(LEAST_CUT_LIMIT, Math.min(CUT_LIMIT, Math.floor(CUT_RECORDS / nodeCount(aig))));
  const cover = new Cover(aig, lutSize, cutLimit, pinned, parameters);
  const priorityCuts = new PriorityCuts(cover);
  const areaFlow = (cut: Cut): number => priorityCuts.areaFlow(cut);
  for (const goal of ['depth', 'area-flow', 'exact-area'] as const) {
    priorityCuts.run(goal);
    onPass?.(goal, cover, areaFlow);
  }
  annealCover(cover, () => onPass?.('annealing', cover, areaFlow));
  return coverToNetwork(cover, pinned);
}
