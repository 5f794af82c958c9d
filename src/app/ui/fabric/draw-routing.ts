/** Channels at three depths: as bands whose breadth is their use, as wires, and with the switches between wires. */

import type { NodeId } from '../../../core/device/switch-graph.ts';
import type { Fabric } from '../../../devices/fabric/fabric.ts';
import {
  MARGIN,
  type Point,
  type Shape,
  switchLine,
  TRACKS,
  wireLine,
} from '../../../devices/fabric/pictures/geometry.ts';
import { LEFTOVER, segmentAt, TONES } from '../../../devices/fabric/pictures/painting.ts';
import { HORIZONTAL, VERTICAL } from '../../../devices/fabric/wires.ts';
import { type Brush, ramp } from './brush.ts';
import type { Look } from './look.ts';

/** Tiles in view times tracks, above which wires are too many for one frame, and too fine to tell apart. */
const MOST_WIRES = 5500;
const MOST_SWITCHES = 2500;
/** Pixels from track to track at which unused wires appear, and at which every switch that could be set does. */
const [UNUSED_WIRE_PITCH, UNSET_SWITCH_PITCH] = [1.6, 3.5];

const trackPitch = (brush: Brush, fabric: Fabric): number => (brush.scale * TRACKS) / fabric.description.channelWidth;
export const wireWidth = (brush: Brush, fabric: Fabric): number =>
  Math.min(3, Math.max(0.5, 0.55 * trackPitch(brush, fabric)));

/** Visits each channel beside each tile in view. */
export function forSegments(
  brush: Brush,
  { floorplan }: Pick<Fabric, 'floorplan'>,
  visit: (axis: number, channel: number, position: number) => void,
): void {
  const [x0, y0, x1, y1] = brush.tileRange(floorplan);
  for (const [axis, first, last, low, high] of [
    [HORIZONTAL, y0, y1, x0, x1],
    [VERTICAL, x0, x1, y0, y1],
  ]) {
    for (let channel = Math.max(0, first - 1); channel <= Math.min(floorplan.grid, last); channel++) {
      for (let position = Math.max(1, low - 1); position <= Math.min(floorplan.grid, high + 1); position++)
        visit(axis, channel, position);
    }
  }
}

/** The part of a channel's breadth between two shares of it, beside one tile. */
export function band(
  { floorplan: { side } }: Pick<Fabric, 'floorplan'>,
  axis: number,
  channel: number,
  position: number,
  from: number,
  to: number,
): Shape {
  const [near, far] = [channel + 1 + TRACKS * (from - 0.5), channel + 1 + TRACKS * (to - 0.5)];
  const [low, high] = [position + MARGIN, position + 1 - MARGIN];
  return axis === HORIZONTAL ? [low, side - far, high, side - near] : [near, side - high, far, side - low];
}

export function drawRouting(brush: Brush, look: Look): void {
  const { fabric } = look;
  const { side } = fabric.floorplan;
  const [x0, y0, x1, y1] = brush.view;
  const load = Math.min(side, x1 - x0) * Math.min(side, y1 - y0) * fabric.description.channelWidth;
  const detail = ramp(load, 1.25 * MOST_WIRES, MOST_WIRES);
  const unused = detail * ramp(trackPitch(brush, fabric), UNUSED_WIRE_PITCH, 1.3 * UNUSED_WIRE_PITCH);
  if (unused < 1) drawBeds(brush, fabric, 1 - unused);
  if (detail < 1) drawBands(brush, look, 1 - detail);
  if (detail === 0) return;
  const wires = wiresInView(brush, fabric);
  const switches = ramp(load, 1.25 * MOST_SWITCHES, MOST_SWITCHES) * ramp(brush.scale, 20, 30);
  const nodes = switches > 0 ? [...wires, ...pinsInView(brush, fabric)] : [];
  for (let tone = 0; tone < TONES; tone++) {
    const colour = look.wireColours[tone];
    if (colour === undefined && unused === 0) continue;
    const ofTone = (node: NodeId): boolean => look.painting.toneOf[node] === tone;
    const toned = wires.filter(ofTone);
    brush.dip(colour ?? (look.designs.length > 0 ? 'track' : 'kept'), colour ? detail : unused);
    if (tone === LEFTOVER && unused > 0)
      brush.lines(
        toned.map((node) => wireLine(fabric, node)),
        wireWidth(brush, fabric),
        [4, 3],
      );
    else drawWires(brush, fabric, toned, colour ? 1 : 0.7);
    if (colour && switches > 0 && look.designs.length > 0)
      drawSwitches(brush, look, nodes.filter(ofTone), colour, switches);
  }
  if (look.designs.length === 0) drawUnsetSwitches(brush, fabric, nodes, switches);
}

function drawBeds(brush: Brush, { floorplan: { grid, side } }: Fabric, opacity: number): void {
  brush.dip('track', 0.22 * opacity);
  for (let channel = 0; channel <= grid; channel++) {
    const [near, far] = [channel + 1 - TRACKS / 2, channel + 1 + TRACKS / 2];
    const [low, high] = [1 - TRACKS / 2, side - 1 + TRACKS / 2];
    for (const bed of [
      [low, near, high, far],
      [near, low, far, high],
    ] as const)
      if (brush.sees(bed)) brush.box(bed);
  }
}

function drawBands(brush: Brush, { fabric, painting, wireColours }: Look, opacity: number): void {
  const { grid, channelWidth } = fabric.description;
  const shown = [...wireColours.keys()].filter((tone) => wireColours[tone] !== undefined);
  for (const tone of shown) {
    brush.dip(wireColours[tone] as string, 0.62 * opacity);
    forSegments(brush, fabric, (axis, channel, position) => {
      const first = TONES * segmentAt(grid, axis, channel, position);
      const share = painting.perSegment[first + tone] / channelWidth;
      if (share === 0) return;
      // The tones lie side by side, about the channel's middle.
      let from = 0.5;
      for (const other of shown)
        from += ((other < tone ? 0.5 : -0.5) * painting.perSegment[first + other]) / channelWidth;
      brush.box(band(fabric, axis, channel, position, from, from + share));
    });
  }
}

function wiresInView(brush: Brush, fabric: Fabric): NodeId[] {
  const { wires, nodes } = fabric.graph;
  const found: NodeId[] = [];
  let lastChannel = Number.NaN;
  forSegments(brush, fabric, (axis, channel, position) => {
    const isFirst = lastChannel !== 2 * channel + axis;
    lastChannel = 2 * channel + axis;
    for (const wire of wires.beside(axis, channel, position))
      if (isFirst || wires.low[wire] === position) found.push(nodes.ofWire(wire));
  });
  return found;
}

/** The cluster inputs and output pads. */
function pinsInView(brush: Brush, { floorplan, graph: { nodes }, architecture }: Fabric): NodeId[] {
  return brush.tilesInView(floorplan).flatMap((tile) => {
    const cluster = floorplan.clusterAt[tile];
    const [first, length] =
      cluster >= 0
        ? [nodes.ofClusterInput(cluster, 0), architecture.clusterInputs]
        : [nodes.ofOutputPad(floorplan.ringPositionAt[tile] * architecture.padsPerTile), floorplan.capacityAt(tile)];
    return Array.from({ length }, (_, pin) => first + pin);
  });
}

/** Once there is room, a single-driver wire gets an arrowhead at its multiplexer. */
function drawWires(brush: Brush, fabric: Fabric, wires: readonly NodeId[], weight: number): void {
  const width = weight * wireWidth(brush, fabric);
  const head = Math.min(5, 0.45 * trackPitch(brush, fabric));
  const { pen } = brush;
  for (const node of wires) {
    const line = wireLine(fabric, node);
    if (!brush.sees(line)) continue;
    brush.rule(line, width);
    const direction = fabric.graph.wires.direction[node - fabric.graph.nodes.firstWire];
    const [x, y] = direction > 0 ? line : line.slice(2);
    if (head < 2.2 || direction === 0 || !brush.sees([x, y, x, y])) continue;
    const [forX, forY] = line[1] === line[3] ? [direction * head, 0] : [0, -direction * head];
    pen.beginPath();
    pen.moveTo(brush.x(x) + forY, brush.y(y) + forX);
    pen.lineTo(brush.x(x) + 2 * forX, brush.y(y) + 2 * forY);
    pen.lineTo(brush.x(x) - forY, brush.y(y) - forX);
    pen.fill();
  }
}

/** The end of a switch's line that taps a wire, if one does. */
function tapOf({ graph: { nodes } }: Fabric, driver: NodeId, line: Shape): Point {
  return nodes.isWire(driver) ? [line[0], line[1]] : [line[2], line[3]];
}

export function drawSwitchLines(
  brush: Brush,
  fabric: Fabric,
  switches: readonly (readonly [driver: NodeId, node: NodeId])[],
  width: number,
  dashes?: number[],
): void {
  const lines = switches.map(([driver, node]) => switchLine(fabric, driver, node));
  brush.lines(lines, width, dashes);
  if (trackPitch(brush, fabric) < UNSET_SWITCH_PITCH) return;
  for (const [at, line] of lines.entries()) brush.dot(tapOf(fabric, switches[at][0], line), width + 0.7);
}

/** In a difference, a multiplexer that changes has its old switch dashed and its new one solid, in the designs' colours. */
function drawSwitches(
  brush: Brush,
  { fabric, designs }: Look,
  nodes: readonly NodeId[],
  colour: string,
  opacity: number,
): void {
  const width = 0.75 * wireWidth(brush, fabric);
  const isClose = trackPitch(brush, fabric) >= UNSET_SWITCH_PITCH;
  const changes = (node: NodeId): boolean => designs[0].values[node] !== designs[designs.length - 1].values[node];
  const setIn = (values: Int32Array, among: readonly NodeId[]): [NodeId, NodeId][] =>
    among.filter((node) => values[node] > 0).map((node) => [fabric.graph.driverAt(node, values[node]), node]);
  const changed = isClose ? nodes.filter(changes) : [];
  const plain = isClose ? nodes.filter((node) => !changes(node)) : nodes;
  drawSwitchLines(brush.dip(colour, opacity), fabric, setIn(designs[designs.length - 1].values, plain), width);
  for (const [at, design] of designs.entries())
    drawSwitchLines(
      brush.dip(design.colour, opacity),
      fabric,
      setIn(design.values, changed),
      width,
      at === 0 ? [4, 3] : [],
    );
}

/** Every switch of an empty fabric: lines in the switch boxes, and dots where a pin's line crosses its tracks. */
function drawUnsetSwitches(brush: Brush, fabric: Fabric, nodes: readonly NodeId[], opacity: number): void {
  const { graph } = fabric;
  const pitch = trackPitch(brush, fabric);
  const shown = opacity * ramp(pitch, 0.75 * UNSET_SWITCH_PITCH, UNSET_SWITCH_PITCH);
  if (shown === 0) return;
  const turns: Shape[] = [];
  const pins = new Map<string, Shape>();
  const taps: [Point, isOutput: boolean][] = [];
  const reach = (line: Shape | undefined): number =>
    line ? Math.abs(line[2] - line[0]) + Math.abs(line[3] - line[1]) : 0;
  for (const node of nodes) {
    for (let select = graph.faninCount(node); select > 0; select--) {
      const driver = graph.driverAt(node, select);
      const line = switchLine(fabric, driver, node);
      const isOutput = !graph.nodes.isWire(driver);
      if (!brush.sees(line)) continue;
      if (!isOutput && graph.nodes.isWire(node)) {
        turns.push(line);
        continue;
      }
      const pin = String(isOutput ? driver : node);
      if (reach(line) > reach(pins.get(pin))) pins.set(pin, line);
      taps.push([tapOf(fabric, driver, line), isOutput]);
    }
  }
  brush.dip('muted', 0.35 * shown).lines(turns, 0.8);
  brush.dip('muted', 0.6 * shown).lines([...pins.values()], 0.8);
  const radius = Math.min(3, 0.36 * pitch);
  brush.dip('net-1', shown);
  for (const [point, isOutput] of taps) if (!isOutput) brush.dot(point, radius);
  brush.dip('net-2', shown);
  for (const [[x, y], isOutput] of taps) if (isOutput) brush.box([x, y, x, y], radius);
}
