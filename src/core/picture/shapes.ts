/** The shapes of a device's picture. The unit is one tile, and Y points down, as on a screen. */
import type { SiteGrid, TileId } from '../device/site-grid.ts';
import { NONE } from '../support/id.ts';

/** Two corners: a box, or a line from the first to the second. */
export type Shape = readonly [x0: number, y0: number, x1: number, y1: number];
export type Point = readonly [x: number, y: number];

/** The side of a tile's block. The rest of the tile is its channels. */
export const BLOCK = 0.56;
export const MARGIN = (1 - BLOCK) / 2;
/** The breadth of a channel's tracks. */
export const TRACKS = 0.34;

export function blockBox({ floorplan }: { floorplan: SiteGrid }, tile: TileId): Shape {
  const x = floorplan.tileX[tile] + MARGIN;
  const y = floorplan.height - 1 - floorplan.tileY[tile] + MARGIN;
  return [x, y, x + BLOCK, y + BLOCK];
}

/** The least and greatest `tileX` and `tileY` in a box. */
export function tileRange({ width, height }: SiteGrid, [x0, y0, x1, y1]: Shape): Shape {
  const first = (at: number): number => Math.max(0, Math.floor(at));
  return [
    first(x0),
    first(height - y1),
    Math.min(width - 1, Math.floor(x1)),
    Math.min(height - 1, Math.floor(height - y0)),
  ];
}

export function tilesIn(floorplan: SiteGrid, box: Shape): TileId[] {
  const [x0, y0, x1, y1] = tileRange(floorplan, box);
  const tiles: TileId[] = [];
  for (let x = x0; x <= x1; x++) for (let y = y0; y <= y1; y++) tiles.push(floorplan.tileAt(x, y));
  return tiles;
}

/** The point of a box, or of a level or upright line, that is nearest to another. */
export function nearest([x0, y0, x1, y1]: Shape, [x, y]: Point): Point {
  const between = (a: number, b: number, value: number): number =>
    Math.min(Math.max(a, b), Math.max(Math.min(a, b), value));
  return [between(x0, x1, x), between(y0, y1, y)];
}

export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** NONE if there are no ids. */
export const closest = (ids: readonly number[], gapOf: (id: number) => number): number =>
  ids.reduce((best, id) => (best === NONE || gapOf(id) < gapOf(best) ? id : best), NONE);

export function centreOf([x0, y0, x1, y1]: Shape): Point {
  return [(x0 + x1) / 2, (y0 + y1) / 2];
}

export function contains([x0, y0, x1, y1]: Shape, [x, y]: Point): boolean {
  return x >= x0 && x <= x1 && y >= y0 && y <= y1;
}

export const linesAlong = (path: readonly Point[]): Shape[] =>
  path.slice(1).map((point, at) => [...path[at], ...point]);

/** The least box that holds all the shapes. */
export function boundsOf(shapes: Iterable<Shape>): Shape {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x0, y0, x1, y1] of shapes) {
    [left, top] = [Math.min(left, x0, x1), Math.min(top, y0, y1)];
    [right, bottom] = [Math.max(right, x0, x1), Math.max(bottom, y0, y1)];
  }
  return [left, top, right, bottom];
}
