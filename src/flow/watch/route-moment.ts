/** Everything that there is to see of a recorded routing at one of its steps. */

import type { TileId } from '../../core/device/site-grid.ts';
import type { NodeId } from '../../core/device/switch-graph.ts';
import type { NetId } from '../../core/netlist/netlist.ts';
import type { RouteSnapshot } from '../../core/route/router.ts';
import { NONE } from '../../core/support/id.ts';
import type { RouteHistory } from './route-history.ts';
import type { Hop, Reach } from './search-log.ts';
import { hopsOf, type Search, type TurnTrace } from './turn-trace.ts';

export interface Wavefront {
  /** The sink's tile, and which of the turn's searches this is, from 1. */
  readonly tile: TileId;
  readonly number: number;
  readonly criticality: number;
  /** In the order in which they were taken from the queue; the last one just now. */
  readonly expanded: readonly Reach[];
  /** Cheapest first. */
  readonly queued: readonly Reach[];
  /** Whether the last node is the sink's pin. */
  readonly isFound: boolean;
}

export interface Turn {
  readonly net: NetId;
  /** `settled` is the last step; `restored` is that of a polish that found nothing better. */
  readonly phase: 'rip-up' | 'search' | 'settled' | 'restored';
  readonly ripped: readonly Hop[];
  readonly searchCount: number;
  readonly wavefront: Wavefront | undefined;
}

export interface RouteMoment {
  readonly at: number;
  /** From 1; 0 before the first. */
  readonly iteration: number;
  readonly isPolish: boolean;
  /** Undefined at the start, and at the end of an iteration. */
  readonly turn: Turn | undefined;
  /** Each net's route. */
  readonly routes: readonly (readonly Hop[])[];
  /** For each node, the nets on it. A pad's are counted on its input node. */
  readonly users: Int16Array;
  /** A further net would pay `(base + history) * (1 + present-congestion factor * users)` for a node. */
  readonly history: Float64Array;
  readonly presentFactor: number;
  /** The worst first: by users, and then by history. */
  readonly overused: readonly NodeId[];
}

export function routeMoment(history: RouteHistory, step: number): RouteMoment {
  const at = Math.max(0, Math.min(history.steps, step));
  const event = history.eventAt(at);
  const trace = event.net === NONE ? undefined : history.trace(at);
  const { trees, historyCost, presentFactor, state }: RouteSnapshot = trace?.before ?? history.seek(event).snapshot();
  const routes = trees.map(hopsOfKept);
  let turn: Turn | undefined;
  if (trace !== undefined) ({ turn, route: routes[event.net] } = turnAt(trace, event.net, at - event.at));

  const { congestion } = history.router.nets;
  const users = new Int16Array(historyCost.length);
  const overused: NodeId[] = [];
  for (const route of routes) {
    for (const { node } of route)
      if (++users[congestion.resourceOf(node)] === 2) overused.push(congestion.resourceOf(node));
  }
  const grown = historyCost.slice();
  for (let node = 0; node < grown.length; node++) grown[node] -= history.baseCost[node];
  const iteration = state.iteration + (trace === undefined ? 0 : 1);
  return {
    at,
    iteration,
    isPolish: history.samples[iteration - 1]?.isPolish ?? false,
    turn,
    routes,
    users,
    history: grown,
    presentFactor,
    overused: overused.sort((a, b) => users[b] - users[a] || grown[b] - grown[a] || a - b),
  };
}

/** Stored trees never change, and most are the same from one moment to the next. */
const knownHops = new WeakMap<Int32Array, readonly Hop[]>();

function hopsOfKept(tree: Int32Array): readonly Hop[] {
  const hops = knownHops.get(tree) ?? hopsOf(tree);
  knownHops.set(tree, hops);
  return hops;
}

function turnAt(trace: TurnTrace, net: NetId, offset: number): { turn: Turn; route: readonly Hop[] } {
  const { before, kept, searches, after } = trace;
  const keptNodes = new Set(kept.map(({ node }) => node));
  const ripped = hopsOf(before.trees[net]).filter(({ node }) => !keptNodes.has(node));
  const common = { net, ripped, searchCount: searches.length, wavefront: undefined };
  if (offset === 0) return { turn: { ...common, phase: 'rip-up' }, route: kept };
  const route = [...kept];
  let left = offset;
  for (const [index, search] of searches.entries()) {
    if (left >= search.stepCount) route.push(...search.path);
    if (left <= search.stepCount) {
      const wavefront = wavefrontOf(search, index + 1, left, before.historyCost.length);
      return { turn: { ...common, phase: 'search', wavefront }, route };
    }
    left -= search.stepCount;
  }
  const isRestored = after === before.trees[net];
  const turn: Turn = isRestored ? { ...common, phase: 'restored', ripped: [] } : { ...common, phase: 'settled' };
  return { turn, route: hopsOf(after) };
}

function wavefrontOf(search: Search, number: number, count: number, nodeCount: number): Wavefront {
  const { tile, criticality, stepCount, log, path } = search;
  return {
    tile,
    number,
    criticality,
    expanded: log.expanded(count),
    queued: log.queued(count, nodeCount),
    isFound: count === stepCount && path.length > 0,
  };
}
