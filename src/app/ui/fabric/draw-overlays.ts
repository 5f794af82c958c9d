/** What is laid over the fabric, or under it. Each function prepares its shapes once, and returns their drawing. */
import { pinNodes } from '../../../core/bits/follow.ts';
import type { FrameId } from '../../../core/device/bit-layout.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import type { Fabric } from '../../../devices/fabric/fabric.ts';
import { lanePath } from '../../../devices/fabric/pictures/cluster-geometry.ts';
import type { DecodedDesign } from '../../../devices/fabric/pictures/decode-design.ts';
import {
  blockBox,
  centreOf,
  contains,
  MARGIN,
  type Point,
  type Shape,
  switchLine,
  wireLine,
} from '../../../devices/fabric/pictures/geometry.ts';
import type { Route } from '../../../devices/fabric/pictures/nets.ts';
import { segmentAt } from '../../../devices/fabric/pictures/painting.ts';
import { nodeBox } from '../../../devices/fabric/pictures/places.ts';
import { formatCount } from '../../../flow/presentation/figures.ts';
import { largest } from '../heat-map.tsx';
import { type Brush, ramp } from './brush.ts';
import { crossbarWidth, crossbarWiring, linesAlong } from './draw-cluster.ts';
import { band, forSegments, wireWidth } from './draw-routing.ts';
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
export function routeOverlay(fabric: Fabric, { values }: DecodedDesign, route: Route, style: RouteStyle): Overlay {
  const { graph } = fabric;
  const { colour, label, dashed, weight = 1 } = style;
  const multiplexers = route.nodes.filter((node) => node >= graph.nodes.firstWire);
  const driverOf = (node: NodeId): NodeId => graph.driverAt(node, values[node]);
  const outside = [
    ...multiplexers.filter((node) => graph.nodes.isWire(node)).map((node) => wireLine(fabric, node)),
    ...multiplexers.map((node) => switchLine(fabric, driverOf(node), node)),
  ];
  const { lanes, lines, points } = crossbarWiring(fabric, values, route.pins);
  const leaving = new Set(multiplexers.map(driverOf).filter((node) => node < graph.nodes.firstInputPad));
  const inside = [...lanes, ...lines, ...[...leaving].flatMap((node) => linesAlong(lanePath(fabric, node, 'pin')))];
  const drivers = route.nodes.filter((node) => node < graph.nodes.firstWire);
  const readers = [
    ...route.pins.map(({ site }) => graph.nodes.ofElement(site)),
    ...multiplexers.filter((node) => node >= graph.nodes.firstOutputPad),
  ];
  const hops = route.pins.map(({ site, pin }) => [pinNodes(fabric, values, site)[pin], graph.nodes.ofElement(site)]);
  const dashes = dashed ? [5, 3] : [];
  return (brush) => {
    const open = opennessAt(fabric, brush.scale);
    brush.dip(colour).lines(outside, weight * (wireWidth(brush, fabric) + 1.2), dashes);
    for (const [nodes, width] of [
      [drivers, 2.5],
      [readers, 1.2],
    ] as const) {
      for (const node of nodes) {
        const box = nodeBox(fabric, node, open);
        if (!brush.sees(box)) continue;
        if (brush.scale * (box[3] - box[1]) < 3) brush.box(box, width / 3);
        else brush.rounded(box, Math.min(4, brush.scale / 140), 0, weight * width);
      }
    }
    if (open < 1 && brush.scale > LEAST_TILE_PIXELS_FOR_HOPS) {
      brush.dip(colour, 1 - open);
      for (const hop of hops) {
        const [from, to] = hop.map((node) => nodeBox(fabric, node, open));
        if (brush.sees(to)) brush.bow(centreOf(from), centreOf(to), 1.2 * weight);
      }
    }
    if (open > 0) {
      const width = weight * (crossbarWidth(brush, fabric) + 0.8);
      brush.dip(colour, open ** 4).lines(inside, width, dashes);
      for (const point of points) brush.dot(point, width + 1);
    }
    const box = nodeBox(fabric, drivers[0], open);
    if (label !== undefined) brush.tag(label, [centreOf(box)[0], box[1]], colour);
  };
}

/** The connections that begin or end in view, or an even sample of them. */
export function flylineOverlay(fabric: Fabric, { connections }: DecodedDesign, colour: string, only?: NodeId): Overlay {
  const { tileOf } = fabric.graph;
  const all = [...connections.driver.keys()].filter(
    (at) =>
      tileOf[connections.driver[at]] !== tileOf[connections.reader[at]] &&
      (only ?? connections.driver[at]) === connections.driver[at],
  );
  const centres = Array.from({ length: fabric.floorplan.tileCount }, (_, tile) => centreOf(blockBox(fabric, tile)));
  return (brush) => {
    const [x0, y0, x1, y1] = brush.view;
    const isNear = centres.map((centre) => contains([x0 - 0.5, y0 - 0.5, x1 + 0.5, y1 + 0.5], centre));
    const near = all.filter((at) => isNear[tileOf[connections.driver[at]]] || isNear[tileOf[connections.reader[at]]]);
    // A power of two, so that those that are shown stay as others join them.
    const stride = 2 ** Math.max(0, Math.ceil(Math.log2(near.length / MOST_FLYLINES)));
    const open = opennessAt(fabric, brush.scale);
    const pointOf = (node: NodeId): Point => centreOf(nodeBox(fabric, node, open));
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

export function tileHeatOverlay(fabric: Fabric, perTile: ArrayLike<number>): Overlay {
  const most = largest(perTile);
  return (brush) => {
    for (const tile of brush.tilesInView(fabric.floorplan)) {
      if (perTile[tile] === 0) continue;
      const [x0, y0, x1, y1] = blockBox(fabric, tile);
      dipInHeat(brush, perTile[tile] / most);
      brush.box([x0 - MARGIN, y0 - MARGIN, x1 + MARGIN, y1 + MARGIN], -0.5);
    }
  };
}

/** `used` is by `segmentAt`. */
export function channelHeatOverlay(fabric: Fabric, used: ArrayLike<number>, most: number): Overlay {
  return (brush) =>
    forSegments(brush, fabric, (axis, channel, position) => {
      const share = used[segmentAt(fabric.floorplan.grid, axis, channel, position)] / most;
      if (share > 0) dipInHeat(brush, share).box(band(fabric, axis, channel, position, -0.12, 1.12));
    });
}

/** The tiles that a frame runs through, each with the switch box at its upper right, whose bits it holds. */
export function frameBox({ layout, floorplan: { side }, architecture }: Fabric, frame: FrameId): Shape {
  const { column, band } = layout.frames[frame];
  const rows = architecture.frameRows || side;
  const near = 0.8 * MARGIN;
  const within = (at: number): number => Math.min(side - 0.5, Math.max(0.5, at));
  return [
    within(column + near),
    within(side - (band + 1) * rows - MARGIN),
    within(column + 1 + MARGIN),
    within(side - band * rows - near),
  ];
}

/** A frame's tiles, with a mark on each of some of its bits. */
export function frameOverlay(fabric: Fabric, frame: FrameId, bits: readonly Shape[]): Overlay {
  return (brush) => {
    const box = frameBox(fabric, frame);
    brush.dip('accent', 0.08).box(box);
    brush.dip('accent').rounded(box, 3, -1, 1.5);
    for (const bit of bits) {
      if (!brush.sees(bit)) continue;
      const isSmall =
        brush.scale * Math.max(bit[2] - bit[0], bit[3] - bit[1]) < 8 || opennessAt(fabric, brush.scale) < 1;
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
export function ringOverlay(fabric: Fabric, boxAt: (open: number) => Shape): Overlay {
  return (brush) => {
    const box = boxAt(opennessAt(fabric, brush.scale));
    const grow = Math.max(3, 7 - (brush.scale * Math.max(box[2] - box[0], box[3] - box[1])) / 2);
    brush.dip('surface').rounded(box, grow + 1, grow, 4.5);
    brush.dip('selected').rounded(box, grow + 1, grow, 2);
  };
}
