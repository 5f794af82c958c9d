import { range } from 'd3-array';
import type { Placement } from '../../../core/netlist/implementation.ts';
import type { ConnectionId } from '../../../core/netlist/netlist.ts';
import { centreOf, type Shape } from '../../../core/picture/shapes.ts';
import type { JudgedMove } from '../../../flow/watch/anneal-moment.ts';
import type { MoveReport, TileBox } from '../../../flow/watch/move-report.ts';
import type { Brush } from '../../ui/fabric/brush.ts';
import { designColour } from '../../ui/marks.tsx';
import { drawArrow, drawBadge, edgesOf } from '../../ui/stepping/marks.ts';
import { type Chip, type Place, type PlacedDesign, placeOf } from './chip.ts';

export interface PlacementScene {
  readonly chip: Chip;
  /** The first is the one whose turn it is. */
  readonly designs: readonly PlacedDesign[];
  /** All that this anneal will show. Each has its own stripe of every slot. */
  readonly stripes: readonly number[];
  /** Where the blocks will end, if they are to be shaded by that. */
  readonly ends: Placement | undefined;
  /** Connections of the first design. */
  readonly flylines: readonly ConnectionId[];
  readonly marked: ReadonlyMap<string, string>;
  /** The annealer's own, or one by hand. */
  readonly move: JudgedMove | MoveReport | undefined;
}

export const NETS_SHOWN = 5;
const SHADES = 6;

/** A shorter arrow would vanish under its badge, which then goes above it. */
const LEAST_PIXELS_UNDER_BADGE = 44;

export function drawPlacement(brush: Brush, scene: PlacementScene): void {
  const { chip, designs, move, flylines } = scene;
  const { tileX, tileY } = chip.floorplan;
  if (move !== undefined && 'isDirected' in move && !move.isDirected) {
    brush.dip('anneal-range');
    for (const tile of move.tilesInRange)
      brush.box(shapeOf(chip, [tileX[tile], tileY[tile], tileX[tile], tileY[tile]]), 0.5);
  }
  brush.dip('block');
  for (const tile of chip.tiles) brush.box(chip.tileBox(tile));
  for (const design of designs) drawBlocks(brush, scene, design);
  brush.dip('text', Math.min(0.6, Math.max(0.08, 4 / Math.sqrt(flylines.length))));
  drawFlylines(brush, chip, designs[0], flylines, 1);
  for (const design of designs) drawMarked(brush, scene, design);
  if (move !== undefined) drawMove(brush, chip, move);
}

function drawBlocks(brush: Brush, { chip, stripes, ends }: PlacementScene, { design, placement }: PlacedDesign): void {
  const { tileX, side } = chip.floorplan;
  const stripe = stripes.indexOf(design);
  const shades = range(SHADES).map((): Shape[] => []);
  for (let block = 0; block < placement.tile.length; block++) {
    const [x0, y0, x1, y1] = chip.slotBox(placeOf(placement, block));
    const breadth = (x1 - x0) / stripes.length;
    const shade = ends === undefined ? SHADES - 1 : Math.floor((SHADES * tileX[ends.tile[block]]) / side);
    shades[shade].push([x0 + stripe * breadth, y0, x0 + (stripe + 1) * breadth, y1]);
  }
  for (const [shade, boxes] of shades.entries()) {
    brush.dip(designColour(design), 0.2 + (0.7 * shade) / (SHADES - 1));
    for (const box of boxes) if (brush.sees(box)) brush.box(box);
  }
}

function drawMove(brush: Brush, chip: Chip, move: JudgedMove | MoveReport): void {
  brush.dip('flip');
  for (const [index, { before, after }] of move.nets.slice(0, NETS_SHOWN).entries()) {
    // Each is set in a little further, so that boxes with a common edge stay apart.
    const inset = (index * Math.min(2.5, brush.scale / 12)) / brush.scale;
    brush.lines(edgesOf(shapeOf(chip, before, inset)), 1, [4, 4]);
    brush.lines(edgesOf(shapeOf(chip, after, inset)), 1.3);
  }
  const boxOf = (place: Place): Shape =>
    move.piece.kind === 'cluster' ? chip.tileBox(place.tile) : chip.slotBox(place);
  const [from, to] = [boxOf(move.from), boxOf(move.to)];
  const isAccepted = 'isAccepted' in move ? move.isAccepted : undefined;
  const colour = isAccepted ? 'accent' : isAccepted === false || move.obstacle ? 'danger' : 'selected';
  for (const box of [from, to]) brush.dip(colour).rounded(box, 2, 0, 2.5);
  drawArrow(brush, centreOf(from), centreOf(to), { colour, isDashed: !isAccepted, isTwoWay: move.other !== undefined });
  const middle = centreOf([...centreOf(from), ...centreOf(to)]);
  const isLong = brush.scale * Math.hypot(to[0] - from[0], to[1] - from[1]) > LEAST_PIXELS_UNDER_BADGE;
  const mark = isAccepted === undefined ? '?' : isAccepted ? '✓' : '✕';
  drawBadge(brush, isLong ? middle : [middle[0], Math.min(from[1], to[1]) - 14 / brush.scale], mark, colour);
}

/** A marked signal's block and name, with flylines to its readers. */
function drawMarked(brush: Brush, { chip, marked }: PlacementScene, design: PlacedDesign): void {
  for (const [name, colour] of marked) {
    const block = design.names.indexOf(name);
    if (block < 0) continue;
    const connections = range(design.driverOf.length).filter((c) => design.driverOf[c] === block);
    const box = chip.slotBox(placeOf(design.placement, block));
    drawFlylines(brush.dip('surface'), chip, design, connections, 3.5);
    drawFlylines(brush.dip(colour), chip, design, connections, 1.5);
    brush.box(box, 1);
    brush.tag(name, [centreOf(box)[0], box[1]], colour);
  }
}

function drawFlylines(
  brush: Brush,
  chip: Chip,
  { placement, driverOf, readerOf }: PlacedDesign,
  connections: readonly ConnectionId[],
  width: number,
): void {
  const pointOf = (block: number) => centreOf(chip.slotBox(placeOf(placement, block)));
  for (const c of connections) brush.bow(pointOf(driverOf[c]), pointOf(readerOf[c]), width);
}

function shapeOf({ floorplan: { side } }: Chip, [left, bottom, right, top]: TileBox, inset = 0): Shape {
  return [left + inset, side - 1 - top + inset, right + 1 - inset, side - bottom - inset];
}
