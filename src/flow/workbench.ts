/** The steps that the reconfiguration-aware flows are put together from, under one set of the user's choices. */

import type { Device } from '../core/device/device.ts';
import { careSets } from '../core/logic/dont-cares/care-sets.ts';
import type { Placement } from '../core/netlist/implementation.ts';
import { type RouteOptions, Router } from '../core/route/router.ts';
import { Random } from '../core/support/random.ts';
import { analyzeRouted } from '../core/timing/routed.ts';
import { DesignSet } from '../reconfig/cost/design-set.ts';
import { type DesignState, plainState } from '../reconfig/cost/design-state.ts';
import { completeFields } from '../reconfig/cost/keep-unused.ts';
import { fastEnoughPins } from '../reconfig/route/fast-pins.ts';
import { negotiate } from '../reconfig/route/negotiate.ts';
import { type ClusterFreedoms, tuneClusters } from '../reconfig/route/tune-clusters.ts';
import { optimizingFor, routeOptionsFor } from './efforts.ts';
import type { Technique } from './options.ts';
import type { Source } from './prepare.ts';
import type { Verdict, Waterfall } from './waterfall.ts';

/** The temperature, in flips, from which clusters are tuned behind routes that stay. */
const WARM = 0.7;

/** The per cents of wirelength that one per cent of the conventional flips is worth at the margin. */
const EXCHANGE = { flips: 15, frames: 10 };
const LEAST_WIRES_PER_FLIP = 0.1;

interface Manner extends Pick<RouteOptions, 'expectedPrice' | 'detour' | 'maxCriticality'> {
  readonly isFirm?: boolean;
  readonly onProgress?: (fraction: number) => void;
}

export class Workbench {
  readonly waterfall: Waterfall;
  readonly device: Device;
  readonly random: Random;
  /** Each design as compiled alone. */
  readonly conventional: readonly DesignState[];
  /** Which of the comparison's designs are on this bench. */
  private readonly designs: readonly number[];

  constructor(waterfall: Waterfall, designs = [...waterfall.conventional.keys()]) {
    const { fabric: device, family, options } = waterfall;
    this.device = device;
    this.waterfall = waterfall;
    this.random = new Random(options.seed);
    this.designs = designs;
    this.conventional = designs.map((design) => {
      const { implementation, configuration } = waterfall.conventional[design];
      const isFrozen = design === 0 && options.scenario === 'update';
      return plainState(implementation, isFrozen ? family.decode(device, configuration.bits) : undefined);
    });
  }

  private get limitsNs(): number[] {
    return this.designs.map((design) => this.waterfall.limitsNs[design]);
  }

  /** For each design, the wire that its router gives for a flip, so that a per cent of the one buys as much of the other. */
  get wiresPerFlip(): number[] {
    const { conventional, baseline, options } = this.waterfall;
    const flips = Math.max(1, baseline.flips / baseline.transitions.length);
    const wireTiles = Math.min(this.device.floorplan.technology.wireLength, this.device.floorplan.extent);
    return this.designs.map((design) => {
      const wires = conventional[design].report.wirelength / wireTiles;
      return Math.max(LEAST_WIRES_PER_FLIP, (EXCHANGE[options.objective] * wires) / flips);
    });
  }

  uses(technique: Technique): boolean {
    return !this.waterfall.options.without.includes(technique);
  }

  get freedoms(): ClusterFreedoms {
    return {
      ignoresSparePins: this.uses('keep-unused'),
      pinOrder: this.uses('pin-order'),
      polarity: this.uses('polarity'),
    };
  }

  setOf(states: readonly DesignState[]): DesignSet {
    const { family, options } = this.waterfall;
    const pairWeights = this.designs.map((a) => this.designs.map((b) => this.waterfall.pairWeights[a][b]));
    const largest = Math.max(...pairWeights.flatMap((row, a) => row.filter((_, b) => a !== b))) || 1;
    const goal = {
      objective: options.objective,
      pairWeights: pairWeights.map((row) => row.map((weight) => weight / largest)),
      keepsUnused: this.uses('keep-unused'),
    };
    return new DesignSet(this.device, family, goal, states);
  }

  withDontCares(state: DesignState): DesignState {
    if (state.frozen !== undefined || !this.uses('dont-cares')) return state;
    return {
      ...state,
      cares: careSets(state.implementation.netlist.network, { observability: false }),
    };
  }

  /** Completes the set's configurations and puts them to the waterfall. */
  offer(
    set: DesignSet,
    sources: readonly Source[] = this.waterfall.conventional.map(({ source }) => source),
  ): Promise<Verdict> {
    const values = completeFields(set);
    return this.waterfall.offer(
      set.states.map(({ implementation, frozen }, design) =>
        frozen === undefined ? { source: sources[design], implementation, values: values[design] } : undefined,
      ),
    );
  }

  /** Tunes the clusters behind routes that stay. `share` scales the effort; without `isWarm` it only descends. */
  tuneInPlace(set: DesignSet, freedoms: ClusterFreedoms, share: number, isWarm: boolean): void {
    const { options } = this.waterfall;
    const { limitsNs } = this;
    const sweeps = Math.max(4, Math.ceil(4 * share * optimizingFor(options).sweeps));
    for (const design of set.movable) {
      set.reweigh(1);
      const state = set.states[design];
      const allowedPins = fastEnoughPins(
        analyzeRouted(this.device.graph, state.implementation),
        this.device.floorplan.technology,
        limitsNs[design],
      );
      const tuning = { ...freedoms, temperatures: [isWarm ? WARM : 0, 0] as const, sweeps, allowedPins };
      set.replace(design, tuneClusters(this.device, state, set.pricesFor(design), tuning, this.random).state);
    }
  }

  /** Routes a new placement for wirelength and timing alone. Undefined if it does not route. */
  routed(state: DesignState, placement: Placement, keepsSlots: boolean): DesignState | undefined {
    const { options } = this.waterfall;
    const freeSlots = { elements: !keepsSlots, pads: !keepsSlots };
    const router = new Router(state.implementation.netlist, this.device, placement, {
      ...routeOptionsFor(options),
      freeSlots,
    });
    return router.run() ? { ...plainState(router.result()), cares: state.cares } : undefined;
  }

  /** Returns false if a design does not route. */
  negotiate(
    set: DesignSet,
    rounds: number,
    wiresPerFlip: readonly number[],
    { isFirm = false, onProgress, ...searching }: Manner = {},
  ): boolean {
    const { options } = this.waterfall;
    const { limitsNs } = this;
    const negotiation = {
      route: { ...routeOptionsFor(options), ...searching },
      freedoms: this.freedoms,
      movesSlots: this.uses('placement'),
      rounds,
      sweepsPerRound: optimizingFor(options).sweeps,
      wiresPerFlip,
      limitsNs,
      isFirm,
    };
    return negotiate(set, negotiation, this.random, onProgress);
  }
}
