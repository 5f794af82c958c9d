/** The inside of an open block: its crossbar, and each element's name, table and flip-flop. */

import type { SiteId, TileId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { nodeOfSite, sitesOf } from '../../../core/picture/parts.ts';
import type { Picture, ShownDevice } from '../../../core/picture/picture.ts';
import { elementParts, tableBit, tableCells } from '../../../core/picture/places.ts';
import type { Point, Shape } from '../../../core/picture/shapes.ts';
import { NONE } from '../../../core/support/id.ts';
import { type Brush, ramp } from './brush.ts';
import type { Look, ShownDesign } from './look.ts';

export const crossbarWidth = (brush: Brush, { blocks }: Picture): number =>
  Math.min(2.5, Math.max(0.7, 0.2 * brush.scale * blocks.crossbarPitch));

/** What joins pins to the sources that they read: lanes, columns and rows, and the crosspoints. */
export function crossbarWiring(
  { device: { graph }, blocks }: Picture,
  values: Int32Array,
  pins: readonly NodeId[],
): { lanes: Shape[]; lines: Shape[]; points: Point[] } {
  const columns = new Map<NodeId, Shape>();
  const lines: Shape[] = [];
  const points = pins.flatMap((pin): Point[] => {
    const [source, row] = [graph.driverAt(pin, values[pin]), blocks.rowOf(pin)];
    if (row === undefined || source === NONE) return [];
    const [left, y, right] = row;
    const column = blocks.columnOf(source);
    lines.push([column?.[0] ?? left, y, right, y]);
    if (column === undefined) return [];
    const [x, top] = column;
    columns.set(source, [x, top, x, Math.max(columns.get(source)?.[3] ?? 0, y)]);
    return [[x, y]];
  });
  return {
    lanes: [...columns.keys()].flatMap((source) => blocks.laneOf(source, 'column')),
    lines: [...lines, ...columns.values()],
    points,
  };
}

export function drawCrossbar(brush: Brush, { picture, designs }: Look, tile: TileId, open: number): void {
  const { device, blocks } = picture;
  const [sources, pins] = [blocks.sourcesOf(tile), blocks.pinsOf(tile)];
  const outputs = sitesOf(device.floorplan, tile).map((site) => nodeOfSite(device, site));
  const width = crossbarWidth(brush, picture);
  const radius = Math.min(5, 0.4 * brush.scale * blocks.crossbarPitch);
  const opacity = open ** 4;
  brush.dip(designs.length > 0 ? 'slot' : 'kept', opacity);
  brush.lines(
    [...sources.map(blocks.columnOf), ...pins.map(blocks.rowOf)].filter((line) => line !== undefined),
    0.7 * width,
  );
  const outLanes = (among: readonly NodeId[]): Shape[] => among.flatMap((node) => blocks.laneOf(node, 'channel'));
  if (designs.length === 0) {
    brush.lines([...sources.flatMap((node) => blocks.laneOf(node, 'column')), ...outLanes(outputs)], 0.5 * width);
    return;
  }
  const wire = (design: ShownDesign, colour: string, among: readonly NodeId[], isOld = false): void => {
    const { lanes, lines, points } = crossbarWiring(picture, design.values, among);
    if (!isOld) {
      brush.dip(colour, 0.5 * opacity).lines(lanes, 0.6 * width);
      brush.dip(colour, 0.6 * opacity).lines(lines, width);
    }
    brush.dip(colour, opacity);
    for (const point of points) brush.dot(point, radius, isOld ? 1.2 : undefined);
  };
  const [first, last] = [designs[0], designs[designs.length - 1]];
  const changes = (pin: NodeId): boolean => first.values[pin] !== last.values[pin];
  const plain = designs.length > 1 ? 'muted' : last.colour;
  const leaving = outputs.filter((node) => designs.some((design) => reachesChannels(device, design, node)));
  brush.dip(plain, 0.5 * opacity).lines(outLanes(leaving), 0.6 * width);
  wire(
    last,
    plain,
    pins.filter((pin) => !changes(pin) && designs.some(({ source }) => source[pin] !== NONE)),
  );
  wire(last, last.colour, pins.filter(changes));
  wire(first, first.colour, pins.filter(changes), true);
}

const leavers = new WeakMap<Int32Array, Set<number>>();

/** Whether any wire carries an output's signal. */
function reachesChannels({ graph }: ShownDevice, { source }: ShownDesign, output: NodeId): boolean {
  const known = leavers.get(source) ?? new Set(source.subarray(graph.firstWire, graph.firstPin));
  leavers.set(source, known);
  return known.has(output);
}

export function drawElement(brush: Brush, { picture, designs }: Look, site: SiteId, opacity: number): void {
  const { fields, graph } = picture.device;
  const output = graph.outputOf(site);
  const { name, flipFlop } = elementParts(picture.blocks.siteBox(site, 1));
  const isUsed = designs.some(({ source }) => source[output] !== NONE);
  const names = designs.map(({ names, inverted }) =>
    names[output] ? `${inverted[site] ? '¬' : ''}${names[output]}` : '–',
  );
  brush
    .dip(isUsed ? 'text' : 'muted', opacity)
    .text(isUsed ? [...new Set(names)].join(' → ') : picture.words.nodeName(output), name, 'left', 500);

  const one = designs.length === 1 && isUsed ? designs[0].colour : 'kept';
  /** A bit that flips is drawn strong if it rises and pale if it falls. */
  const drawBit = (cell: Shape, bits: readonly number[], words: string): void => {
    const [before = 0, after = before] = bits;
    const pixels = brush.scale * Math.min(cell[2] - cell[0], cell[3] - cell[1]);
    const [fill, ink] =
      before !== after
        ? after
          ? ['flip', 'on-colour']
          : ['flip-wash', 'text']
        : after
          ? [one, one === 'kept' ? 'text' : 'on-colour']
          : ['surface', 'muted'];
    brush.dip(fill, opacity).box(cell, -Math.min(1, pixels / 12));
    if (pixels >= 11) brush.dip(ink, opacity * ramp(pixels, 11, 13)).text(words, cell);
  };
  for (const [address, cell] of tableCells(picture, site).entries()) {
    const { field, bit } = tableBit(picture.device, site, address);
    const bits = designs.map(({ values }) => (values[field] >> bit) & 1);
    const isWide = brush.scale * (cell[2] - cell[0]) > 32;
    drawBit(cell, bits, designs.length === 0 ? String(address) : [...new Set(bits)].slice(isWide ? 0 : -1).join('→'));
  }
  drawBit(
    flipFlop,
    designs.map(({ values }) => values[fields.registeredAt[site]]),
    'FF',
  );
}
