/** Lets a canvas's own drawing code write an SVG. */

/** The part of a canvas that drawings may use, so that each can be exported. */
export type Pen = Pick<
  CanvasRenderingContext2D,
  | 'fillStyle'
  | 'strokeStyle'
  | 'lineWidth'
  | 'lineCap'
  | 'lineJoin'
  | 'globalAlpha'
  | 'font'
  | 'textAlign'
  | 'textBaseline'
  | 'save'
  | 'restore'
  | 'setLineDash'
  | 'beginPath'
  | 'moveTo'
  | 'lineTo'
  | 'quadraticCurveTo'
  | 'arc'
  | 'rect'
  | 'fillRect'
  | 'fillText'
> & {
  roundRect(x: number, y: number, width: number, height: number, radius: number): void;
  fill(): void;
  stroke(): void;
};

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

type Attributes = Readonly<Record<string, unknown>>;

const ANCHORS = { left: 'start', start: 'start', center: 'middle', right: 'end', end: 'end' };
const BASELINES = {
  top: 'text-before-edge',
  hanging: 'hanging',
  middle: 'central',
  alphabetic: 'alphabetic',
  ideographic: 'ideographic',
  bottom: 'text-after-edge',
};
const numbers = (...values: number[]): string => values.map((value) => Math.round(100 * value) / 100).join(' ');
const box = (x: number, y: number, width: number, height: number): string =>
  `M${numbers(x, y)}h${numbers(width)}v${numbers(height)}h${numbers(-width)}z`;

export class SvgPen implements Pen {
  readonly svg = document.createElementNS(SVG_NAMESPACE, 'svg');
  fillStyle: Pen['fillStyle'] = '#000';
  strokeStyle: Pen['strokeStyle'] = '#000';
  lineWidth = 1;
  lineCap: CanvasLineCap = 'butt';
  lineJoin: CanvasLineJoin = 'miter';
  globalAlpha = 1;
  font = '10px sans-serif';
  textAlign: CanvasTextAlign = 'start';
  textBaseline: CanvasTextBaseline = 'alphabetic';
  private dashes = '';
  #path = '';
  readonly #saved: object[] = [];

  save(): void {
    this.#saved.push({ ...this });
  }
  restore(): void {
    Object.assign(this, this.#saved.pop());
  }
  setLineDash(lengths: Iterable<number>): void {
    this.dashes = numbers(...lengths);
  }
  beginPath(): void {
    this.#path = '';
  }
  moveTo(x: number, y: number): void {
    this.#path += `M${numbers(x, y)}`;
  }
  lineTo(x: number, y: number): void {
    this.#path += `${this.#path ? 'L' : 'M'}${numbers(x, y)}`;
  }
  quadraticCurveTo(...points: number[]): void {
    this.#path += `Q${numbers(...points)}`;
  }
  /** Clockwise, in two halves: one arc of SVG cannot close a circle. */
  arc(x: number, y: number, radius: number, from: number, to: number): void {
    const at = (angle: number): [number, number] => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    this.lineTo(...at(from));
    for (const angle of [(from + to) / 2, to]) this.#path += `A${numbers(radius, radius, 0, 0, 1, ...at(angle))}`;
  }
  rect(x: number, y: number, width: number, height: number): void {
    this.#path += box(x, y, width, height);
  }
  roundRect(x: number, y: number, width: number, height: number, radius: number): void {
    const r = Math.min(radius, width / 2, height / 2);
    const corner = (dx: number, dy: number): string => `a${numbers(r, r, 0, 0, 1, dx, dy)}`;
    const [across, down] = [width - 2 * r, height - 2 * r];
    this.#path += `M${numbers(x + r, y)}h${numbers(across)}${corner(r, r)}v${numbers(down)}${corner(-r, r)}`;
    this.#path += `h${numbers(-across)}${corner(-r, -r)}v${numbers(-down)}${corner(r, -r)}z`;
  }
  fill(d = this.#path): void {
    if (d) this.add('path', { d, fill: this.fillStyle });
  }
  stroke(d = this.#path): void {
    if (!d) return;
    this.add('path', {
      d,
      fill: 'none',
      stroke: this.strokeStyle,
      'stroke-width': numbers(this.lineWidth),
      'stroke-linecap': this.lineCap,
      'stroke-linejoin': this.lineJoin,
      'stroke-dasharray': this.dashes || 'none',
    });
  }
  fillRect(x: number, y: number, width: number, height: number): void {
    this.fill(box(x, y, width, height));
  }
  fillText(text: string, x: number, y: number): void {
    const place = { x: numbers(x), y: numbers(y), 'text-anchor': ANCHORS[this.textAlign] };
    const element = this.add('text', {
      ...place,
      fill: this.fillStyle,
      'dominant-baseline': BASELINES[this.textBaseline],
    });
    element.style.font = this.font;
    element.textContent = text;
  }

  private add(tag: 'path' | 'text', attributes: Attributes): SVGElement {
    const element = document.createElementNS(SVG_NAMESPACE, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    if (this.globalAlpha < 1) element.setAttribute('opacity', numbers(this.globalAlpha));
    return this.svg.appendChild(element);
  }
}
