/**
 * Timing-driven negotiated routing: McMurchie and Ebeling, "PathFinder: A Negotiation-Based Performance-Driven
 * Router for FPGAs", 1995. After the first iteration it rips up only the branches that are congested or late.
 */

import type { Device } from '../device/device.ts';
import type { SwitchGraph } from '../device/switch-graph.ts';
import { routeDelayNs } from '../device/technology.ts';
import type { Implementation, Placement, Routing } from '../netlist/implementation.ts';
import type { Netlist } from '../netlist/netlist.ts';
import { NONE } from '../support/id.ts';
import { wholePower } from '../support/portable-math.ts';
import { TimingAnalyzer } from '../timing/analyzer.ts';
import { DetourLimits } from './detour-limits.ts';
import { NetRouter, type NetRouterOptions, UNREACHED } from './net-router.ts';
import { notePinsReached, routingOf, slotsChosen } from './outcome.ts';
import type { StoredTree } from './route-tree.ts';
import type { SinkId } from './sinks.ts';

export interface RouteOptions extends NetRouterOptions {
  readonly maxIterations: number;
  /** The first iterations rip up every net, so that each sees all the others. */
  readonly fullIterations: number;
  /** How much dearer sharing a node gets with each iteration. Slower is better and takes longer. */
  readonly presentFactorGrowth: number;
  /** Iterations after the routing is legal, in which each net takes a shorter or faster tree if one is free. */
  readonly polishes: number;
  /** What an overused node's cost grows by with each iteration, in wires. A low one holds only for the first few. */
  readonly historyFactor?: number;
  /** Paths need not be shorter than this, and no sink may take a detour that makes one longer. */
  readonly targetNs?: number;
  /** The wires that a path may take beyond the fewest, at first. The bound loosens for as long as overuse lasts. */
  readonly detour?: number;
  /** Nearer to 1, late sinks hold out longer against congestion, which takes more iterations. */
  readonly maxCriticality?: number;
  /** Routes to begin with; whatever they miss is added. */
  readonly start?: Routing;
  /** Routes nets in place of the usual net router, for nets that may share wires. It numbers connections as the netlist does. */
  readonly nets?: NetRouter;
}

export interface RouteState {
  status: 'routing' | 'routed' | 'failed';
  iteration: number;
  /** How many nets have had their turn in this iteration. */
  turn: number;
  /** Above 0 once the routing is legal and being polished. */
  polishesLeft: number;
  /** The overused nodes after each iteration. */
  overuse: readonly number[];
}

export interface RouteSnapshot {
  readonly state: Readonly<RouteState>;
  readonly trees: readonly StoredTree[];
  readonly historyCost: Float64Array;
  readonly presentFactor: number;
  readonly criticality: Float64Array;
  readonly stale: Uint8Array;
}

const FIRST_PRESENT_FACTOR = 0.3;
const MAX_PRESENT_FACTOR = 1000;
const HISTORY_FACTOR = 0.3;
/** Even the critical path must yield a little to congestion, or two critical nets would never part. */
const MAX_CRITICALITY = 0.99;
/** A high power leaves all but the nearly critical connections free to take the least wire. */
const CRITICALITY_EXPONENT = 8;
/** The share of a sink's criticality that outlasts an analysis, so that a path that was late does not relapse. */
const CRITICALITY_MEMORY = 0.9;
/** A sink is rerouted for speed when it is this near to critical and has more wires than it needs. */
const LATE = 0.95;
/** Once a shared wire costs even the most critical sink this much, rerouting for speed only keeps conflicts alive. */
const LATE_UNTIL_COST = 0.2;
/** With a target: the analyses in an iteration, so that few sinks of one path spend the same slack. */
const ANALYSES_PER_ITERATION = 12;
/** With a target the slack is enforced, so criticality need only mark the tightest sinks. */
const EXPONENT_WITH_TARGET = 16;
/** How many wires longer a detour may be with each iteration. */
const DETOUR_GROWTH = 0.25;
/** Progress is judged over this many iterations. */
const PATIENCE = 8;
/** So few overused nodes can vanish at any iteration, whatever the trend says. */
const HOPELESS_OVERUSE = 20;

export class Router {
  readonly nets: NetRouter;
  readonly timing: TimingAnalyzer;
  /** The nets that need a route, in the order of their turns: largest first. */
  readonly order: Int32Array;
  readonly state: RouteState = { status: 'routing', iteration: 0, turn: 0, polishesLeft: 0, overuse: [] };
  private readonly netlist: Netlist;
  private readonly graph: SwitchGraph;
  /** Whether the routes choose the LUTs' pins. */
  private readonly choosesPins: boolean;
  private readonly options: RouteOptions;
  private readonly maxCriticality: number;
  private readonly leastWiresTo: Float64Array;
  /** Only with a target. */
  private readonly limits: DetourLimits | undefined;

  constructor(netlist: Netlist, device: Device, placement: Placement, options: RouteOptions) {
    const { graph, floorplan, leastWires } = device;
    const { technology } = floorplan;
    this.netlist = netlist;
    this.graph = graph;
    this.options = options;
    this.maxCriticality = options.maxCriticality ?? MAX_CRITICALITY;
    this.nets = options.nets ?? new NetRouter(netlist, device, placement, options);
    this.choosesPins = options.pinout === undefined && technology.fullCrossbar === undefined;
    this.timing = new TimingAnalyzer(
      netlist,
      technology,
      this.choosesPins ? netlist.pinOf.slice() : options.pinout?.pin,
    );
    const { start, reader, connection } = this.nets.sinks;
    const sinkCount = (net: number): number => start[net + 1] - start[net];
    this.order = Int32Array.from(this.nets.trees.keys())
      .filter((net) => this.nets.takesTurns(net))
      .sort((a, b) => sinkCount(b) - sinkCount(a) || a - b);
    this.leastWiresTo = new Float64Array(reader.length);
    const { targetNs } = options;
    const { wireNs } = technology;
    this.limits =
      targetNs === undefined
        ? undefined
        : new DetourLimits(this.nets, this.leastWiresTo, { targetNs, wireNs, maxCriticality: this.maxCriticality });
    connection.forEach((c, sink) => {
      const offset = floorplan.offsetBetween(placement.tile[netlist.driverOf[c]], placement.tile[reader[sink]]);
      // A carry has a wire of its own.
      this.leastWiresTo[sink] = netlist.cellOf[netlist.netOf[c]] < netlist.blockCount ? leastWires[offset] : 0;
    });
    if (options.start !== undefined) this.nets.adopt(options.start);
    this.nets.congestion.presentFactor = FIRST_PRESENT_FACTOR;
    this.analyzeTiming();
  }

  /** Gives the next net its turn, and ends the iteration after the last. */
  step(): void {
    const { state, nets, order } = this;
    if (state.status !== 'routing') return;
    if (state.turn < order.length) {
      const net = order[state.turn++];
      nets.search.detour = (this.options.detour ?? Number.POSITIVE_INFINITY) + DETOUR_GROWTH * state.overuse.length;
      if (state.iteration < this.options.fullIterations) nets.markStale(net);
      if (state.polishesLeft > 0) nets.polish(net);
      else if (nets.needsWork(net) && !(this.limits ?? nets).reroute(net)) state.status = 'failed';
      if (this.limits && state.turn % Math.ceil(order.length / ANALYSES_PER_ITERATION) === 0) this.criticalPathNs();
    }
    if (state.turn === order.length && state.status === 'routing') this.endIteration();
  }

  stepIteration(): void {
    const { iteration } = this.state;
    while (this.state.status === 'routing' && this.state.iteration === iteration) this.step();
  }

  /** Returns whether the routing is legal. */
  run(onProgress?: (fraction: number) => void): boolean {
    while (this.state.status === 'routing') {
      this.stepIteration();
      const { overuse } = this.state;
      onProgress?.(1 - Math.log(1 + (overuse.at(-1) ?? 0)) / Math.log(2 + Math.max(...overuse, 0)));
    }
    return this.state.status === 'routed';
  }

  /** Negotiates again from the present routes, for instance after prices have changed. */
  reopen(presentFactor: number): void {
    Object.assign(this.state, { status: 'routing', iteration: this.options.fullIterations, turn: 0, overuse: [] });
    this.nets.congestion.presentFactor = presentFactor;
  }

  snapshot(): RouteSnapshot {
    const { trees, congestion, criticality, stale } = this.nets;
    return {
      state: { ...this.state },
      trees: [...trees],
      historyCost: congestion.historyCost.slice(),
      presentFactor: congestion.presentFactor,
      criticality: criticality.slice(),
      stale: stale.slice(),
    };
  }

  restore({ state, trees, historyCost, presentFactor, criticality, stale }: RouteSnapshot): void {
    const { nets } = this;
    Object.assign(this.state, state);
    for (let net = 0; net < trees.length; net++) nets.replace(net, trees[net]);
    nets.congestion.historyCost.set(historyCost);
    nets.congestion.presentFactor = presentFactor;
    nets.criticality.set(criticality);
    nets.stale.set(stale);
    this.criticalPathNs();
  }

  /** Valid while no node is overused. */
  result(): Implementation {
    const { netlist, graph, nets } = this;
    this.criticalPathNs();
    return {
      netlist,
      placement: slotsChosen(graph, nets),
      routing: routingOf(nets),
      pinout: {
        pin: this.timing.pin.slice(),
        inverted: this.options.pinout?.inverted.slice() ?? new Uint8Array(netlist.netCount),
      },
    };
  }

  /** Analyses the present routes; a sink without one counts as if it had the fastest. */
  criticalPathNs(): number {
    const { timing } = this;
    this.noteDelays();
    timing.analyze();
    this.limits?.shareSlack(timing);
    return timing.criticalPathNs;
  }

  /** Updates the sinks' criticalities. With `ripsLate`, marks those that hold the critical path up. */
  analyzeTiming(ripsLate = false): void {
    const { criticality, stale, sinks } = this.nets;
    const { targetNs = 0 } = this.options;
    const criticalPathNs = this.criticalPathNs();
    const periodNs = targetNs || criticalPathNs;
    for (let sink = 0; sink < criticality.length; sink++) criticality[sink] *= CRITICALITY_MEMORY;
    for (let c = 0; c < sinks.sinkOf.length; c++) {
      const sink = sinks.sinkOf[c];
      const pathNs = this.timing.longestPathNs[c];
      if (sink === NONE || !(pathNs > 0)) continue;
      const fresh = Math.min(
        this.maxCriticality,
        wholePower(Math.min(1, pathNs / periodNs), targetNs ? EXPONENT_WITH_TARGET : CRITICALITY_EXPONENT),
      );
      if (fresh > criticality[sink]) criticality[sink] = fresh;
      const isLate = pathNs > LATE * periodNs && pathNs > targetNs;
      if (ripsLate && isLate && this.wiresTo(sink) > this.leastWiresTo[sink]) stale[sink] = 1;
    }
  }

  private noteDelays(): void {
    const { timing, netlist, nets } = this;
    const { technology } = this.graph.floorplan;
    const feedbackNs = technology.fullCrossbar?.feedbackNs ?? 0;
    if (this.choosesPins) notePinsReached(this.graph, nets, timing.pin);
    const { delayNs } = timing;
    const { sinkOf } = nets.sinks;
    const { blockKind, readerOf } = netlist;
    for (let c = 0; c < delayNs.length; c++) {
      if (sinkOf[c] === NONE) delayNs[c] = feedbackNs;
      else delayNs[c] = routeDelayNs(technology, this.wiresTo(sinkOf[c]), blockKind[readerOf[c]]);
    }
  }

  private wiresTo(sink: SinkId): number {
    return this.nets.wiresTo[sink] === UNREACHED ? this.leastWiresTo[sink] : this.nets.wiresTo[sink];
  }

  private endIteration(): void {
    const { state, options } = this;
    const { congestion } = this.nets;
    const overused = congestion.remember(
      Math.max(options.historyFactor ?? HISTORY_FACTOR, state.overuse.length > PATIENCE ? HISTORY_FACTOR : 0),
    );
    state.overuse = [...state.overuse, overused];
    state.iteration++;
    state.turn = 0;
    congestion.presentFactor = Math.min(MAX_PRESENT_FACTOR, congestion.presentFactor * options.presentFactorGrowth);
    if (overused === 0) {
      state.polishesLeft = state.polishesLeft > 0 ? state.polishesLeft - 1 : options.polishes;
      if (state.polishesLeft === 0) state.status = 'routed';
      else this.startPolish();
    } else if (state.overuse.length >= options.maxIterations || this.isHopeless()) state.status = 'failed';
    else this.analyzeTiming(congestion.presentFactor * (1 - this.maxCriticality) < LATE_UNTIL_COST);
  }

  private startPolish(): void {
    this.nets.congestion.forget();
    this.nets.congestion.presentFactor = MAX_PRESENT_FACTOR;
    this.analyzeTiming();
  }

  /** Whether overuse, falling at its latest rate, would outlast twice the iterations that are left. */
  private isHopeless(): boolean {
    const { overuse } = this.state;
    if (overuse.length < PATIENCE + 2 || this.nets.congestion.presentFactor < 1) return false;
    const now = Math.min(...overuse.slice(-2));
    const before = Math.max(...overuse.slice(-PATIENCE - 2, -PATIENCE));
    const periodsLeft = Math.ceil((2 * (this.options.maxIterations - overuse.length)) / PATIENCE);
    return now * wholePower(Math.min(1, now / before), periodsLeft) > HOPELESS_OVERUSE;
  }
}
