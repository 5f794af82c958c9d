/** The marks that the annealing and routing views put on a chip. */
import type { Point, Shape } from '../../../core/picture/shapes.ts';
import type { Brush } from '../fabric/brush.ts';

const BADGE_PIXELS = 9;
const BARB_PIXELS = 10;

export function edgesOf([x0, y0, x1, y1]: Shape): Shape[] {
  return [
    [x0, y0, x1, y0],
    [x1, y0, x1, y1],
    [x0, y1, x1, y1],
    [x0, y0, x0, y1],
  ];
}

/** One or two characters on a disc. */
export function drawBadge(brush: Brush, [x, y]: Point, text: string, colour: string): void {
  const [across, down] = [20 / brush.scale, 7 / brush.scale];
  brush.dip('surface').dot([x, y], BADGE_PIXELS + 1.5);
  brush.dip(colour).dot([x, y], BADGE_PIXELS);
  brush.dip('on-colour').text(text, [x - across, y - down, x + across, y + down], 'center', 700);
}

/** With a rim in the colour of the page, so that it stands out from whatever it crosses. */
export function drawArrow(
  brush: Brush,
  from: Point,
  to: Point,
  look: { colour: string; isDashed: boolean; isTwoWay: boolean },
): void {
  const length = BARB_PIXELS / brush.scale;
  const head = ([x0, y0]: Point, [x1, y1]: Point): Shape[] =>
    [-0.45, 0.45].map((turn) => {
      const angle = Math.atan2(y0 - y1, x0 - x1) + turn;
      return [x1, y1, x1 + length * Math.cos(angle), y1 + length * Math.sin(angle)];
    });
  const shaft: Shape = [...from, ...to];
  const barbs = [...head(from, to), ...(look.isTwoWay ? head(to, from) : [])];
  brush.dip('surface').lines([shaft, ...barbs], 5.5);
  brush.dip(look.colour).lines([shaft], 2.5, look.isDashed ? [6, 4] : []);
  brush.lines(barbs, 2.5);
}
