/** Coefficient sets that are one click away, and the image templates of the benchmark. */
import { Random } from '../../../core/support/random.ts';

export interface FilterExample {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly inputBits: number;
  /** For image templates, the pixels in a row. */
  readonly columns?: number;
  modes(): number[][];
}

/** For each shape, how far a point is from its middle: 1 on its outline. */
const SHAPES: readonly ((x: number, y: number) => number)[] = [
  (x, y) => Math.sqrt(x * x + y * y),
  (x, y) => Math.max(Math.abs(x), Math.abs(y)) / 0.85,
  (x, y) => (Math.abs(x) + Math.abs(y)) / 1.1,
  (x, y) => Math.abs(Math.sqrt(x * x + y * y) - 0.7) / 0.35,
  (x, y) => Math.max(Math.min(Math.abs(x), Math.abs(y)) / 0.35, Math.abs(x), Math.abs(y)),
  (x, y) => Math.max(1.7 * Math.abs(x) - y, y / 0.75),
  (x, y) => Math.sqrt(x * x + 4 * y * y),
  (x, y) => Math.max(Math.abs(x - y) / 0.6, Math.abs(x + y) / 1.6),
  (x, y) => Math.max(Math.abs(Math.abs(x) - 0.55) / 0.3, Math.abs(y)),
  (x, y) => Math.max(Math.sqrt(x * x + y * y), 1.6 - Math.sqrt((x - 0.5) * (x - 0.5) + y * y)),
];

/** Square grey-scale pictures of shapes with soft edges, each lit from its own side, on black or on a grey of its own. */
export function shapeTemplates(count: number, side: number, bits: number, isOnGrey = false): number[][] {
  const random = new Random(1);
  const white = (1 << bits) - 1;
  return Array.from({ length: count }, (_, i) => {
    const [grey, lightX, lightY] = [0.05 + 0.2 * random.fraction(), random.fraction() - 0.5, random.fraction() - 0.5];
    const ground = isOnGrey ? grey : 0;
    return Array.from({ length: side * side }, (_, pixel) => {
      const [x, y] = [pixel % side, Math.floor(pixel / side)].map((at) => (2.3 * (at + 0.5)) / side - 1.15);
      const cover = Math.min(1, Math.max(0, 5 * (1.1 - SHAPES[i % SHAPES.length](x, y))));
      const lit = 0.7 + 0.25 * (lightX * x + lightY * y);
      return Math.round(white * (ground + cover * (lit - ground)));
    });
  });
}

/** The filter of the paper's figure 4: 17 taps of −3, 17 of 5 and 3 of 4. */
export function thirtySevenTaps(): number[] {
  return [...new Array<number>(17).fill(-3), ...new Array<number>(17).fill(5), 4, 4, 4];
}

export const FILTER_EXAMPLES: readonly FilterExample[] = [
  {
    id: 'kernels',
    title: 'Four 3×3 kernels',
    description: "Gaussian blur, Sobel's two edge detectors and a sharpener.",
    inputBits: 8,
    columns: 3,
    modes: () => [
      [1, 2, 1, 2, 4, 2, 1, 2, 1],
      [-1, 0, 1, -2, 0, 2, -1, 0, 1],
      [-1, -2, -1, 0, 0, 0, 1, 2, 1],
      [0, -1, 0, -1, 5, -1, 0, -1, 0],
    ],
  },
  {
    id: 'thirty-seven',
    title: 'The 37-tap filter',
    description: "The paper's figure 4, then the same filter with one more tap of 4.",
    inputBits: 4,
    modes: () => [thirtySevenTaps(), [4, ...thirtySevenTaps().slice(1)]],
  },
  {
    id: 'small-templates',
    title: 'Four 6×6 templates',
    description: 'Shapes in 3-bit grey, small enough to compile in moments.',
    inputBits: 4,
    columns: 6,
    modes: () => shapeTemplates(4, 6, 3),
  },
  {
    id: 'templates',
    title: 'Ten 20×20 templates',
    description: "Shapes in 8-bit grey, at the size of the paper's template matching.",
    inputBits: 8,
    columns: 20,
    modes: () => shapeTemplates(10, 20, 8),
  },
];
