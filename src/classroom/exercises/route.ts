/** Route one net on a fabric's routing graph, around the wires that other nets hold and those that history made dear. */

import type { Random } from '../../core/support/random.ts';
import { upTo } from '../../core/support/up-to.ts';
import { nodeName, placeOfWire } from '../../devices/fabric/node-names.ts';
import { PRESETS } from '../../devices/fabric/presets.ts';
import { RoutingGraph } from '../../devices/fabric/routing-graph.ts';
import { type Attempt, type Exercise, type Hint, leastBy, type Puzzle, strangeOrRepeated, sum } from './exercise.ts';

export const ROUTE_FABRIC = { architecture: PRESETS.classic, grid: 4, channelWidth: 3 };
const OTHER_NETS = 9;
const HOT_SPOTS = 2;
/** What a hot spot adds to the wires at its switch box. It falls by one for each tile further off. */
const HEAT = 3;
/** The least distance from the source to the sink, in tiles. */
const LEAST_DISTANCE = 4;
/** More than any route costs, so that a search counts wires first. */
const PER_WIRE = 1000;

export interface RouteWire {
  readonly name: string;
  readonly isVertical: boolean;
  readonly channel: number;
  readonly position: number;
  readonly track: number;
  readonly cost: number;
  /** The wires that it can drive. */
  readonly next: readonly number[];
}

/** A tile, and the wires that its pins reach. */
export interface Terminal {
  readonly x: number;
  readonly y: number;
  readonly wires: readonly number[];
}

/** An attempt lists wires, from the source on. */
export interface RoutePuzzle extends Puzzle {
  readonly kind: 'route';
  readonly wires: readonly RouteWire[];
  /** The routes of the nets that are there already. */
  readonly others: readonly (readonly number[])[];
  readonly source: Terminal;
  readonly sink: Terminal;
}

interface Route {
  readonly cost: number;
  readonly wires: number[];
}

/** Dijkstra's search, with the lowest wire first among equals. A wire of infinite cost is never taken. */
function cheapestRoute(
  wires: readonly RouteWire[],
  from: readonly number[],
  to: readonly number[],
  costOf: (wire: number) => number,
): Route | undefined {
  const open = new Map(from.map((wire) => [wire, { cost: costOf(wire), wires: [wire] }]));
  const seen = new Set(from);
  while (open.size > 0) {
    const [wire, route] = leastBy([...open], ([each, { cost }]) => cost * wires.length + each);
    if (route.cost === Infinity) break;
    if (to.includes(wire)) return route;
    open.delete(wire);
    // Costs lie on wires and not on switches, so the first way to a wire is the cheapest.
    for (const next of wires[wire].next) {
      if (!seen.has(next)) open.set(next, { cost: route.cost + costOf(next), wires: [...route.wires, next] });
      seen.add(next);
    }
  }
  return undefined;
}

function drawWires(random: Random, graph: RoutingGraph): RouteWire[] {
  const spots = upTo(HOT_SPOTS).map(() => [0, 1].map(() => 1 + random.below(ROUTE_FABRIC.grid - 1)));
  return graph.allWires().map((node) => {
    const { isVertical, channel, position, track } = placeOfWire(graph, node);
    const [x, y] = isVertical ? [channel, position - 0.5] : [position - 0.5, channel];
    const distance = Math.min(...spots.map((spot) => Math.abs(spot[0] - x) + Math.abs(spot[1] - y) - 0.5));
    return {
      name: nodeName(graph, node),
      isVertical,
      channel,
      position,
      track,
      cost: 1 + Math.max(0, HEAT - distance) + random.below(2),
      // Every switch works both ways, so a wire drives those that drive it.
      next: wiresInto(graph, node),
    };
  });
}

function wiresInto(graph: RoutingGraph, node: number): number[] {
  const drivers = upTo(graph.faninCount(node)).map((input) => graph.driverAt(node, input + 1));
  return drivers.flatMap((driver) => (graph.isWire(driver) ? driver - graph.firstWire : [])).sort((a, b) => a - b);
}

function terminal(graph: RoutingGraph, cluster: number, role: 'source' | 'sink'): Terminal {
  const { floorplan } = graph;
  const tile = floorplan.tileOfCluster[cluster];
  const output = graph.outputOf(floorplan.siteAt(tile, 0));
  const wires =
    role === 'source'
      ? graph.allWires().flatMap((node, wire) => (graph.selectOf(node, output) > 0 ? wire : []))
      : upTo(floorplan.architecture.clusterInputs).flatMap((pin) => wiresInto(graph, graph.clusterInput(tile, pin)));
  return { x: floorplan.tileX[tile], y: floorplan.tileY[tile], wires: wires.sort((a, b) => a - b) };
}

function legalCosts({ wires, others }: Pick<RoutePuzzle, 'wires' | 'others'>): (wire: number) => number {
  const taken = new Set(others.flat());
  return (wire) => (taken.has(wire) ? Infinity : wires[wire].cost);
}

let sharedGraph: RoutingGraph | undefined;

function draw(random: Random): RoutePuzzle | undefined {
  sharedGraph ??= new RoutingGraph(ROUTE_FABRIC);
  const graph = sharedGraph;
  const [drivers, readers] = [0, 1].map(() => random.shuffle(upTo(graph.floorplan.clusterCount)));
  const [source, sink] = [terminal(graph, drivers[0], 'source'), terminal(graph, readers[0], 'sink')];
  if (Math.abs(source.x - sink.x) + Math.abs(source.y - sink.y) < LEAST_DISTANCE) return undefined;
  const wires = drawWires(random, graph);
  const others: number[][] = [];
  for (let net = 1; net <= OTHER_NETS; net++) {
    const [from, to] = [terminal(graph, drivers[net], 'source'), terminal(graph, readers[net], 'sink')];
    const route = cheapestRoute(wires, from.wires, to.wires, legalCosts({ wires, others }));
    if (route !== undefined && drivers[net] !== readers[net]) others.push(route.wires);
  }
  const costOf = legalCosts({ wires, others });
  const search = (price: (wire: number) => number) => cheapestRoute(wires, source.wires, sink.wires, price);
  const [best, shortest, trespassing] = [
    search(costOf),
    search((wire) => PER_WIRE + costOf(wire)),
    search((wire) => wires[wire].cost),
  ];
  if (best === undefined || shortest === undefined || trespassing === undefined) return undefined;
  // Both kinds of congestion must matter: a detour pays, and other nets are in the way.
  if (shortest.cost % PER_WIRE === best.cost || trespassing.cost === best.cost) return undefined;
  const solution = best.wires.map((wire) => wires[wire].name);
  return { kind: 'route', wires, others, source, sink, start: [], target: best.cost, solution };
}

export function wiresOf({ wires }: RoutePuzzle, attempt: Attempt): number[] {
  return attempt.map((name) => wires.findIndex((wire) => wire.name === name));
}

/** The wires that the first `count` of a route can go on to. */
export function wiresAfter({ wires, source }: RoutePuzzle, route: readonly number[], count = route.length): number[] {
  return (count === 0 ? source.wires : wires[route[count - 1]].next).filter(
    (wire) => !route.slice(0, count).includes(wire),
  );
}

/** The cheapest legal route that begins with the first `count` wires of a route. */
function bestFrom(puzzle: RoutePuzzle, route: readonly number[], count: number): Route | undefined {
  const costOf = legalCosts(puzzle);
  const kept = route.slice(0, count);
  const spent = sum(kept.map(costOf));
  if (spent === Infinity) return undefined;
  if (puzzle.sink.wires.includes(kept[count - 1])) return { cost: spent, wires: kept };
  const rest = cheapestRoute(puzzle.wires, wiresAfter(puzzle, route, count), puzzle.sink.wires, (wire) =>
    kept.includes(wire) ? Infinity : costOf(wire),
  );
  return rest && { cost: spent + rest.cost, wires: [...kept, ...rest.wires] };
}

function hints(puzzle: RoutePuzzle, attempt: Attempt): Hint[] {
  const { wires, target } = puzzle;
  const route = wiresOf(puzzle, attempt);
  const ways = upTo(route.length + 1).map((count) => bestFrom(puzzle, route, count));
  const good = ways.map((way) => way?.cost).lastIndexOf(target);
  const best = (ways[good] as Route).wires;
  const onward = ways[route.length];
  const next = wires[best[good]];
  let outlook = `Going on from here, the best that you can do is ${onward?.cost}.`;
  if (onward === undefined) outlook = 'No legal route begins like yours. Go back.';
  else if (good === route.length) outlook = `A cheapest route has ${best.length} wires, so it is not the shortest.`;
  else if (onward.wires.length === route.length) outlook = `A route of ${best.length} wires costs less than yours.`;
  const hint = (text: string, marks: Attempt = []): Hint => ({ text, marks });
  const turn =
    good === route.length
      ? hint(good === 0 ? 'A route stays on the track that it starts on: compare all three.' : 'All is well so far.')
      : hint(`Your route leaves every cheapest one at its wire ${good + 1}, ${attempt[good]}.`, [attempt[good]]);
  const step =
    next === undefined
      ? hint(`Stop at wire ${good}: it is beside the sink.`, [attempt[good - 1]])
      : hint(`As wire ${good + 1}, take ${next.name}.`, [next.name]);
  return [hint(outlook), turn, step];
}

export const ROUTE: Exercise<RoutePuzzle> = {
  unit: 'wire cost',
  draw,
  statement: ({ wires, others, source, sink }) => [
    wires.map(({ name, cost, next }) => [name, cost, next]),
    others,
    source.wires,
    sink.wires,
  ],
  misfit(puzzle, attempt) {
    const names = puzzle.wires.map(({ name }) => name);
    const problem = strangeOrRepeated(attempt, names, 'wire');
    if (problem !== undefined) return problem;
    const route = wiresOf(puzzle, attempt);
    const gap = route.findIndex((wire, count) => !wiresAfter(puzzle, route, count).includes(wire));
    return gap < 0 ? undefined : `No switch leads from ${attempt[gap - 1] ?? 'the source'} to ${attempt[gap]}.`;
  },
  judge(puzzle, attempt) {
    const route = wiresOf(puzzle, attempt);
    const score = sum(route.map((wire) => puzzle.wires[wire].cost));
    const shared = route.findIndex((wire) => puzzle.others.some((other) => other.includes(wire)));
    if (shared >= 0) {
      const reason = `Wire ${shared + 1}, ${attempt[shared]}, already carries another net: the two would be shorted.`;
      return { outcome: 'illegal', score, reason };
    }
    if (!puzzle.sink.wires.includes(route[route.length - 1])) {
      return { outcome: 'illegal', score, reason: 'The route does not end on a wire beside the sink.' };
    }
    return score === puzzle.target
      ? { outcome: 'correct', score, reason: `The route costs ${score}. No legal route costs less.` }
      : { outcome: 'wrong', score, reason: `The route is legal and costs ${score}, but one costs ${puzzle.target}.` };
  },
  hints,
};
