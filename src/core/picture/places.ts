/** Ties the parts of a device to its picture, both ways: where a part is, and which part is at a point. */

import { TABLE_FIELD_BITS, tableField } from '../device/bit-layout.ts';
import type { SiteId, TileId } from '../device/site-grid.ts';
import type { NodeId } from '../device/switch-graph.ts';
import { NONE } from '../support/id.ts';
import { upTo } from '../support/up-to.ts';
import { positionOf } from './bits.ts';
import { elementAt, nodeOfSite, sitesOf } from './parts.ts';
import type { FieldBit, Picture, ShownDevice } from './picture.ts';
import {
  blockBox,
  boundsOf,
  centreOf,
  closest,
  contains,
  distance,
  nearest,
  type Point,
  type Shape,
} from './shapes.ts';

/** The shares of an element's width that its LUT has, and of its height that its name has. */
const [LUT_SHARE, NAME_SHARE] = [0.8, 0.28];

/** The parts of an open element. */
export function elementParts([x0, y0, x1, y1]: Shape): Record<'name' | 'table' | 'flipFlop', Shape> {
  const rim = Math.min(0.006, (y1 - y0) / 16);
  const [split, below] = [x0 + LUT_SHARE * (x1 - x0), y0 + Math.min(0.03, NAME_SHARE * (y1 - y0))];
  const half = Math.min(0.02, (y1 - below - rim) / 2);
  const middle = (below + y1 - rim) / 2;
  return {
    name: [x0 + rim, y0, x1 - rim, below],
    table: [x0 + rim, below, split, y1 - rim],
    flipFlop: [split + 3 * rim, middle - half, x1 - 2 * rim, middle + half],
  };
}

/** The cell of each address of a table, row by row, in the grid that makes them most nearly square. */
export function tableCells({ device, blocks }: Picture, site: SiteId): Shape[] {
  const [x0, y0, x1, y1] = elementParts(blocks.siteBox(site, 1)).table;
  const count = 1 << device.floorplan.technology.lutSize;
  const columns = Math.min(count, 2 ** Math.max(0, Math.round(Math.log2((count * (x1 - x0)) / (y1 - y0)) / 2)));
  const [width, height] = [(x1 - x0) / columns, ((y1 - y0) * columns) / count];
  return Array.from({ length: count }, (_, address) => {
    const [x, y] = [x0 + width * (address % columns), y0 + height * Math.floor(address / columns)];
    return [x, y, x + width, y + height];
  });
}

export function tableBit({ fields }: ShownDevice, site: SiteId, address: number): FieldBit {
  return { field: tableField(fields, site, address), bit: address % TABLE_FIELD_BITS };
}

/** `open` is how far blocks are opened, from 0 to 1. */
export function nodeBox({ device, channels, blocks }: Picture, node: NodeId, open = 1): Shape {
  const site = device.graph.siteOf[node];
  if (site !== NONE) return blocks.siteBox(site, open);
  const lines = channels.linesOf(node);
  if (lines.length > 0) return boundsOf(lines);
  const point = blocks.entryPoint(node);
  return [...point, ...point];
}

/** The cell, the crossbar's row or the multiplexer that a bit sets. */
export function bitBox(picture: Picture, owner: FieldBit): Shape {
  const { device, channels, blocks } = picture;
  const { graph, fields, floorplan } = device;
  const { field, bit } = owner;
  if (field < graph.nodeCount && graph.isWire(field as number)) {
    const wire: NodeId = field as number;
    const select = upTo(graph.faninCount(wire)).findIndex((at) => {
      const { pattern, shift } = graph.typeAt(wire, at + 1);
      return bit >= shift && bit < shift + 31 && (pattern >> (bit - shift)) & 1;
    });
    const [, , x, y] = channels.switchLine(graph.driverAt(wire, 1 + Math.max(0, select)), wire);
    return [x, y, x, y];
  }
  if (field < graph.nodeCount) return blocks.rowOf(field as number) ?? nodeBox(picture, field as number);
  const node = picture.nodeOfField(field);
  const site = elementAt(device, node);
  const address = site === NONE ? NONE : (field - fields.tableAt[site]) * TABLE_FIELD_BITS + bit;
  if (address >= 0 && address < 1 << floorplan.technology.lutSize) return tableCells(picture, site)[address];
  if (site !== NONE) return elementParts(blocks.siteBox(site, 1)).flipFlop;
  return node === NONE ? blockBox(device, picture.tileOfBit(field, positionOf(device, owner))) : nodeBox(picture, node);
}

export interface Found {
  readonly tile: TileId;
  /** A site's output, an entry or a wire; NONE between them. */
  readonly node: NodeId;
  /** In an open block, a table's cell, or the first bit of a pin's multiplexer. */
  readonly bit?: FieldBit;
}

interface Search {
  /** How far from the point a part may be. */
  readonly reach: number;
  readonly open: number;
  /** Of the wires in reach, these come first. */
  readonly prefers: (node: NodeId) => boolean;
}

export function partAt(picture: Picture, point: Point, search: Search): Found | undefined {
  const { floorplan } = picture.device;
  const beyond = Math.max(0, -picture.blocks.crop);
  if (!contains([-beyond, -beyond, floorplan.width + beyond, floorplan.height + beyond], point)) return undefined;
  const within = (at: number, tiles: number): number => Math.min(tiles - 1, Math.max(0, Math.floor(at)));
  const [tileX, tileY] = [within(point[0], floorplan.width), within(floorplan.height - point[1], floorplan.height)];
  const tile = floorplan.tileAt(tileX, tileY);
  return contains(blockBox(picture.device, tile), point)
    ? { tile, ...insideBlock(picture, tile, point, search) }
    : { tile, node: picture.channels.wireAt(point, search.reach, search.prefers) };
}

function insideBlock(picture: Picture, tile: TileId, point: Point, { open, reach }: Search): Omit<Found, 'tile'> {
  const { device, blocks, channels } = picture;
  const { floorplan, graph, fields } = device;
  const gapTo = (shape: Shape): number => distance(nearest(shape, point), point);
  const pins = blocks.pinsOf(tile);
  // A hard block may reach over tiles that have only its pins.
  const sites = [...sitesOf(floorplan, tile), ...pins.map((pin) => graph.siteOf[pin])].filter((each) => each !== NONE);
  const site = closest(sites, (each) => gapTo(blocks.siteBox(each, open)));
  const node = site === NONE ? NONE : nodeOfSite(device, site);
  if (open < 1 || pins.length === 0) return { node };
  const entry = closest(channels.entriesOf(tile), (each) => distance(blocks.entryPoint(each), point));
  if (entry !== NONE && distance(blocks.entryPoint(entry), point) < 2 * reach) return { node: entry };
  const address =
    site < floorplan.siteCount ? tableCells(picture, site).findIndex((cell) => contains(cell, point)) : NONE;
  if (address >= 0) return { node, bit: tableBit(device, site, address) };
  const rowOf = (pin: NodeId): Shape => blocks.rowOf(pin) as Shape;
  const pin = closest(pins, (each) => Math.abs(centreOf(rowOf(each))[1] - point[1]));
  const [left, , right] = rowOf(pin);
  if (point[0] < left - reach || point[0] > right || fields.width[pin] === 0) return { node };
  return { node: picture.nodeOfField(pin as number), bit: { field: pin as number, bit: 0 } };
}
