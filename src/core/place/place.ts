/** Places a packed netlist: first whole clusters from a random start, then single elements from a mild reheat. */
import type { Floorplan } from '../../devices/fabric/floorplan.ts';
import type { Packing, Placement } from '../netlist/implementation.ts';
import type { Netlist } from '../netlist/netlist.ts';
import { power } from '../support/portable-math.ts';
import { Random } from '../support/random.ts';
import { Annealer, type AnnealOptions } from './annealer.ts';
import { type BlockGraph, clusterGraph, elementGraph } from './block-graph.ts';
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
  floorplan: Floorplan,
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
  floorplan: Floorplan,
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
  floorplan: Floorplan,
  options: PlaceOptions & Constraints,
  start = scatter(graph, floorplan, new Random(options.seed)),
): Annealer {
  return new Annealer(graph, floorplan, start, {
    ...options,
    ...CLUSTER_SCHEDULE,
    movesPerTemperature: Math.ceil(options.clusterMoves * power(graph.pieceCount, 4 / 3)) + 1,
  });
}

/** The anneal that moves single elements between placed clusters. */
export function elementAnnealer(
  netlist: Netlist,
  floorplan: Floorplan,
  start: Placement,
  options: PlaceOptions & Constraints,
): Annealer {
  const movable = netlist.blockCount - (options.fixed?.reduce((count, isFixed) => count + isFixed, 0) ?? 0);
  return new Annealer(elementGraph(netlist), floorplan, start, {
    ...options,
    ...ELEMENT_SCHEDULE,
    movesPerTemperature: Math.ceil(options.elementMoves * movable) + 1,
    reheat: options.isScattered ? undefined : REHEAT,
  });
}

/** Each block goes where its piece is, and a cluster's elements take its slots in order. */
export function blocksOf({ netlist, pieceOf, pieceCount }: BlockGraph, pieces: Placement): Placement {
  const nextSlot = new Int32Array(pieceCount);
  return {
    tile: pieceOf.map((piece) => pieces.tile[piece]),
    slot: pieceOf.map((piece, block) => (block < netlist.elementCount ? nextSlot[piece]++ : pieces.slot[piece])),
  };
}

/** A random placement of clusters, on the given tiles, and of pads. */
export function scatter(
  { pieceCount, logicCount }: BlockGraph,
  floorplan: Floorplan,
  random: Random,
  clusterTiles = floorplan.tileOfCluster,
): Placement {
  const tiles = random.shuffle(clusterTiles.slice());
  const pads = random.shuffle(new Int32Array(floorplan.padCount).map((_, pad) => pad));
  const tile = new Int32Array(pieceCount);
  const slot = new Int32Array(pieceCount);
  for (let piece = 0; piece < pieceCount; piece++) {
    tile[piece] = piece < logicCount ? tiles[piece] : floorplan.tileOfPad(pads[piece - logicCount]);
    slot[piece] = piece < logicCount ? 0 : pads[piece - logicCount] % floorplan.architecture.padsPerTile;
  }
  return { tile, slot };
}
