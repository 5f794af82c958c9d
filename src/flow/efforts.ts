/** What each effort spends on placement and routing. */

import type { Device } from '../core/device/device.ts';
import type { PlaceOptions } from '../core/place/place.ts';
import { delayTableNs } from '../core/place/timing-cost.ts';
import type { RouteOptions } from '../core/route/router.ts';
import type { Floorplan } from '../devices/fabric/floorplan.ts';
import { leastWires } from '../devices/fabric/least-wires.ts';
import type { CompareOptions, CompileOptions, Effort, Objective } from './options.ts';

const PLACING: Record<Effort, Pick<PlaceOptions, 'clusterMoves' | 'elementMoves'>> = {
  fast: { clusterMoves: 0.15, elementMoves: 1.5 },
  normal: { clusterMoves: 0.3, elementMoves: 4 },
  best: { clusterMoves: 3, elementMoves: 80 },
};

const ROUTING: Record<Effort, Omit<RouteOptions, 'freeSlots'>> = {
  fast: { astarFactor: 1.5, fullIterations: 1, presentFactorGrowth: 1.8, polishes: 0, maxIterations: 60 },
  normal: {
    astarFactor: 1.1,
    fullIterations: 1,
    presentFactorGrowth: 1.3,
    polishes: 1,
    maxIterations: 100,
  },
  best: { astarFactor: 1.05, fullIterations: 4, presentFactorGrowth: 1.15, polishes: 3, maxIterations: 250 },
};

/** A fabric is placed on before its channel width is known, and so before it is a device. */
export function placeOptionsFor({ seed, effort, placer }: CompileOptions, on: Device | Floorplan): PlaceOptions {
  const { clusterMoves, elementMoves } = PLACING[effort];
  const scale = placer?.movesPerTemperature === undefined ? 1 : placer.movesPerTemperature / clusterMoves;
  return {
    seed,
    tradeOff: placer?.tradeOff ?? 0.3,
    criticalityExponent: placer?.criticalityExponent ?? 22,
    timingInterval: placer?.timingInterval ?? 1,
    clusterMoves: scale * clusterMoves,
    elementMoves: scale * elementMoves,
    delayTableNs: 'graph' in on ? delayTableNs(on.floorplan, on.leastWires) : delayTableNs(on, leastWires(on)),
  };
}

export function routeOptionsFor({ effort }: CompileOptions): RouteOptions {
  return { ...ROUTING[effort], freeSlots: { elements: true, pads: true } };
}

interface Optimizing {
  /** The moves of the placement, against a conventional one's. */
  readonly moves: number;
  /** Rounds of negotiation, and sweeps of tuning in each. */
  readonly rounds: number;
  readonly sweeps: number;
}

/** What the reconfiguration-aware flow spends. Frames are settled in fewer and longer rounds than flips. */
const OPTIMIZING: Record<Effort, Record<Objective, Optimizing>> = {
  fast: { flips: { moves: 1, rounds: 5, sweeps: 10 }, frames: { moves: 1, rounds: 4, sweeps: 10 } },
  normal: {
    flips: { moves: 8, rounds: 26, sweeps: 32 },
    frames: { moves: 2.5, rounds: 10, sweeps: 16 },
  },
  best: { flips: { moves: 1, rounds: 60, sweeps: 60 }, frames: { moves: 1, rounds: 30, sweeps: 60 } },
};

export function optimizingFor({ effort, objective }: CompareOptions): Optimizing {
  return OPTIMIZING[effort][objective];
}
