/** Channels at three depths: as bands whose breadth is their use, as wires, and with the switches between wires. */

import type { NodeId } from '../../../core/device/switch-graph.ts';
import { LEFTOVER, TONES } from '../../../core/picture/painting.ts';
import type { Picture } from '../../../core/picture/picture.ts';
import { type Point, type Shape, TRACKS, tilesIn } from '../../../core/picture/shapes.ts';
import { type Brush, ramp } from './brush.ts';
import type { Look } from './look.ts';

/** Tiles in view times tracks, above which wires are too many for one frame, and too fine to tell apart. */
const MOST_WIRES = 5500;
const MOST_SWITCHES = 2500;
/** Pixels from track to track at which unused wires appear, and at which every switch that could be set does. */
const [UNUSED_WIRE_PITCH, UNSET_SWITCH_PITCH] = [1.6, 3.5];

const trackPitch = (brush: Brush, { channels }: Picture): number => (brush.scale * TRACKS) / channels.tracks;
export const wireWidth = (brush: Brush, picture: Picture): number =>
  Math.min(3, Math.max(0.5, 0.55 * trackPitch(brush, picture)));

export function drawRouting(brush: Brush, look: Look): void {
  const { picture } = look;
  const { channels } = picture;
  const { floorplan } = picture.device;
  const [x0, y0, x1, y1] = brush.view;
  const load = Math.min(floorplan.width, x1 - x0) * Math.min(floorplan.height, y1 - y0) * channels.tracks;
  const detail = ramp(load, 1.25 * MOST_WIRES, MOST_WIRES);
  const unused = detail * ramp(trackPitch(brush, picture), UNUSED_WIRE_PITCH, 1.3 * UNUSED_WIRE_PITCH);
  brush.dip('track', 0.22 * (1 - unused));
  if (unused < 1) for (const bed of channels.beds) if (brush.sees(bed)) brush.box(bed);
  if (detail < 1) drawBands(brush, look, 1 - detail);
  if (detail === 0) return;
  const wires = channels.wiresIn(brush.view);
  const switches = ramp(load, 1.25 * MOST_SWITCHES, MOST_SWITCHES) * ramp(brush.scale, 20, 30);
  const nodes = switches > 0 ? [...wires, ...tilesIn(floorplan, brush.view).flatMap(channels.entriesOf)] : [];
  for (let tone = 0; tone < TONES; tone++) {
    const colour = look.wireColours[tone];
    if (colour === undefined && unused === 0) continue;
    const ofTone = (node: NodeId): boolean => look.painting.toneOf[node] === tone;
    const toned = wires.filter(ofTone);
    brush.dip(colour ?? (look.designs.length > 0 ? 'track' : 'kept'), colour ? detail : unused);
    if (tone === LEFTOVER && unused > 0)
      brush.lines(toned.flatMap(channels.linesOf), wireWidth(brush, picture), [4, 3]);
    else drawWires(brush, picture, toned, colour ? 1 : 0.7);
    if (colour && switches > 0 && look.designs.length > 0)
      drawSwitches(brush, look, nodes.filter(ofTone), colour, switches);
  }
  if (look.designs.length === 0) drawUnsetSwitches(brush, picture, nodes, switches);
}

function drawBands(brush: Brush, { picture: { channels }, painting, wireColours }: Look, opacity: number): void {
  const shown = [...wireColours.keys()].filter((tone) => wireColours[tone] !== undefined);
  for (const tone of shown) {
    brush.dip(wireColours[tone] as string, 0.62 * opacity);
    channels.forSegmentsIn(brush.view, (segment) => {
      const first = TONES * segment;
      const share = painting.perSegment[first + tone] / channels.tracks;
      if (share === 0) return;
      // The tones lie side by side, about the channel's middle.
      let from = 0.5;
      for (const other of shown)
        from += ((other < tone ? 0.5 : -0.5) * painting.perSegment[first + other]) / channels.tracks;
      brush.box(channels.band(segment, from, from + share));
    });
  }
}

/** Once there is room, a single-driver wire gets an arrowhead at its multiplexer. */
function drawWires(brush: Brush, picture: Picture, wires: readonly NodeId[], weight: number): void {
  const width = weight * wireWidth(brush, picture);
  const head = Math.min(5, 0.45 * trackPitch(brush, picture));
  const { pen } = brush;
  for (const node of wires) {
    const lines = picture.channels.linesOf(node);
    for (const each of lines) if (brush.sees(each)) brush.rule(each, width);
    const direction = head < 2.2 ? 0 : picture.channels.directionOf(node);
    if (direction === 0) continue;
    const [line] = lines;
    const [x, y] = direction > 0 ? line : line.slice(2);
    if (!brush.sees([x, y, x, y])) continue;
    const [forX, forY] = line[1] === line[3] ? [direction * head, 0] : [0, -direction * head];
    pen.beginPath();
    pen.moveTo(brush.x(x) + forY, brush.y(y) + forX);
    pen.lineTo(brush.x(x) + 2 * forX, brush.y(y) + 2 * forY);
    pen.lineTo(brush.x(x) - forY, brush.y(y) - forX);
    pen.fill();
  }
}

/** The end of a switch's line that taps a wire, if one does. */
function tapOf({ device: { graph } }: Picture, driver: NodeId, line: Shape): Point {
  return graph.isWire(driver) ? [line[0], line[1]] : [line[2], line[3]];
}

export function drawSwitchLines(
  brush: Brush,
  picture: Picture,
  switches: readonly (readonly [driver: NodeId, node: NodeId])[],
  width: number,
  dashes?: number[],
): void {
  const lines = switches.map(([driver, node]) => picture.channels.switchLine(driver, node));
  brush.lines(lines, width, dashes);
  if (trackPitch(brush, picture) < UNSET_SWITCH_PITCH) return;
  for (const [at, line] of lines.entries()) brush.dot(tapOf(picture, switches[at][0], line), width + 0.7);
}

/** In a difference, a multiplexer that changes has its old switch dashed and its new one solid, in the designs' colours. */
function drawSwitches(
  brush: Brush,
  { picture, designs }: Look,
  nodes: readonly NodeId[],
  colour: string,
  opacity: number,
): void {
  const width = 0.75 * wireWidth(brush, picture);
  const isClose = trackPitch(brush, picture) >= UNSET_SWITCH_PITCH;
  const changes = (node: NodeId): boolean => designs[0].values[node] !== designs[designs.length - 1].values[node];
  const setIn = (values: Int32Array, among: readonly NodeId[]): [NodeId, NodeId][] =>
    among.filter((node) => values[node] > 0).map((node) => [picture.device.graph.driverAt(node, values[node]), node]);
  const changed = isClose ? nodes.filter(changes) : [];
  const plain = isClose ? nodes.filter((node) => !changes(node)) : nodes;
  drawSwitchLines(brush.dip(colour, opacity), picture, setIn(designs[designs.length - 1].values, plain), width);
  for (const [at, design] of designs.entries())
    drawSwitchLines(
      brush.dip(design.colour, opacity),
      picture,
      setIn(design.values, changed),
      width,
      at === 0 ? [4, 3] : [],
    );
}

/** Every switch of an empty fabric: lines in the switch boxes, and dots where a pin's line crosses its tracks. */
function drawUnsetSwitches(brush: Brush, picture: Picture, nodes: readonly NodeId[], opacity: number): void {
  const { graph } = picture.device;
  const pitch = trackPitch(brush, picture);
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
      const line = picture.channels.switchLine(driver, node);
      const isOutput = !graph.isWire(driver);
      if (!brush.sees(line)) continue;
      if (!isOutput && graph.isWire(node)) {
        turns.push(line);
        continue;
      }
      const pin = String(isOutput ? driver : node);
      if (reach(line) > reach(pins.get(pin))) pins.set(pin, line);
      taps.push([tapOf(picture, driver, line), isOutput]);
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
