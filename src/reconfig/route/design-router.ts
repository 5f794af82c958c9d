/** One design in a negotiation: its router, and the tuning of its clusters that the routes follow. */

import type { NodeId } from '../../core/device/switch-graph.ts';
import type { Implementation } from '../../core/netlist/implementation.ts';
import type { EdgeId } from '../../core/route/fanouts.ts';
import { type RouteOptions, Router } from '../../core/route/router.ts';
import type { SinkId } from '../../core/route/sinks.ts';
import { NONE } from '../../core/support/id.ts';
import type { Random } from '../../core/support/random.ts';
import type { DesignSet } from '../cost/design-set.ts';
import { FlipPrices } from '../cost/route-prices.ts';
import { AccessEstimator } from './access.ts';
import { fastEnoughPins } from './fast-pins.ts';
import { type ClusterFreedoms, type Tuned, type TuneOptions, tuneClusters } from './tune-clusters.ts';

export interface DesignRouterOptions {
  readonly route: RouteOptions;
  readonly freedoms: ClusterFreedoms;
  /** Whether the tuning may change slots and cluster inputs, where there is a full crossbar. */
  readonly movesSlots: boolean;
  /** For each design, what a flip is worth to its router; 0 routes for wirelength and timing alone. */
  readonly wiresPerFlip: readonly number[];
  /** For each design, the longest critical path that is acceptable. */
  readonly limitsNs: readonly number[];
  /** Multiplies every present-congestion factor. */
  readonly presentScale: number;
}

export interface Round extends Pick<TuneOptions, 'temperatures' | 'sweeps'> {
  readonly index: number;
  /** What it costs to have a net routed afresh from another slot, in wires. */
  readonly upheaval: number;
  /** The weight of the router's costs in the tuning; 1 takes them at face value. */
  readonly heed: number;
  readonly presentFactor: number;
  readonly iterations: number;
}

/** The router aims this far under the limit, since its analyses lag behind its routes. */
const TIMING_MARGIN = 0.99;
/** How often a legal routing that is too slow is opened again, and under what present-congestion factor. */
const TIMING_REPAIRS = 6;
const TIMING_PRESENT_FACTOR = 2;
/** A routing that is late by this factor is given up as soon as a repair gains nothing. */
const BEYOND_REPAIR = 1.03;
/** The share of a wire's history that outlasts a round. */
const HISTORY_KEPT = 0.75;
/**
 * A round reroutes one in so many of a net's sinks. Each then rejoins a tree that is otherwise whole, so trees improve
 * from round to round, where routing them afresh would only give other trees as good.
 */
const STRIDE = 3;
/** In wires. It makes a route follow another design's where it can, which leaves the free multiplexers to those that cannot. */
const FRESH_PRICE = { flips: 0.5, frames: 0 };
/** A switch that costs more wires than this is among the last conflicts of its frame. */
const DEAR = 2;

export class DesignRouter {
  private readonly router: Router;
  private readonly set: DesignSet;
  private readonly design: number;
  private readonly options: DesignRouterOptions;
  /** Shared with the router and its prices, and changed in place by the tuning. */
  private readonly live: Omit<Implementation, 'routing'>;
  private readonly routePrices: FlipPrices;
  private readonly access: AccessEstimator;
  private readonly targetNs: number;
  private ignoredPins: Uint8Array;

  /** A router that `freesSlots` to its router can only legalize, and only once. */
  constructor(set: DesignSet, design: number, options: DesignRouterOptions, freesSlots = false) {
    const { netlist, placement, pinout, routing } = set.states[design].implementation;
    this.set = set;
    this.design = design;
    this.options = options;
    this.targetNs = TIMING_MARGIN * options.limitsNs[design];
    this.ignoredPins = set.states[design].ignoredPins;
    this.live = {
      netlist,
      placement: { tile: placement.tile, slot: placement.slot.slice() },
      pinout: { pin: pinout.pin.slice(), inverted: pinout.inverted.slice() },
    };
    this.routePrices = new FlipPrices(set.device, this.live, FRESH_PRICE[set.goal.objective]);
    this.router = new Router(netlist, set.device, this.live.placement, {
      ...options.route,
      fullIterations: 0,
      polishes: 0,
      freeSlots: { elements: freesSlots, pads: true },
      prices: this.routePrices,
      pinout: this.live.pinout,
      start: routing,
      targetNs: this.targetNs,
    });
    this.access = new AccessEstimator(set.device, this.live, this.router.nets, this.routePrices.edge);
  }

  /** Tunes the clusters and lets the routes follow, not yet legally. Returns false if a sink cannot be reached. */
  play(round: Round, random: Random): boolean {
    this.fadeHistory();
    this.refreshPrices();
    this.follow(this.tune(round, random), round.index);
    this.reopen(round.presentFactor);
    for (let iteration = 0; iteration < round.iterations; iteration++) this.router.stepIteration();
    if (this.router.state.status === 'failed') return false;
    this.publish();
    return true;
  }

  refreshPrices(): void {
    this.routePrices.update(this.set.pricesFor(this.design), this.options.wiresPerFlip[this.design]);
  }

  reopen(presentFactor: number, ripsLate = false): void {
    this.router.reopen(presentFactor * this.options.presentScale);
    this.router.analyzeTiming(ripsLate);
  }

  /** Rips up the branches that still pay for a frame that is nearly clean. */
  ripDear(presentFactor: number): void {
    const isDear = (via: EdgeId): boolean => this.routePrices.edge[via] > DEAR;
    for (let net = 0; net < this.live.netlist.netCount; net++) this.router.nets.markStaleBehind(net, isDear);
    this.reopen(presentFactor);
  }

  /** Negotiates until no node is shared, then mends the paths that are over the limit. Keeps the fastest legal routing. */
  legalize(): boolean {
    const { router } = this;
    if (!router.run()) return false;
    let best = { snapshot: router.snapshot(), delayNs: router.criticalPathNs() };
    const limitNs = this.options.limitsNs[this.design];
    for (let repair = 0; repair < TIMING_REPAIRS && best.delayNs > limitNs; repair++) {
      this.reopen(TIMING_PRESENT_FACTOR, true);
      if (!router.run()) break;
      const delayNs = router.criticalPathNs();
      if (delayNs < best.delayNs) best = { snapshot: router.snapshot(), delayNs };
      else if (best.delayNs > BEYOND_REPAIR * limitNs) break;
    }
    router.restore(best.snapshot);
    this.publish();
    return true;
  }

  /** The tuning deals out the pins anew, so their history is void; the wires' is only outdated. */
  private fadeHistory(): void {
    const { congestion } = this.router.nets;
    const { firstWire, firstPin } = this.set.device.graph;
    const before = congestion.historyCost.slice();
    congestion.forget();
    for (let wire = firstWire; wire < firstPin; wire++) {
      congestion.historyCost[wire] += HISTORY_KEPT * (before[wire] - congestion.historyCost[wire]);
    }
  }

  private tune({ temperatures, sweeps, heed, upheaval }: Round, random: Random): Tuned {
    const { set, design, options, router } = this;
    const state = set.states[design];
    router.criticalPathNs();
    const access =
      options.movesSlots && set.device.floorplan.technology.fullCrossbar
        ? this.access.estimate(heed / options.wiresPerFlip[design], upheaval, state.settled)
        : undefined;
    const allowedPins = fastEnoughPins(router.timing, set.device.floorplan.technology, this.targetNs);
    const tuning = { ...options.freedoms, access, temperatures, sweeps, allowedPins };
    return tuneClusters(set.device, state, set.pricesFor(design), tuning, random);
  }

  /** Takes over a tuning, and rips up the routes that it outdates, and some of those that pay a price. */
  private follow({ state, inputOfSink }: Tuned, round: number): void {
    const { live, routePrices } = this;
    const { nets } = this.router;
    const { placement, pinout } = state.implementation;
    const { graph } = this.set.device;
    const pays = (via: EdgeId): boolean => routePrices.edge[via] > 0;
    const endsElsewhere = (_: EdgeId, node: NodeId, sink: SinkId): boolean =>
      sink !== NONE && inputOfSink[sink] !== NONE && inputOfSink[sink] !== graph.crossbarSelect[node] - 1;
    for (let net = 0; net < live.netlist.netCount; net++) {
      nets.markStaleBehind(net, pays);
      for (let sink = nets.sinks.start[net]; sink < nets.sinks.start[net + 1]; sink++) {
        if (round > 0 && (sink + round) % STRIDE !== 0) nets.stale[sink] = 0;
      }
      if (net < live.netlist.elementCount && placement.slot[net] !== live.placement.slot[net]) nets.markStale(net);
      else nets.markStaleBehind(net, endsElsewhere);
    }
    routePrices.prefer(nets.sinks, inputOfSink);
    live.placement.slot.set(placement.slot);
    live.pinout.pin.set(pinout.pin);
    live.pinout.inverted.set(pinout.inverted);
    this.ignoredPins = state.ignoredPins;
  }

  private publish(): void {
    const state = this.set.states[this.design];
    const implementation = { ...state.implementation, ...this.router.result() };
    this.set.replace(this.design, { ...state, implementation, ignoredPins: this.ignoredPins });
  }
}
