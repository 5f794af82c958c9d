/** The inside of an open cluster: its crossbar, and each element's name, table and flip-flop. */

import { TABLE_FIELD_BITS } from '../../../core/device/bit-layout.ts';
import type { ClusterId, SiteId } from '../../../core/device/site-grid.ts';
import { NONE } from '../../../core/support/id.ts';
import type { Fabric } from '../../../devices/fabric/fabric.ts';
import {
  crossbarPitch,
  crosspoint,
  elementParts,
  lanePath,
  pinRow,
  sourceColumn,
  tableCells,
} from '../../../devices/fabric/pictures/cluster-geometry.ts';
import { siteName } from '../../../devices/fabric/pictures/decode-design.ts';
import type { Point, Shape } from '../../../devices/fabric/pictures/geometry.ts';
import type { Route } from '../../../devices/fabric/pictures/nets.ts';
import { type Brush, ramp } from './brush.ts';
import type { Look, ShownDesign } from './look.ts';

export const linesAlong = (path: readonly Point[]): Shape[] =>
  path.slice(1).map((point, at) => [...path[at], ...point]);

export const crossbarWidth = (brush: Brush, { architecture }: Fabric): number =>
  Math.min(2.5, Math.max(0.7, 0.2 * brush.scale * crossbarPitch(architecture)));

/** What joins LUT pins to the cluster inputs and elements that they read: lanes, columns and rows, and the crosspoints. */
export function crossbarWiring(
  fabric: Fabric,
  values: Int32Array,
  pins: Route['pins'],
): { lanes: Shape[]; lines: Shape[]; points: Point[] } {
  const { fields, floorplan } = fabric;
  const lowest = new Map<number, number>();
  const lines: Shape[] = [];
  const points = pins.map(({ site, pin }) => {
    const code = values[fields.crossbar(site, pin)];
    const point = crosspoint(fabric, site, pin, code);
    const source = fields.crossbarSource(floorplan.clusterOfSite(site), code);
    lowest.set(source, Math.max(lowest.get(source) ?? 0, point[1]));
    lines.push([...point, pinRow(fabric, site, pin)[2], point[1]]);
    return point;
  });
  for (const [source, bottom] of lowest) {
    const [x, top] = sourceColumn(fabric, source);
    lines.push([x, top, x, bottom]);
  }
  return {
    lanes: [...lowest.keys()].flatMap((source) => linesAlong(lanePath(fabric, source, 'column'))),
    lines,
    points,
  };
}

export function drawCrossbar(brush: Brush, { fabric, designs }: Look, cluster: ClusterId, open: number): void {
  const { fields, graph, architecture } = fabric;
  const { clusterSize, clusterInputs, lutSize } = architecture;
  const sites = Array.from({ length: clusterSize }, (_, slot) => cluster * clusterSize + slot);
  const pins = sites.flatMap((site) => Array.from({ length: lutSize }, (_, pin) => ({ site, pin })));
  const sources = Array.from({ length: clusterInputs + clusterSize }, (_, at) =>
    fields.crossbarSource(cluster, at + 1),
  );
  const width = crossbarWidth(brush, fabric);
  const radius = Math.min(5, 0.4 * brush.scale * crossbarPitch(architecture));
  const opacity = open ** 4;
  brush.dip(designs.length > 0 ? 'slot' : 'kept', opacity);
  brush.lines(
    [...sources.map((node) => sourceColumn(fabric, node)), ...pins.map(({ site, pin }) => pinRow(fabric, site, pin))],
    0.7 * width,
  );
  const outLanes = (among: readonly SiteId[]): Shape[] =>
    among.flatMap((site) => linesAlong(lanePath(fabric, graph.nodes.ofElement(site), 'pin')));
  if (designs.length === 0) {
    brush.lines(
      [...sources.flatMap((node) => linesAlong(lanePath(fabric, node, 'column'))), ...outLanes(sites)],
      0.5 * width,
    );
    return;
  }
  const wire = (design: ShownDesign, colour: string, among: Route['pins'], isOld = false): void => {
    const set = among.filter(({ site, pin }) => design.values[fields.crossbar(site, pin)] > 0);
    const { lanes, lines, points } = crossbarWiring(fabric, design.values, set);
    if (!isOld) {
      brush.dip(colour, 0.5 * opacity).lines(lanes, 0.6 * width);
      brush.dip(colour, 0.6 * opacity).lines(lines, width);
    }
    brush.dip(colour, opacity);
    for (const point of points) brush.dot(point, radius, isOld ? 1.2 : undefined);
  };
  const [first, last] = [designs[0], designs[designs.length - 1]];
  const changes = ({ site, pin }: Route['pins'][number]): boolean =>
    first.values[fields.crossbar(site, pin)] !== last.values[fields.crossbar(site, pin)];
  const plain = designs.length > 1 ? 'muted' : last.colour;
  const leaving = sites.filter((site) => designs.some((design) => leavesCluster(fabric, design, site)));
  brush.dip(plain, 0.5 * opacity).lines(outLanes(leaving), 0.6 * width);
  wire(
    last,
    plain,
    pins.filter((each) => !changes(each) && designs.some(({ livePins }) => (livePins[each.site] >> each.pin) & 1)),
  );
  wire(last, last.colour, pins.filter(changes));
  wire(first, first.colour, pins.filter(changes), true);
}

const leavers = new WeakMap<Int32Array, Set<number>>();

/** Whether any wire carries an element's signal. */
function leavesCluster({ graph: { nodes } }: Fabric, { source }: ShownDesign, site: SiteId): boolean {
  const known = leavers.get(source) ?? new Set(source.subarray(nodes.firstWire));
  leavers.set(source, known);
  return known.has(site);
}

export function drawElement(brush: Brush, { fabric, designs }: Look, site: SiteId, opacity: number): void {
  const { fields } = fabric;
  const { name, flipFlop } = elementParts(fabric, site);
  const isUsed = designs.some(({ source }) => source[site] !== NONE);
  const names = designs.map(({ names, inverted }) =>
    names[site] ? `${inverted[site] ? '¬' : ''}${names[site]}` : '–',
  );
  brush
    .dip(isUsed ? 'text' : 'muted', opacity)
    .text(isUsed ? [...new Set(names)].join(' → ') : siteName(fabric, site), name, 'left', 500);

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
  for (const [address, cell] of tableCells(fabric, site).entries()) {
    const field = fields.table(site, Math.floor(address / TABLE_FIELD_BITS));
    const bits = designs.map(({ values }) => (values[field] >> (address % TABLE_FIELD_BITS)) & 1);
    const isWide = brush.scale * (cell[2] - cell[0]) > 32;
    drawBit(cell, bits, designs.length === 0 ? String(address) : [...new Set(bits)].slice(isWide ? 0 : -1).join('→'));
  }
  drawBit(
    flipFlop,
    designs.map(({ values }) => values[fields.registered(site)]),
    'FF',
  );
}
