/** What is laid over a device, or under it. Each function prepares its shapes once, and returns their drawing. */

import type { FrameId } from '../../../core/device/bit-layout.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import type { DecodedDesign, Route } from '../../../core/picture/nets.ts';
import type { Picture } from '../../../core/picture/picture.ts';
import { nodeBox } from '../../../core/picture/places.ts';
import { blockBox, centreOf, contains, MARGIN, type Point, type Shape, tilesIn } from '../../../core/picture/shapes.ts';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { largest } from '../heat-map.tsx';
import { type Brush, ramp } from './brush.ts';
import { crossbarWidth, crossbarWiring } from './draw-cluster.ts';
import { wireWidth } from './draw-routing.ts';
import { opennessAt } from './look.ts';

export type Overlay = (brush: Brush) => void;

/** More flylines than this would hide the chip and stall the page. */
const MOST_FLYLINES = 400;
/** From here until a cluster opens, a bow stands for the way through its crossbar. */
const LEAST_TILE_PIXELS_FOR_HOPS = 50;
/** The least heat must still stand clear of none. */
const LEAST_HEAT = 0.1;

/** Heat steps back once the wires over it can be told apart. */
const dipInHeat = (brush: Brush, share: number): Brush =>
  brush.dip('heat', (LEAST_HEAT + (0.9 - LEAST_HEAT) * share) * (1 - 0.6 * ramp(brush.scale, 60, 300)));

interface RouteStyle {
  readonly colour: string;
  readonly label?: string;
  readonly dashed?: boolean;
  /** Against a net's. */
  readonly weight?: number;
}

/** A net or a path: thicker than any wire, with its name at its driver. */
export function routeOverlay(picture: Picture, { values }: DecodedDesign, route: Route, style: RouteStyle): Overlay {
  const { device, channels, blocks } = picture;
  const { graph } = device;
  const { colour, label, dashed, weight = 1 } = style;
  const { readers } = route;
  const driverOf = (node: NodeId): NodeId => graph.driverAt(node, values[node]);
  const drivers = route.nodes.filter((node) => node < graph.firstWire);
  const pins = route.nodes.filter((node) => blocks.rowOf(node) !== undefined);
  const multiplexers = route.nodes.filter((node) => node >= graph.firstWire && blocks.rowOf(node) === undefined);
  const outside = [
    ...multiplexers.flatMap(channels.linesOf),
    ...multiplexers.map((node) => channels.switchLine(driverOf(node), node)),
  ];
  const { lanes, lines, points } = crossbarWiring(picture, values, pins);
  const leaving = new Set(multiplexers.map(driverOf).filter((node) => node < graph.firstWire));
  const inside = [...lanes, ...lines, ...[...leaving].flatMap((node) => blocks.laneOf(node, 'channel'))];
  const hops = pins.filter((pin) => blocks.columnOf(driverOf(pin))).map((pin) => [driverOf(pin), pin]);
  const dashes = dashed ? [5, 3] : [];
  return (brush) => {
    const open = opennessAt(picture, brush.scale);
    brush.dip(colour).lines(outside, weight * (wireWidth(brush, picture) + 1.2), dashes);
    for (const [nodes, width] of [
      [drivers, 2.5],
      [readers, 1.2],
    ] as const) {
      for (const node of nodes) {
        const box = nodeBox(picture, node, open);
        if (!brush.sees(box)) continue;
        if (brush.scale * (box[3] - box[1]) < 3) brush.box(box, width / 3);
        else brush.rounded(box, Math.min(4, brush.scale / 140), 0, weight * width);
      }
    }
    if (open < 1 && brush.scale > LEAST_TILE_PIXELS_FOR_HOPS) {
      brush.dip(colour, 1 - open);
      for (const hop of hops) {
        const [from, to] = hop.map((node) => nodeBox(picture, node, open));
        if (brush.sees(to)) brush.bow(centreOf(from), centreOf(to), 1.2 * weight);
      }
    }
    if (open > 0) {
      const width = weight * (crossbarWidth(brush, picture) + 0.8);
      brush.dip(colour, open ** 4).lines(inside, width, dashes);
      for (const point of points) brush.dot(point, width + 1);
    }
    const box = nodeBox(picture, drivers[0], open);
    if (label !== undefined) brush.tag(label, [centreOf(box)[0], box[1]], colour);
  };
}

/** The connections that begin or end in view, or an even sample of them. */
export function flylineOverlay(
  picture: Picture,
  { connections }: DecodedDesign,
  colour: string,
  only?: NodeId,
): Overlay {
  const { graph, floorplan } = picture.device;
  const { tileOf } = graph;
  const all = [...connections.driver.keys()].filter(
    (at) =>
      tileOf[connections.driver[at]] !== tileOf[connections.reader[at]] &&
      (only ?? connections.driver[at]) === connections.driver[at],
  );
  const centres = Array.from({ length: floorplan.tileCount }, (_, tile) => centreOf(blockBox({ floorplan }, tile)));
  return (brush) => {
    const [x0, y0, x1, y1] = brush.view;
    const isNear = centres.map((centre) => contains([x0 - 0.5, y0 - 0.5, x1 + 0.5, y1 + 0.5], centre));
    const near = all.filter((at) => isNear[tileOf[connections.driver[at]]] || isNear[tileOf[connections.reader[at]]]);
    // A power of two, so that those that are shown stay as others join them.
    const stride = 2 ** Math.max(0, Math.ceil(Math.log2(near.length / MOST_FLYLINES)));
    const open = opennessAt(picture, brush.scale);
    const pointOf = (node: NodeId): Point => centreOf(nodeBox(picture, node, open));
    brush.dip(colour, only === undefined ? 0.5 : 1);
    for (const at of near) {
      if (at % stride > 0) continue;
      const [x, y] = pointOf(connections.reader[at]);
      brush.bow(pointOf(connections.driver[at]), [x, y], 1 / devicePixelRatio);
      brush.box([x, y, x, y], 1.5);
    }
    if (stride > 1 && only === undefined) brush.tag(`1 flyline in ${formatCount(stride)}`, [x0, y1], 'muted');
  };
}

export function tileHeatOverlay({ device }: Picture, perTile: ArrayLike<number>): Overlay {
  const most = largest(perTile);
  return (brush) => {
    for (const tile of tilesIn(device.floorplan, brush.view)) {
      if (perTile[tile] === 0) continue;
      const [x0, y0, x1, y1] = blockBox(device, tile);
      dipInHeat(brush, perTile[tile] / most);
      brush.box([x0 - MARGIN, y0 - MARGIN, x1 + MARGIN, y1 + MARGIN], -0.5);
    }
  };
}

/** `used` is by segment. */
export function channelHeatOverlay({ channels }: Picture, used: ArrayLike<number>, most: number): Overlay {
  return (brush) =>
    channels.forSegmentsIn(brush.view, (segment) => {
      if (used[segment] > 0) dipInHeat(brush, used[segment] / most).box(channels.band(segment, -0.12, 1.12));
    });
}

/** A frame's tiles, with a mark on each of some of its bits. */
export function frameOverlay(picture: Picture, frame: FrameId, bits: readonly Shape[]): Overlay {
  return (brush) => {
    const box = picture.frames.boxOf(frame);
    brush.dip('accent', 0.08).box(box);
    brush.dip('accent').rounded(box, 3, -1, 1.5);
    for (const bit of bits) {
      if (!brush.sees(bit)) continue;
      const isSmall =
        brush.scale * Math.max(bit[2] - bit[0], bit[3] - bit[1]) < 8 || opennessAt(picture, brush.scale) < 1;
      const radius = Math.min(4, Math.max(1.5, brush.scale / 40));
      if (!isSmall) brush.dip('accent').rounded(bit, 2, 1.5, 2);
      else {
        brush.dip('surface').dot(centreOf(bit), radius + 1);
        brush.dip('accent').dot(centreOf(bit), radius);
      }
    }
  };
}

/** A ring round the part that is selected, large enough to find at any zoom. */
export function ringOverlay(picture: Picture, boxAt: (open: number) => Shape): Overlay {
  return (brush) => {
    const box = boxAt(opennessAt(picture, brush.scale));
    const grow = Math.max(3, 7 - (brush.scale * Math.max(box[2] - box[0], box[3] - box[1])) / 2);
    brush.dip('surface').rounded(box, grow + 1, grow, 4.5);
    brush.dip('selected').rounded(box, grow + 1, grow, 2);
  };
}
