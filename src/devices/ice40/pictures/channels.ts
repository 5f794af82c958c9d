/** The span wires in their channels, and the switches that join them to each other and to the tiles. */

import type { NodeId } from '../../../core/device/switch-graph.ts';
import { positionOf } from '../../../core/picture/bits.ts';
import type { Channels } from '../../../core/picture/picture.ts';
import { closest, distance, MARGIN, nearest, type Point, type Shape, TRACKS } from '../../../core/picture/shapes.ts';
import { membersOf } from '../../../core/support/groups.ts';
import { upTo } from '../../../core/support/up-to.ts';
import type { Ice40Blocks } from './blocks.ts';
import { type Drawn, tileAtBit } from './drawn.ts';
import { acrossOf, LEVEL, type Run, runsOf, segmentAt, UPRIGHT } from './tracks.ts';

/** A wire stops this short of the far edges of its end tiles. Switches between wires lie this far into a tile. */
const [END_GAP, SWITCH_INSET] = [0.1, 0.2];
/** The stub that stands for a global net, which reaches every tile. */
const STUB = 0.012;

export function ice40Channels(drawn: Drawn, blocks: Ice40Blocks): Channels {
  const { chipdb, device, plan, wireOfNode, nodeOfWire, wiresBySegment } = drawn;
  const { graph, floorplan } = device;
  const globals = new Set(chipdb.globals.map(({ wire }) => nodeOfWire[wire]));
  const { width, height } = floorplan;
  const runs = (node: NodeId): Run[] =>
    node >= graph.firstWire && wireOfNode[node] >= 0 ? runsOf(plan, wireOfNode[node]) : [];
  const lineOf = (run: Run): Shape => {
    const [across, low, high] = [acrossOf(plan, run), run.low + END_GAP, run.high + 1 - END_GAP];
    return run.axis === LEVEL ? [low, across, high, across] : [across, high, across, low];
  };
  const linesOf = (node: NodeId): Shape[] => {
    const lines = runs(node).map(lineOf);
    if (lines.length < 2) return lines;
    // Round a corner, the two meet.
    const [[x0, y, x1], [x, y0, , y1]] = lines;
    return [
      [Math.min(x, x0), y, Math.max(x, x1), y],
      [x, Math.max(y, y0), x, Math.min(y, y1)],
    ];
  };
  const nearestOn = (lines: readonly Shape[], point: Point): Point =>
    lines
      .map((line) => nearest(line, point))
      .reduce((best, each) => (distance(each, point) < distance(best, point) ? each : best));
  const forSegmentsIn = (view: Shape, visit: (segment: number) => void): void => {
    const [x0, y0, x1, y1] = view.map(Math.floor);
    for (let x = Math.max(0, x0); x <= Math.min(width, x1 + 1); x++) {
      for (let row = Math.max(0, y0); row <= Math.min(height, y1 + 1); row++) {
        visit(segmentAt(height, LEVEL, row, x));
        visit(segmentAt(height, UPRIGHT, x, row));
      }
    }
  };
  const wiresBeside = (segment: number): Int32Array => membersOf(wiresBySegment, segment);
  const bed = (axis: number, channel: number, length: number): Shape => {
    const [near, far] = [channel - TRACKS / 2, channel + TRACKS / 2];
    return axis === LEVEL
      ? [-TRACKS / 2, near, length + TRACKS / 2, far]
      : [near, -TRACKS / 2, far, length + TRACKS / 2];
  };
  return {
    tracks: plan.tracks,
    segmentCount: wiresBySegment.start.length - 1,
    beds: [
      ...upTo(height + 1).map((row) => bed(LEVEL, row, width)),
      ...upTo(width + 1).map((x) => bed(UPRIGHT, x, height)),
    ],
    forSegmentsIn,
    forSegmentsOf(node, visit) {
      for (const { axis, channel, low, high } of runs(node))
        for (let along = low; along <= high; along++) visit(segmentAt(height, axis, channel, along));
    },
    band(segment, from, to) {
      const [x, row] = [Math.floor((segment >> 1) / (height + 1)), (segment >> 1) % (height + 1)];
      const [near, far] = [TRACKS * (from - 0.5), TRACKS * (to - 0.5)];
      return segment % 2 === LEVEL
        ? [x + MARGIN, row + near, x + 1 - MARGIN, row + far]
        : [x + near, row + MARGIN, x + far, row + 1 - MARGIN];
    },
    wiresIn(view) {
      const found = new Set<NodeId>();
      forSegmentsIn(view, (segment) => {
        for (const node of wiresBeside(segment)) found.add(node);
      });
      return [...found];
    },
    entriesOf: blocks.sourcesOf,
    linesOf,
    directionOf: () => 0,
    switchLine(driver, node) {
      const [from, to] = [linesOf(driver), linesOf(node)];
      const entry = globals.has(node) ? blocks.exitPoint(driver) : blocks.entryPoint(node);
      if (globals.has(driver) || globals.has(node)) return [entry[0] - STUB, entry[1] - STUB, ...entry];
      const exit = driver < graph.firstWire ? blocks.exitPoint(driver) : blocks.entryPoint(driver);
      if (to.length === 0) return [...(from.length === 0 ? exit : nearestOn(from, entry)), ...entry];
      if (from.length === 0) return [...exit, ...nearestOn(to, exit)];
      const { shift } = graph.typeAt(node, graph.selectOf(node, driver));
      const tile = tileAtBit(chipdb.die, positionOf(device, { field: node as number, bit: shift }));
      const inside: Point = [floorplan.tileX[tile] + SWITCH_INSET, height - 1 - floorplan.tileY[tile] + SWITCH_INSET];
      return [...nearestOn(from, inside), ...nearestOn(to, inside)];
    },
    wireAt(point, reach, prefers) {
      const [x, y] = nearest([0, 0, width - END_GAP, height - END_GAP], point);
      const near = [
        ...wiresBeside(segmentAt(height, LEVEL, Math.round(y), Math.floor(x))),
        ...wiresBeside(segmentAt(height, UPRIGHT, Math.round(x), Math.floor(y))),
        ...blocks.sourcesOf(floorplan.tileAt(Math.floor(x), height - 1 - Math.floor(y))),
      ];
      return closest(near, (node) => {
        const lines = linesOf(node);
        const gap = distance(lines.length > 0 ? nearestOn(lines, point) : blocks.entryPoint(node), point);
        return gap < reach && prefers(node) ? gap - reach : gap;
      });
    },
  };
}
