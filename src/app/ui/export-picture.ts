/** Turns an element's canvases, SVG, coloured boxes and words into one picture that stands alone, laid out as they are. */
import { SVG_NAMESPACE, SvgPen } from './svg-pen.ts';
import { drawings, paint, themeColour } from './use-canvas.ts';

/** What a picture takes from the page's style sheets. */
const FONT_STYLES = ['font-family', 'font-size', 'font-weight', 'font-style'];
const STYLES =
  `fill fill-opacity stroke stroke-width stroke-opacity stroke-dasharray stroke-linecap stroke-linejoin opacity
  text-anchor dominant-baseline paint-order visibility display`
    .split(/\s+/)
    .concat(FONT_STYLES);
/** Controls, and hints on using them. */
const LEFT_OUT =
  '.export-buttons, .zoom-foot, .readout, .icon, .visually-hidden, .button, .icon-button, fieldset, select, details';
/** Pixels of a PNG to one of the page. */
const PNG_DENSITY = 2;
const PADDING = 8;

type Attributes = Readonly<Record<string, number | string>>;

/** A piece of the picture, where it is on the screen. */
interface Part {
  readonly element: Element;
  readonly box: DOMRect;
}

function withAttributes(element: Element, attributes: Attributes): Element {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

const create = (tag: string, attributes: Attributes): Element =>
  withAttributes(document.createElementNS(SVG_NAMESPACE, tag), attributes);
const stylesOf = (style: CSSStyleDeclaration, names: readonly string[]): Attributes =>
  Object.fromEntries(names.map((name) => [name, style.getPropertyValue(name)]));

function svgOfCanvas(canvas: HTMLCanvasElement): SVGSVGElement {
  const context = new SvgPen();
  drawings.get(canvas)?.({ context, width: canvas.clientWidth, height: canvas.clientHeight, colour: themeColour });
  return context.svg;
}

function styledCopy(svg: SVGSVGElement): SVGSVGElement {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = [copy, ...copy.querySelectorAll('*')];
  for (const [index, element] of [svg, ...svg.querySelectorAll('*')].entries()) {
    for (const name of ['class', 'style', 'tabindex']) copies[index].removeAttribute(name);
    withAttributes(copies[index], stylesOf(getComputedStyle(element), STYLES));
  }
  return copy;
}

/** Word by word, since the text may wrap. */
function* wordsOf(text: Text, style: CSSStyleDeclaration): Generator<Part> {
  const range = new Range();
  range.selectNodeContents(text);
  for (const { 0: words, index } of text.data.matchAll(range.getClientRects().length > 1 ? /\S+/g : /\S(?:.*\S)?/g)) {
    range.setStart(text, index);
    range.setEnd(text, index + words.length);
    const box = range.getBoundingClientRect();
    const turn = style.writingMode === 'horizontal-tb' ? '' : ' rotate(-90)';
    const element = create('text', {
      ...stylesOf(style, FONT_STYLES),
      fill: style.color,
      'text-anchor': 'middle',
      'dominant-baseline': 'central',
      transform: `translate(${box.x + box.width / 2} ${box.y + box.height / 2})${turn}`,
    });
    element.textContent = words;
    yield { element, box };
  }
}

function* partsOf(source: Element): Generator<Part> {
  if (!source.checkVisibility()) return;
  const box = source.getBoundingClientRect();
  const place = { x: box.x, y: box.y, width: box.width, height: box.height };
  if (source instanceof HTMLCanvasElement || source instanceof SVGSVGElement) {
    yield {
      element: withAttributes(source instanceof HTMLCanvasElement ? svgOfCanvas(source) : styledCopy(source), place),
      box,
    };
    return;
  }
  const style = getComputedStyle(source);
  // A gradient or a hatching becomes its last opaque colour.
  const fill = style.backgroundImage.match(/rgb\([^)]*\)/g)?.at(-1) ?? style.backgroundColor;
  if (fill !== 'rgba(0, 0, 0, 0)')
    yield { element: create('rect', { ...place, fill, rx: Number.parseFloat(style.borderRadius) || 0 }), box };
  for (const child of source.childNodes) {
    if (child instanceof Text) yield* wordsOf(child, style);
    else if (child instanceof Element && !child.matches(LEFT_OUT)) yield* partsOf(child);
  }
}

export function pictureAsSvg(root: Element): { text: string; width: number; height: number } {
  const parts = [...partsOf(root)];
  const boxes = parts.length > 0 ? parts.map((part) => part.box) : [root.getBoundingClientRect()];
  const x = Math.floor(Math.min(...boxes.map((box) => box.left))) - PADDING;
  const y = Math.floor(Math.min(...boxes.map((box) => box.top))) - PADDING;
  const width = Math.ceil(Math.max(...boxes.map((box) => box.right))) + PADDING - x;
  const height = Math.ceil(Math.max(...boxes.map((box) => box.bottom))) + PADDING - y;
  const svg = create('svg', { width, height, viewBox: `${x} ${y} ${width} ${height}` });
  svg.append(
    create('rect', { x, y, width, height, fill: themeColour('surface') }),
    ...parts.map((part) => part.element),
  );
  return { text: new XMLSerializer().serializeToString(svg), width, height };
}

export async function pictureAsPng(root: Element): Promise<Blob> {
  const { text, width, height } = pictureAsSvg(root);
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([text], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = document.createElement('canvas');
  paint(canvas, width, height, () => canvas.getContext('2d')?.drawImage(image, 0, 0), PNG_DENSITY);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('the picture is too large for a PNG')))),
  );
}
