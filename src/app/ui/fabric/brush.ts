import type { Point, Shape } from '../../../core/picture/shapes.ts';
import type { Pen } from '../svg-pen.ts';
import { canvasFont, type Surface } from '../use-canvas.ts';
import type { Viewport } from '../zoom-canvas.tsx';

/** The time to stroke a path of crossing lines grows faster than its length, so long ones are cut up. */
const LINES_PER_PATH = 60;
/** Text is left out where it would be smaller, and grows no larger. */
const [LEAST_TEXT_PIXELS, MOST_TEXT_PIXELS] = [8, 15];
/** The mean width of a letter, in heights. */
const LETTER_WIDTH = 0.6;

/** 0 below `from`, 1 above `to`: how far a detail has faded in. */
export const ramp = (value: number, from: number, to: number): number =>
  Math.min(1, Math.max(0, (value - from) / (to - from)));

/** Draws a device's shapes, which are in tiles, with widths in pixels. What is out of view costs next to nothing. */
export class Brush {
  readonly pen: Pen;
  /** Pixels to a tile. */
  readonly scale: number;
  readonly view: Shape;
  /** Multiplies every opacity. */
  strength = 1;
  private readonly surface: Surface;
  private readonly origin: Viewport;

  constructor(surface: Surface, viewport: Viewport) {
    const { x, y, scale } = viewport;
    this.surface = surface;
    this.origin = viewport;
    this.pen = surface.context;
    this.scale = scale;
    this.view = [-x / scale, -y / scale, (surface.width - x) / scale, (surface.height - y) / scale];
  }

  x(tiles: number): number {
    return this.origin.x + this.scale * tiles;
  }

  y(tiles: number): number {
    return this.origin.y + this.scale * tiles;
  }

  sees(shape: Shape): boolean {
    const { view } = this;
    return (
      Math.max(shape[0], shape[2]) >= view[0] &&
      Math.min(shape[0], shape[2]) <= view[2] &&
      Math.max(shape[1], shape[3]) >= view[1] &&
      Math.min(shape[1], shape[3]) <= view[3]
    );
  }

  /** Takes one of the theme's colours. */
  dip(colour: string, opacity = 1): this {
    this.pen.fillStyle = this.pen.strokeStyle = this.surface.colour(colour);
    this.pen.globalAlpha = opacity * this.strength;
    return this;
  }

  /** `grow` is in pixels, on every side. */
  box([x0, y0, x1, y1]: Shape, grow = 0): void {
    this.pen.fillRect(
      this.x(x0) - grow,
      this.y(y0) - grow,
      this.scale * (x1 - x0) + 2 * grow,
      this.scale * (y1 - y0) + 2 * grow,
    );
  }

  /** Filled, or outlined if it has a `width`. Corners too small to see stay square, which is faster. */
  rounded(shape: Shape, radius: number, grow = 0, width?: number): void {
    const { pen, scale } = this;
    if (radius < 1.5 && width === undefined) {
      this.box(shape, grow);
      return;
    }
    const [x0, y0, x1, y1] = shape;
    pen.beginPath();
    pen.roundRect(
      this.x(x0) - grow,
      this.y(y0) - grow,
      scale * (x1 - x0) + 2 * grow,
      scale * (y1 - y0) + 2 * grow,
      radius,
    );
    if (width === undefined) pen.fill();
    else this.stroke(width);
  }

  /** A level or upright line. As a box, it is drawn several times faster than by a stroke. */
  rule([x0, y0, x1, y1]: Shape, width: number): void {
    const { pen, scale } = this;
    if (y0 === y1) pen.fillRect(this.x(Math.min(x0, x1)), this.y(y0) - width / 2, scale * Math.abs(x1 - x0), width);
    else pen.fillRect(this.x(x0) - width / 2, this.y(Math.min(y0, y1)), width, scale * Math.abs(y1 - y0));
  }

  lines(lines: readonly Shape[], width: number, dashes: readonly number[] = []): void {
    const { pen } = this;
    pen.setLineDash(dashes as number[]);
    let count = 0;
    pen.beginPath();
    for (const line of lines) {
      if (!this.sees(line)) continue;
      if (dashes.length === 0 && (line[0] === line[2] || line[1] === line[3])) {
        this.rule(line, width);
        continue;
      }
      pen.moveTo(this.x(line[0]), this.y(line[1]));
      pen.lineTo(this.x(line[2]), this.y(line[3]));
      if (++count % LINES_PER_PATH > 0) continue;
      this.stroke(width);
      pen.beginPath();
    }
    this.stroke(width);
    pen.setLineDash([]);
  }

  /** A bow from one point to another, which no wire could be taken for. */
  bow([x0, y0]: Point, [x1, y1]: Point, width: number): void {
    const { pen } = this;
    pen.beginPath();
    pen.moveTo(this.x(x0), this.y(y0));
    pen.quadraticCurveTo(
      this.x((x0 + x1) / 2 + (y1 - y0) / 6),
      this.y((y0 + y1) / 2 - (x1 - x0) / 6),
      this.x(x1),
      this.y(y1),
    );
    this.stroke(width);
  }

  /** Filled, or a ring if it has a `width`. */
  dot([x, y]: Point, radius: number, width?: number): void {
    if (!this.sees([x, y, x, y])) return;
    this.pen.beginPath();
    this.pen.arc(this.x(x), this.y(y), radius, 0, 2 * Math.PI);
    if (width === undefined) this.pen.fill();
    else this.stroke(width);
  }

  /** Text in a box, as large as the box allows, and cut short if it must be. */
  text(words: string, shape: Shape, align: CanvasTextAlign = 'center', weight = 400): void {
    const [x0, y0, x1, y1] = shape;
    const size = Math.floor(Math.min(MOST_TEXT_PIXELS, 0.8 * this.scale * (y1 - y0)));
    const room = Math.floor((this.scale * (x1 - x0)) / (LETTER_WIDTH * size));
    if (size < LEAST_TEXT_PIXELS || room < Math.min(words.length, 4) || !this.sees(shape)) return;
    Object.assign(this.pen, { font: canvasFont(size, weight), textAlign: align, textBaseline: 'middle' });
    const x = align === 'center' ? (x0 + x1) / 2 : align === 'left' ? x0 : x1;
    this.pen.fillText(
      words.length > room ? `${words.slice(0, room - 1)}…` : words,
      this.x(x),
      this.y((y0 + y1) / 2) + 0.5,
    );
  }

  /** A label of a fixed size, on a plate of a colour above a point. */
  tag(words: string, [x, y]: Point, colour: string): void {
    if (!this.sees([x, y, x, y])) return;
    const [half, height] = [(Math.min(words.length, 24) * 12 * LETTER_WIDTH + 10) / 2 / this.scale, 18 / this.scale];
    const middle = Math.min(this.view[2] - half, Math.max(this.view[0] + half, x));
    const bottom = Math.max(this.view[1] + height, y - 5 / this.scale);
    this.dip(colour).rounded([middle - half, bottom - height, middle + half, bottom], 4);
    this.dip('on-colour').text(
      words,
      [middle - half, bottom - height * 0.93, middle + half, bottom - height * 0.07],
      'center',
      600,
    );
  }

  private stroke(width: number): void {
    this.pen.lineWidth = width;
    this.pen.stroke();
  }
}
