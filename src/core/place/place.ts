/** Places a packed netlist: first whole clusters from a random start, then single elements from a mild reheat. */

import type { SiteGrid } from '../device/site-grid.ts';
import type { Packing, Placement } from '../netlist/implementation.ts';
import type { Netlist } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';
import { power } from '../support/portable-math.ts';
import { Annealer, type AnnealOptions } from './annealer.ts';
import { type BlockGraph, clusterGraph, elementGraph } from './block-graph.ts';
import { scatter } from './scatter.ts';
import { finishStage, type Stages } from './stages.ts';

export interface PlaceOptions
  extends Pick<
    AnnealOptions,
    'seed' | 'tradeOff' | 'criticalityExponent' | 'timingInterval' | 'delayTableNs' | 'cooling' | 'heat'
  > {
  /** Moves per temperature for clusters, as a multiple of blocks^(4/3). */
  readonly clusterMoves: number;
  /** Moves per temperature for each element; 0 keeps the packer's clusters. */
  readonly elementMoves: number;
  /** The elements that may move start from no placement worth keeping, so they are melted and not just warmed. */
  readonly isScattered?: boolean;
  /** For each pad or hard block that must take a certain site, that site; NONE for the other blocks. */
  readonly pinned?: Int32Array;
}

/** Clusters stop while still warm, since single elements finish the job; most of their moves are drawn at random. */
const CLUSTER_SCHEDULE = { criticalityMemory: 0.5, directedShare: 0.1, finalTemperature: 0.8 };
/** An element gains most by joining a neighbour's tile, and its many small moves need steady timing weights. */
const ELEMENT_SCHEDULE = { criticalityMemory: 0.9, directedShare: 0.7, finalTemperature: 0.2 };
/** Warm enough to dissolve the packer's clusters, and too cool to lose their placement. */
const REHEAT = { temperature: 1.6, cooling: 0.94, rangeLimit: 2 };

/** Of the time that placing takes. */
const CLUSTER_SHARE = 0.3;

type Constraints = Pick<AnnealOptions, 'fixed' | 'columns' | 'pull'>;

export function place(
  netlist: Netlist,
  packing: Packing,
  floorplan: SiteGrid,
  options: PlaceOptions,
  onProgress?: (fraction: number) => void,
): Placement {
  let stage = 0;
  for (const stages = placing(netlist, packing, floorplan, options); ; stage++) {
    const { done, value } = stages.next();
    if (done) return value;
    const [from, share] = stage === 0 ? [0, CLUSTER_SHARE] : [CLUSTER_SHARE, 1 - CLUSTER_SHARE];
    finishStage(value, (fraction) => onProgress?.(from + share * fraction));
  }
}

/** The two anneals of `place`, for whoever finishes them. `design` is the number that the stages give it. */
export function* placing(
  netlist: Netlist,
  packing: Packing,
  floorplan: SiteGrid,
  options: PlaceOptions,
  design = 0,
): Stages<Placement> {
  const clusters = clusterGraph(netlist, packing);
  const coarse = clusterAnnealer(clusters, floorplan, options);
  yield { annealers: new Map([[design, coarse]]) };
  const placement = blocksOf(clusters, coarse.board);
  if (options.elementMoves === 0) return placement;
  const fine = elementAnnealer(netlist, floorplan, placement, options);
  yield { annealers: new Map([[design, fine]]) };
  return fine.board.save();
}

export function finish(annealer: Annealer, onProgress?: (fraction: number) => void): Placement {
  finishStage({ annealers: new Map([[0, annealer]]) }, onProgress);
  return annealer.board.save();
}

/** The anneal of whole clusters, from a random placement unless one is given. */
export function clusterAnnealer(
  graph: BlockGraph,
  floorplan: SiteGrid,
  options: PlaceOptions & Constraints,
  start = scatter(graph, floorplan, options),
): Annealer {
  return new Annealer(graph, floorplan, start, {
    ...options,
    ...CLUSTER_SCHEDULE,
    fixed: fixedPieces(graph, options),
    movesPerTemperature: Math.ceil(options.clusterMoves * power(graph.pieceCount, 4 / 3)) + 1,
  });
}

/** The anneal that moves single elements between placed clusters. */
export function elementAnnealer(
  netlist: Netlist,
  floorplan: SiteGrid,
  start: Placement,
  options: PlaceOptions & Constraints,
): Annealer {
  const graph = elementGraph(netlist);
  const fixed = fixedPieces(graph, options);
  const movable = fixed.reduce((count, isFixed) => count - isFixed, netlist.blockCount);
  return new Annealer(graph, floorplan, start, {
    ...options,
    ...ELEMENT_SCHEDULE,
    fixed,
    movesPerTemperature: Math.ceil(options.elementMoves * movable) + 1,
    reheat: options.isScattered ? undefined : REHEAT,
  });
}

function fixedPieces({ pieceCount, pieceOf }: BlockGraph, { fixed, pinned }: PlaceOptions & Constraints): Uint8Array {
  const isFixed = fixed?.slice() ?? new Uint8Array(pieceCount);
  for (const [block, site] of pinned?.entries() ?? []) if (site !== NONE) isFixed[pieceOf[block]] = 1;
  return isFixed;
}

/** Each block goes where its piece is, and a cluster's elements take its slots in order, a chain's first. */
export function blocksOf({ netlist, pieceOf, pieceCount }: BlockGraph, pieces: Placement): Placement {
  const nextSlot = new Int32Array(pieceCount);
  const slot = pieceOf.map((piece, block) => (block < netlist.elementCount ? NONE : pieces.slot[piece]));
  for (const element of netlist.chains.flat()) slot[element] = nextSlot[pieceOf[element]]++;
  return {
    tile: pieceOf.map((piece) => pieces.tile[piece]),
    slot: slot.map((taken, block) => (taken === NONE ? nextSlot[pieceOf[block]]++ : taken)),
  };
}
