/** A moment of a routing as lines to draw and rows to list. */

import type { TileId } from '../../core/device/site-grid.ts';
import type { NodeId } from '../../core/device/switch-graph.ts';
import type { Placement } from '../../core/netlist/implementation.ts';
import type { NetId } from '../../core/netlist/netlist.ts';
import { nodeTitle } from '../../core/picture/parts.ts';
import type { Picture } from '../../core/picture/picture.ts';
import type { Shape } from '../../core/picture/shapes.ts';
import { NONE } from '../../core/support/id.ts';
import type { RouteHistory } from './route-history.ts';
import { joined, type Lines, linesOf, nodeLine, shapesOf } from './route-lines.ts';
import type { RouteMoment, Turn, Wavefront } from './route-moment.ts';
import type { Hop, Reach } from './search-log.ts';

export type CostLayer = 'overuse' | 'present' | 'history';

/** Lines sorted into `LEVELS` equal parts of a range of values. */
export interface Graded {
  readonly levels: readonly Lines[];
  readonly low: number;
  readonly high: number;
}

export interface HotSpot {
  readonly node: NodeId;
  readonly label: string;
  readonly point: readonly [x: number, y: number];
  readonly nets: readonly NetId[];
  readonly history: number;
}

export interface ListedReach extends Reach {
  readonly label: string;
}

export interface WavefrontPicture extends Omit<Wavefront, 'expanded' | 'queued'> {
  /** Both by the cost so far, on one scale. */
  readonly expanded: Graded;
  readonly queued: Graded;
  readonly expandedCount: number;
  readonly queuedCount: number;
  readonly taken: ListedReach;
  /** The best way to the node just taken. */
  readonly trail: Lines;
  readonly next: readonly ListedReach[];
}

export interface TurnPicture extends Pick<Turn, 'net' | 'phase' | 'searchCount'> {
  readonly route: Lines;
  readonly ripped: Lines;
  readonly wireCount: number;
  readonly rippedWireCount: number;
  readonly sinkTiles: readonly TileId[];
  readonly wavefront: WavefrontPicture | undefined;
}

export interface RoutePicture
  extends Pick<RouteMoment, 'at' | 'iteration' | 'isPolish' | 'presentFactor' | 'users' | 'history'> {
  readonly wires: Lines;
  readonly switches: Lines;
  /** A box in each segment of a channel, whose breadth is its use. */
  readonly bands: Lines;
  /** For each node, one of the nets on it, or NONE. */
  readonly netAt: Int32Array;
  /** In tiles. */
  readonly wirelength: number;
  readonly overusedCount: number;
  readonly hotSpots: readonly HotSpot[];
  /** The layer that was asked for: the nets on a node, the factor for them, or its history. */
  readonly heat: Graded;
  readonly turn: TurnPicture | undefined;
  readonly marked: readonly { readonly net: NetId; readonly lines: Lines }[];
}

interface Scene {
  readonly chip: Picture;
  readonly history: RouteHistory;
  readonly placement: Placement;
}

const LEVELS = 5;
const HOT_SPOTS_LISTED = 10;
const QUEUE_LISTED = 5;

export function pictureRoutes(
  scene: Scene,
  moment: RouteMoment,
  layer: CostLayer,
  marked: readonly NetId[],
): RoutePicture {
  const { chip } = scene;
  const { channels, device } = chip;
  const { congestion } = scene.history.router.nets;
  const { at, iteration, isPolish, presentFactor, users, history, routes, overused } = moment;
  const netAt = new Int32Array(device.graph.routedCount).fill(NONE);
  const driverAt = netAt.slice();
  const lineOf = (node: NodeId): Shape => nodeLine(chip, node, driverAt[node]);
  const listed = new Map(overused.slice(0, HOT_SPOTS_LISTED).map((node): [NodeId, NetId[]] => [node, []]));
  const shapes = routes.map((route) => shapesOf(chip, route));
  const perSegment = new Uint16Array(channels.segmentCount);
  const count = (segment: number): number => perSegment[segment]++;
  routes.forEach((route, net) => {
    for (const { node, driver } of route) {
      if (device.graph.isWire(node)) channels.forSegmentsOf(node, count);
      netAt[node] = net;
      driverAt[node] = driver;
      listed.get(congestion.resourceOf(node))?.push(net);
    }
  });
  const bands = Array.from(perSegment).flatMap((wires, segment) => {
    const half = Math.min(1, wires / channels.tracks) / 2;
    return half > 0 ? channels.band(segment, 0.5 - half, 0.5 + half) : [];
  });
  return {
    ...{ at, iteration, isPolish, presentFactor, users, history, netAt },
    bands: Float32Array.from(bands),
    wirelength: perSegment.reduce((sum, wires) => sum + wires, 0),
    wires: joined(shapes.map((each) => each.wires)),
    switches: joined(shapes.map((each) => each.switches)),
    overusedCount: overused.length,
    hotSpots: Array.from(listed, ([node, nets]) => {
      const [x0, y0, x1, y1] = lineOf(node);
      return {
        node,
        nets,
        label: nodeTitle(chip, node),
        point: [(x0 + x1) / 2, (y0 + y1) / 2],
        history: history[node],
      };
    }),
    heat: heatOf(moment, layer, lineOf),
    turn: moment.turn && pictureTurn(scene, moment.turn, routes[moment.turn.net]),
    marked: marked.map((net) => ({ net, lines: linesOf(chip, routes[net]) })),
  };
}

function heatOf(
  { users, history, presentFactor }: RouteMoment,
  layer: CostLayer,
  lineOf: (node: NodeId) => Shape,
): Graded {
  const valueAt = {
    overuse: (node: NodeId) => (users[node] > 1 ? users[node] : 0),
    present: (node: NodeId) => (users[node] > 0 ? 1 + presentFactor * users[node] : 0),
    history: (node: NodeId) => history[node],
  }[layer];
  const warm: NodeId[] = [];
  for (let node = 0; node < users.length; node++) if (valueAt(node) > 0) warm.push(node);
  return grade(warm, valueAt, lineOf);
}

function pictureTurn(scene: Scene, turn: Turn, route: readonly Hop[]): TurnPicture {
  const { chip, history, placement } = scene;
  const { net, phase, searchCount, ripped, wavefront } = turn;
  const { start, reader } = history.router.nets.sinks;
  const wiresIn = (hops: readonly Hop[]): number => hops.filter(({ node }) => chip.device.graph.isWire(node)).length;
  return {
    ...{ net, phase, searchCount },
    route: linesOf(chip, route),
    ripped: linesOf(chip, ripped),
    wireCount: wiresIn(route),
    rippedWireCount: wiresIn(ripped),
    sinkTiles: Array.from(reader.subarray(start[net], start[net + 1]), (block) => placement.tile[block]),
    wavefront: wavefront && pictureWavefront(scene, wavefront),
  };
}

function pictureWavefront({ chip }: Scene, { expanded, queued, ...search }: Wavefront): WavefrontPicture {
  const next = queued.slice(0, QUEUE_LISTED);
  // An occupied source, or the back of the queue, may cost thousands, which would leave one colour for all the rest.
  const scale = [...expanded.filter(({ driver }) => driver !== NONE), ...next];
  const graded = (reaches: readonly Reach[]): Graded =>
    grade(
      reaches,
      ({ cost }) => cost,
      ({ node, driver }) => nodeLine(chip, node, driver),
      scale.length > 0 ? scale : expanded,
    );
  const listed = (reach: Reach): ListedReach => ({ ...reach, label: nodeTitle(chip, reach.node) });
  const taken = expanded[expanded.length - 1];
  const trail: Hop[] = [taken];
  // A node is taken after its driver.
  for (let step = expanded.length - 2; step >= 0; step--)
    if (expanded[step].node === trail[trail.length - 1].driver) trail.push(expanded[step]);
  return {
    ...search,
    expanded: graded(expanded),
    queued: graded(queued),
    expandedCount: expanded.length,
    queuedCount: queued.length,
    taken: listed(taken),
    trail: linesOf(chip, trail),
    next: next.map(listed),
  };
}

/** The range is that of `scale`, and the outer levels take what lies beyond. One value alone is in the middle level. */
function grade<Item>(
  items: readonly Item[],
  valueAt: (item: Item) => number,
  lineOf: (item: Item) => Shape,
  scale = items,
): Graded {
  const values = scale.map(valueAt);
  const high = values.reduce((a, b) => Math.max(a, b), 0);
  const low = values.reduce((a, b) => Math.min(a, b), high);
  const levels = Array.from({ length: LEVELS }, (): number[] => []);
  for (const item of items) {
    const share = high > low ? (valueAt(item) - low) / (high - low) : 0.5;
    const line = lineOf(item);
    levels[Math.max(0, Math.min(LEVELS - 1, Math.floor(LEVELS * share)))].push(line[0], line[1], line[2], line[3]);
  }
  return { levels: levels.map((level) => Float32Array.from(level)), low, high };
}
