/**
 * Places a set of designs against each other. Each has its own annealer, pulled towards sites where its bits would
 * be cheap; they take turns temperature by temperature, each seeing where the others are at that moment.
 */

import type { SiteGrid } from '../../core/device/site-grid.ts';
import type { Packing, Placement } from '../../core/netlist/implementation.ts';
import type { Netlist } from '../../core/netlist/netlist.ts';
import type { Annealer, Pull } from '../../core/place/annealer.ts';
import { clusterGraph } from '../../core/place/block-graph.ts';
import { blocksOf, clusterAnnealer, elementAnnealer, finish, type PlaceOptions } from '../../core/place/place.ts';
import { type AnnealStage, finishStage } from '../../core/place/stages.ts';
import type { DesignSet } from '../cost/design-set.ts';
import { type Area, strayCost } from './areas.ts';
import { Presence, SitePull } from './site-pull.ts';

/** Where a design begins, and what it may do. */
export interface Plan {
  readonly start: Placement;
  readonly area?: Area;
  readonly fixed?: Uint8Array;
  readonly options: PlaceOptions;
}

/** A fresh placement of whole clusters inside an area. */
export function placeInArea(
  netlist: Netlist,
  packing: Packing,
  floorplan: SiteGrid,
  area: Area,
  options: PlaceOptions,
): Placement {
  const graph = clusterGraph(netlist, packing);
  const pull: Pull = {
    mostGain: 0,
    slotsMatter: false,
    costAt: (piece, tile) => (piece < graph.logicCount ? 0 : strayCost(floorplan, area, tile)),
  };
  return blocksOf(graph, finish(clusterAnnealer(graph, floorplan, { ...options, pull, columns: area })));
}

/** How the designs draw each other. */
export interface Attraction {
  /** The wire that a flip is worth. */
  readonly tilesPerFlip: number;
  /** What a connection saves by following one of another design's. */
  readonly flipsPerConnection: number;
}

export class JointAnneal implements AnnealStage {
  /** For each design that moves. */
  readonly annealers = new Map<number, Annealer>();
  private readonly presences: readonly Presence[];

  /** `plans` has an entry for each design that moves. */
  constructor(
    { device, states, goal }: DesignSet,
    plans: ReadonlyMap<number, Plan>,
    { tilesPerFlip, flipsPerConnection }: Attraction,
  ) {
    this.presences = states.map((state, design) => new Presence(device, state, plans.get(design)?.start));
    for (const [design, { start, area, fixed, options }] of plans) {
      const others = this.presences
        .map((presence, other) => ({ presence, weight: tilesPerFlip * goal.pairWeights[design][other] }))
        .filter((_, other) => other !== design);
      const pull = new SitePull(device, states[design], others, area, flipsPerConnection);
      const { netlist } = states[design].implementation;
      this.annealers.set(
        design,
        elementAnnealer(netlist, device.floorplan, start, { ...options, pull, fixed, columns: area }),
      );
    }
  }

  /** Shows the others where a design is now: after each of its turns, and after its annealer is restored. */
  publish(design: number): void {
    const annealer = this.annealers.get(design);
    if (annealer !== undefined && this.annealers.size > 1) this.presences[design].moveTo(annealer.board);
  }

  run(onProgress?: (fraction: number) => void): Map<number, Placement> {
    finishStage(this, onProgress);
    return new Map([...this.annealers].map(([design, annealer]) => [design, annealer.board.save()]));
  }
}
