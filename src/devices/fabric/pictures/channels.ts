/** The fabric's channels, segment by segment. */

import type { NodeId } from '../../../core/device/switch-graph.ts';
import { sitesOf } from '../../../core/picture/parts.ts';
import type { Channels } from '../../../core/picture/picture.ts';
import { closest, MARGIN, type Shape, TRACKS, tileRange } from '../../../core/picture/shapes.ts';
import { NONE } from '../../../core/support/id.ts';
import { upTo } from '../../../core/support/up-to.ts';
import type { Fabric } from '../fabric.ts';
import { HORIZONTAL, VERTICAL } from '../wires.ts';
import { switchLine, trackOffset, wireLine } from './geometry.ts';

function segmentAt(grid: number, axis: number, channel: number, position: number): number {
  return (axis * (grid + 1) + channel) * grid + position - 1;
}

/** Visits each channel beside each tile in view. */
function forSegments(
  { floorplan }: Fabric,
  view: Shape,
  visit: (axis: number, channel: number, position: number) => void,
): void {
  const [x0, y0, x1, y1] = tileRange(floorplan, view);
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

/** The part of a segment's breadth between two shares of it. */
function band({ floorplan: { side, grid } }: Fabric, segment: number, from: number, to: number): Shape {
  const [channel, position] = [Math.floor(segment / grid) % (grid + 1), 1 + (segment % grid)];
  const [near, far] = [channel + 1 + TRACKS * (from - 0.5), channel + 1 + TRACKS * (to - 0.5)];
  const [low, high] = [position + MARGIN, position + 1 - MARGIN];
  const isLevel = Math.floor(segment / grid / (grid + 1)) === HORIZONTAL;
  return isLevel ? [low, side - far, high, side - near] : [near, side - high, far, side - low];
}

export function fabricChannels(fabric: Fabric): Channels {
  const { graph, floorplan, architecture } = fabric;
  const { nodes, wires } = graph;
  const { grid, side } = floorplan;
  const tracks = fabric.description.channelWidth;
  return {
    tracks,
    segmentCount: 2 * (grid + 1) * grid,
    beds: upTo(grid + 1).flatMap((channel): Shape[] => {
      const [near, far] = [channel + 1 - TRACKS / 2, channel + 1 + TRACKS / 2];
      const [low, high] = [1 - TRACKS / 2, side - 1 + TRACKS / 2];
      return [
        [low, near, high, far],
        [near, low, far, high],
      ];
    }),
    forSegmentsIn: (view, visit) =>
      forSegments(fabric, view, (axis, channel, position) => visit(segmentAt(grid, axis, channel, position))),
    forSegmentsOf(node, visit) {
      const wire = nodes.wireOf(node);
      const first = segmentAt(grid, wires.axis[wire], wires.channel[wire], wires.low[wire]);
      for (let segment = first; segment < first + graph.span[node]; segment++) visit(segment);
    },
    band: (segment, from, to) => band(fabric, segment, from, to),
    wiresIn(view) {
      const found: NodeId[] = [];
      let lastChannel = Number.NaN;
      forSegments(fabric, view, (axis, channel, position) => {
        const isFirst = lastChannel !== 2 * channel + axis;
        lastChannel = 2 * channel + axis;
        for (const wire of wires.beside(axis, channel, position))
          if (isFirst || wires.low[wire] === position) found.push(nodes.ofWire(wire));
      });
      return found;
    },
    entriesOf: (tile) =>
      floorplan.clusterAt[tile] === NONE
        ? sitesOf(floorplan, tile).map((site) => graph.inputOf(site, 0))
        : upTo(architecture.clusterInputs).map((input) => nodes.ofClusterInput(floorplan.clusterAt[tile], input)),
    linesOf: (node) => (graph.isWire(node) ? [wireLine(fabric, node)] : []),
    directionOf: (node) => wires.direction[node - nodes.firstWire],
    switchLine: (driver, node) => switchLine(fabric, driver, node),
    wireAt([x, y], reach, prefers) {
      const isBesideBlock = (along: number): boolean => Math.abs((along % 1) - 0.5) <= 0.5 - MARGIN;
      const up = side - y;
      const level =
        isBesideBlock(x) || (!isBesideBlock(up) && Math.abs(up - Math.round(up)) < Math.abs(x - Math.round(x)));
      const [along, across] = level ? [x, up] : [up, x];
      const [channel, position] = [Math.round(across) - 1, Math.floor(along)];
      if (channel < 0 || channel > grid || position < 1 || position > grid) return NONE;
      const beside = wires.beside(level ? HORIZONTAL : VERTICAL, channel, position);
      const track = closest(upTo(beside.length), (each) => {
        const gap = Math.abs(channel + 1 + trackOffset(tracks, each) - across);
        return gap < reach && prefers(nodes.ofWire(beside[each])) ? gap - reach : gap;
      });
      return nodes.ofWire(beside[track]);
    },
  };
}
