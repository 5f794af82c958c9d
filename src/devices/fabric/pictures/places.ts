/** Ties the parts of a fabric to the picture, both ways: where a part is, and which part is at a point. */

import { TABLE_FIELD_BITS } from '../../../core/device/bit-layout.ts';
import type { TileId } from '../../../core/device/site-grid.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Fabric } from '../fabric.ts';
import { HORIZONTAL, VERTICAL } from '../wires.ts';
import { elementBox, elementParts, pinRow, sourceColumn, tableCells } from './cluster-geometry.ts';
import { type FieldBit, roleOf } from './field-roles.ts';
import {
  blockBox,
  boundsOf,
  centreOf,
  contains,
  MARGIN,
  type Point,
  padAt,
  padBox,
  pinPoint,
  type Shape,
  switchLine,
  trackOffset,
  wireLine,
} from './geometry.ts';

/** `open` is how far clusters are opened, from 0 to 1. */
export function nodeBox(fabric: Fabric, node: NodeId, open = 1): Shape {
  const { nodes } = fabric.graph;
  const pad = padAt(fabric, node);
  if (pad !== undefined) return padBox(fabric, pad);
  if (node < nodes.firstInputPad) return elementBox(fabric, node as number, open);
  if (nodes.isWire(node)) return boundsOf([wireLine(fabric, node)]);
  const pin = pinPoint(fabric, node);
  return [...pin, ...pin];
}

/** The cell, the crossbar's row or the multiplexer that a bit sets. */
export function bitBox(fabric: Fabric, { field, bit }: FieldBit): Shape {
  const role = roleOf(fabric, field);
  const { graph } = fabric;
  switch (role.is) {
    case 'table':
      return tableCells(fabric, role.site)[role.firstAddress + bit];
    case 'crossbar':
      return pinRow(fabric, role.site, role.pin);
    case 'registered':
    case 'start':
      return elementParts(fabric, role.site).flipFlop;
    case 'padDrive':
      return padBox(fabric, role.pad);
    case 'select': {
      if (!graph.nodes.isWire(role.node)) return nodeBox(fabric, role.node);
      const driver = graph.driverAt(role.node, fabric.fields.isOneHot(field) ? bit + 1 : 1);
      const [, , x, y] = switchLine(fabric, driver, role.node);
      return [x, y, x, y];
    }
    default:
      return blockBox(fabric, fabric.fields.tile[field]);
  }
}

export interface Found {
  readonly tile: TileId;
  /** The element, pad, cluster input or wire; NONE between them. */
  readonly node: NodeId;
  /** In an open cluster, a table's cell, or the first bit of a LUT pin's multiplexer. */
  readonly bit?: FieldBit;
}

interface Search {
  /** How far from the point a part may be. */
  readonly reach: number;
  readonly open: number;
  /** Of the wires in reach, these come first. */
  readonly prefers: (node: NodeId) => boolean;
}

export function partAt(fabric: Fabric, point: Point, search: Search): Found | undefined {
  const { floorplan, graph, architecture } = fabric;
  const [tileX, tileY] = [Math.floor(point[0]), Math.floor(floorplan.side - point[1])];
  if (Math.min(tileX, tileY) < 0 || Math.max(tileX, tileY) >= floorplan.side) return undefined;
  const tile = floorplan.tileAt(tileX, tileY);
  if (!contains(blockBox(fabric, tile), point)) return { tile, node: wireAt(fabric, point, search) };
  if (floorplan.clusterAt[tile] !== NONE) return { tile, ...insideCluster(fabric, tile, point, search) };
  const pads = run(floorplan.ringPositionAt[tile] * architecture.padsPerTile, floorplan.capacityAt(tile));
  const pad = closest(pads, (each) => distance(centreOf(padBox(fabric, each)), point));
  return { tile, node: pad === NONE ? NONE : graph.nodes.ofInputPad(pad) };
}

function insideCluster(fabric: Fabric, tile: TileId, point: Point, { open, reach }: Search): Omit<Found, 'tile'> {
  const { floorplan, fields, graph, architecture } = fabric;
  const cluster = floorplan.clusterAt[tile];
  const sites = run(cluster * architecture.clusterSize, architecture.clusterSize);
  const site = closest(sites, (each) => Math.abs(centreOf(elementBox(fabric, each, open))[1] - point[1]));
  const node = graph.nodes.ofElement(site);
  if (open < 1) return { node };
  const inputs = run(graph.nodes.ofClusterInput(cluster, 0), architecture.clusterInputs);
  const input = inputs.find((each) => distance(pinPoint(fabric, each), point) < 2 * reach);
  if (input !== undefined) return { node: input };
  const address = tableCells(fabric, site).findIndex((cell) => contains(cell, point));
  if (address >= 0) {
    return {
      node,
      bit: { field: fields.table(site, Math.floor(address / TABLE_FIELD_BITS)), bit: address % TABLE_FIELD_BITS },
    };
  }
  const [left, top, , bottom] = sourceColumn(fabric, inputs[0]);
  if (!contains([left - reach, top, elementBox(fabric, site)[0], bottom], point)) return { node };
  const pin = closest(run(0, architecture.lutSize), (each) => Math.abs(pinRow(fabric, site, each)[1] - point[1]));
  return { node, bit: { field: fields.crossbar(site, pin), bit: 0 } };
}

function wireAt({ graph, floorplan, description }: Fabric, [x, y]: Point, { reach, prefers }: Search): NodeId {
  const isBesideBlock = (along: number): boolean => Math.abs((along % 1) - 0.5) <= 0.5 - MARGIN;
  const up = floorplan.side - y;
  const level = isBesideBlock(x) || (!isBesideBlock(up) && Math.abs(up - Math.round(up)) < Math.abs(x - Math.round(x)));
  const [along, across] = level ? [x, up] : [up, x];
  const [channel, position] = [Math.round(across) - 1, Math.floor(along)];
  if (channel < 0 || channel > floorplan.grid || position < 1 || position > floorplan.grid) return NONE;
  const wires = graph.wires.beside(level ? HORIZONTAL : VERTICAL, channel, position);
  const track = closest(run(0, wires.length), (each) => {
    const gap = Math.abs(channel + 1 + trackOffset(description.channelWidth, each) - across);
    return gap < reach && prefers(graph.nodes.ofWire(wires[each])) ? gap - reach : gap;
  });
  return graph.nodes.ofWire(wires[track]);
}

const run = (first: number, count: number): number[] => Array.from({ length: count }, (_, offset) => first + offset);
const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
const closest = (ids: readonly number[], gapOf: (id: number) => number): number =>
  ids.reduce((best, id) => (best === NONE || gapOf(id) < gapOf(best) ? id : best), NONE);
