/**
 * A routing that has been run to its end once, and can be returned to at any step. A net's turn is a step that
 * rips it up, one for each node that its searches take from the queue, and one that settles it. The end of an
 * iteration is a step too.
 */
import type { NetId } from '../../core/netlist/netlist.ts';
import type { Router, RouteSnapshot, RouteState } from '../../core/route/router.ts';
import { NONE } from '../../core/support/id.ts';
import { bytesIn, CHECKPOINT_BUDGET_BYTES, Checkpoints, lastAtOrBefore } from './checkpoints.ts';
import { type TurnTrace, traceTurn } from './turn-trace.ts';

export type RouteUnit = 'expansion' | 'net' | 'iteration';

/** The turn of a net that had work to do; or, with no net, the start or the end of an iteration. */
export interface RouteEvent {
  /** Its first and last step. */
  readonly at: number;
  readonly last: number;
  readonly net: NetId;
  /** The calls of `Router.step` before it. */
  readonly calls: number;
}

/** One iteration, and the state at its end. */
export interface IterationSample {
  readonly at: number;
  readonly iteration: number;
  readonly isPolish: boolean;
  readonly presentFactor: number;
  readonly netsRerouted: number;
  readonly overused: number;
  readonly criticalPathNs: number;
}

/** Some tens of milliseconds of replay. */
const STEPS_BETWEEN_CHECKPOINTS = 1 << 15;
/** A large net's turn in a crowded fabric has millions of steps, so only the searches that begin this soon are kept. */
const DETAILED_STEPS = 2000;

export class RouteHistory {
  readonly router: Router;
  readonly steps: number;
  readonly outcome: RouteState['status'];
  readonly samples: IterationSample[] = [];
  /** What each node costs with no history. */
  readonly baseCost: Float64Array;
  private readonly events: RouteEvent[] = [{ at: 0, last: 0, net: NONE, calls: 0 }];
  private readonly checkpoints: Checkpoints<{ readonly calls: number; readonly snapshot: RouteSnapshot }>;
  private calls = 0;
  /** The first step of each search. */
  private readonly searches: { readonly at: number }[] = [];
  private traced: { event: RouteEvent; isDetailed(stepsBefore: number): boolean; trace: TurnTrace } | undefined;

  /** `router` has not begun. */
  constructor(router: Router, onProgress?: (sample: IterationSample) => void, budgetBytes = CHECKPOINT_BUDGET_BYTES) {
    const { state, nets, order } = router;
    this.router = router;
    this.baseCost = nets.congestion.historyCost.slice();
    this.checkpoints = new Checkpoints(STEPS_BETWEEN_CHECKPOINTS, budgetBytes);
    let steps = 0;
    let taken = 0;
    let netsRerouted = 0;
    const count = (): void => void taken++;
    nets.search.watcher = {
      begin: () => void this.searches.push({ at: steps + 2 + taken }),
      expanded: count,
      found: count,
    };
    while (state.status === 'routing') {
      const { calls } = this;
      if (steps >= this.checkpoints.due()) this.checkpoints.add(steps, { calls, snapshot: router.snapshot() });
      const { iteration, turn, polishesLeft } = state;
      const { presentFactor } = nets.congestion;
      taken = 0;
      this.call();
      if (taken > 0) {
        this.events.push({ at: steps + 1, last: steps + taken + 2, net: order[turn], calls });
        steps += taken + 2;
        netsRerouted++;
      }
      if (state.iteration === iteration) continue;
      this.events.push({ at: ++steps, last: steps, net: NONE, calls: this.calls });
      const outcome = { overused: state.overuse[state.overuse.length - 1], criticalPathNs: router.criticalPathNs() };
      const sample = { at: steps, iteration: iteration + 1, isPolish: polishesLeft > 0, presentFactor, netsRerouted };
      this.samples.push({ ...sample, ...outcome });
      onProgress?.({ ...sample, ...outcome });
      netsRerouted = 0;
    }
    nets.search.watcher = undefined;
    this.steps = steps;
    this.outcome = state.status;
  }

  get bytes(): number {
    return this.checkpoints.bytes + bytesIn(this.events) + bytesIn(this.searches);
  }

  /** A step in the middle of each of the `count` longest searches. */
  longestSearches(count: number): number[] {
    return this.searches
      .map(({ at }, index) => ({ at, length: (this.searches[index + 1]?.at ?? this.steps) - at }))
      .sort((a, b) => b.length - a.length)
      .slice(0, count)
      .map(({ at, length }) => at + (length >> 1));
  }

  eventAt(at: number): RouteEvent {
    return this.events[Math.max(0, lastAtOrBefore(this.events, at))];
  }

  /** Puts the router where it was before a net's turn, or after an iteration. */
  seek({ at, calls }: RouteEvent): Router {
    const { state: checkpoint } = this.checkpoints.before(Math.max(0, at - 1));
    if (this.calls > calls || this.calls < checkpoint.calls) {
      this.router.restore(checkpoint.snapshot);
      this.calls = checkpoint.calls;
    }
    while (this.calls < calls) this.call();
    return this.router;
  }

  /**
   * Replays under watch the turn that step `at` is in, with that step's search in detail. The latest is kept, since
   * steps through one turn ask for it again and again.
   */
  trace(at: number): TurnTrace {
    const event = this.eventAt(at);
    const from = this.searches[lastAtOrBefore(this.searches, Math.max(at, event.at + 1))].at - event.at - 1;
    if (this.traced?.event !== event || !this.traced.isDetailed(from)) {
      const isDetailed = (stepsBefore: number): boolean => stepsBefore >= from && stepsBefore < from + DETAILED_STEPS;
      this.traced = { event, isDetailed, trace: traceTurn(this.seek(event), isDetailed) };
      this.calls++;
    }
    return this.traced.trace;
  }

  /** Where `count` steps of a unit land; it is negative for steps back. A net's step ends its turn. */
  step(from: number, unit: RouteUnit, count: number): number {
    if (unit === 'expansion') return Math.max(0, Math.min(this.steps, from + count));
    const stops = unit === 'net' ? this.events.map(({ last }) => ({ at: last })) : this.samples;
    const index = count > 0 ? lastAtOrBefore(stops, from) + count : lastAtOrBefore(stops, from - 1) + count + 1;
    return index < 0 ? 0 : (stops[index]?.at ?? this.steps);
  }

  /** The step at which a net is next ripped up, or last was; undefined if there is none in that direction. */
  turnOf(net: NetId, from: number, direction: 1 | -1): number | undefined {
    const turns = this.events.filter((event) => event.net === net && direction * (event.at - from) > 0);
    return turns.at(direction > 0 ? 0 : -1)?.at;
  }

  private call(): void {
    this.router.step();
    this.calls++;
  }
}
