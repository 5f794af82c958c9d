import type { SiteGrid } from '../../../core/device/site-grid.ts';
import { blockBox, centreOf, type Shape, TRACKS, tilesIn } from '../../../core/picture/shapes.ts';
import type { Lines } from '../../../flow/watch/route-lines.ts';
import type { RoutePicture, TurnPicture, WavefrontPicture } from '../../../flow/watch/route-picture.ts';
import type { RouteOverview } from '../../../flow/watch/route-session.ts';
import type { Brush } from '../../ui/fabric/brush.ts';
import { drawBadge } from '../../ui/stepping/marks.ts';
import { mergeLines } from './merge-lines.ts';

export interface RouteScene {
  readonly floorplan: SiteGrid;
  readonly overview: RouteOverview;
  readonly picture: RoutePicture;
  /** The colour of each marked signal. */
  readonly marked: ReadonlyMap<string, string>;
  /** Counted from the first wire. */
  readonly selectedWire: number | undefined;
}

/** Closer tracks merge into a sheet, so a channel is drawn as a band whose breadth is its use. */
const LEAST_TRACK_PIXELS = 0.45;
/** So few hot wires are drawn wider than their tracks, or a large chip would hide them. */
const MOST_BOLD_LINES = 1500;

export function drawRoutes(brush: Brush, { floorplan, overview, picture, marked, selectedWire }: RouteScene): void {
  const { turn, heat } = picture;
  const trackPixels = (TRACKS * brush.scale) / overview.tracks;
  const thin = Math.min(2, Math.max(0.25, 0.6 * trackPixels));
  const bold = Math.min(3.5, Math.max(1.6, 1.2 * trackPixels));
  const used = new Set(overview.tiles);
  for (const tile of tilesIn(floorplan, brush.view)) {
    if (floorplan.clusterAt[tile] >= 0) brush.dip(used.has(tile) ? 'slot' : 'block').box(blockBox({ floorplan }, tile));
  }
  drawBoxes(brush.dip('slot'), overview.pads);
  // During a net's turn, all else steps back.
  const background = turn ? 0.5 : 1;
  if (trackPixels >= LEAST_TRACK_PIXELS) {
    drawLines(brush.dip('track'), overview.wireLines, thin);
    drawLines(brush.dip('route-used', 0.6 * background), picture.switches, 0.7 * thin);
    drawLines(brush.dip('route-used', background), picture.wires, thin);
  } else drawBoxes(brush.dip('route-used', 0.7 * background), picture.bands);
  const isSparse = heat.levels.reduce((sum, lines) => sum + lines.length / 4, 0) <= MOST_BOLD_LINES;
  for (const [level, lines] of heat.levels.entries()) {
    const extra = (isSparse ? 1 : Math.min(1, trackPixels)) * (0.4 + 0.3 * level);
    drawLines(brush.dip(`heat-${level + 1}`, turn ? 0.7 : 1), lines, 1.3 * thin + extra);
  }
  if (turn !== undefined) drawTurn(brush, floorplan, overview.tiles[turn.net], turn, bold, trackPixels >= bold);

  for (const { net, lines } of picture.marked) {
    const colour = marked.get(overview.names[net]);
    if (colour === undefined) continue;
    const source = blockBox({ floorplan }, overview.tiles[net]);
    // Beneath its own turn a net shows only its name, so that the search stays in sight.
    if (net !== turn?.net) {
      drawLines(brush.dip('surface'), lines, bold + 2);
      drawLines(brush.dip(colour), lines, bold);
    }
    brush.tag(overview.names[net], [centreOf(source)[0], source[1]], colour);
  }
  if (selectedWire !== undefined) {
    drawLines(brush.dip('selected'), overview.wireLines.subarray(4 * selectedWire, 4 * selectedWire + 4), bold + 2);
  }
  if (turn !== undefined) return;
  for (const [index, { point }] of [...picture.hotSpots.entries()].reverse())
    drawBadge(brush, point, String(index + 1), 'danger');
}

function drawTurn(
  brush: Brush,
  floorplan: SiteGrid,
  source: number,
  turn: TurnPicture,
  bold: number,
  areTracksApart: boolean,
): void {
  const { wavefront } = turn;
  const centre = (tile: number) => centreOf(blockBox({ floorplan }, tile));
  const radius = Math.max(2.5, Math.min(8, brush.scale / 9));
  drawLines(brush.dip('route-net', wavefront ? 0.5 : 1), turn.ripped, bold, [5, 4]);
  if (wavefront !== undefined) drawWavefront(brush, wavefront, bold, areTracksApart);
  drawLines(brush.dip('route-net'), turn.route, bold);
  for (const tile of turn.sinkTiles) brush.dot(centre(tile), radius, 1.5);
  brush.dot(centre(source), radius);
  if (wavefront === undefined) return;
  drawLines(brush.dip('surface'), wavefront.trail, 0.5 * bold + 1.5);
  drawLines(brush.dip('text'), wavefront.trail, 0.5 * bold);
  brush.rounded(blockBox({ floorplan }, wavefront.tile), 2, 0, 2.5);
}

function drawLines(brush: Brush, lines: Lines, width: number, dashes?: readonly number[]): void {
  brush.lines(unpacked(lines), width, dashes);
}

function drawBoxes(brush: Brush, boxes: Lines): void {
  for (const box of unpacked(boxes)) brush.box(box);
}

function drawWavefront(brush: Brush, wavefront: WavefrontPicture, bold: number, areTracksApart: boolean): void {
  const { queued, expanded, expandedCount, queuedCount } = wavefront;
  // A search that floods a large chip has tens of thousands of wires, many to a pixel.
  const isFlood = !areTracksApart && expandedCount + queuedCount > MOST_BOLD_LINES;
  const layers = [...queued.levels, ...expanded.levels];
  const shapes = isFlood ? mergeLines(layers, brush.view, bold / brush.scale) : layers.map(unpacked);
  const levels = queued.levels.length;
  for (const [layer, lines] of shapes.entries()) {
    brush.dip(`wave-${(layer % levels) + 1}`);
    if (layer < levels) brush.lines(lines, bold, [2, 2]);
    else brush.lines(lines, isFlood ? bold : 2.2 * bold);
  }
}

function unpacked(lines: Lines): Shape[] {
  const shapes: Shape[] = [];
  for (let at = 0; at < lines.length; at += 4) shapes.push([lines[at], lines[at + 1], lines[at + 2], lines[at + 3]]);
  return shapes;
}
