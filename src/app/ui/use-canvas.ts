import { type RefObject, useEffect, useRef, useState } from 'react';
import { useTheme } from '../state/theme.ts';
import { paintSoon } from './paint-queue.ts';
import type { Pen } from './svg-pen.ts';

export interface Surface {
  /** Scaled to CSS pixels, and cleared. */
  readonly context: Pen;
  readonly width: number;
  readonly height: number;
  /** One of the theme's variables, as a canvas needs it. */
  colour(name: string): string;
}

export type Drawing = (surface: Surface) => void;

/** What each canvas shows, so that it can be drawn again for export. */
export const drawings = new WeakMap<HTMLCanvasElement, Drawing>();

const colours = new Map<string, string>();
useTheme.subscribe(() => colours.clear());

export function themeColour(name: string): string {
  let colour = colours.get(name);
  if (colour === undefined) {
    // A variable's own value would still have both themes in it.
    const probe = document.head.appendChild(document.createElement('template'));
    probe.style.color = `var(--${name})`;
    colour = getComputedStyle(probe).color;
    probe.remove();
    colours.set(name, colour);
  }
  return colour;
}

export const canvasFont = (pixels: number, weight = 400): string =>
  `${weight} ${pixels}px Inter, system-ui, sans-serif`;

export function paint(
  canvas: HTMLCanvasElement,
  width: number,
  height: number,
  draw: Drawing,
  density = devicePixelRatio,
): void {
  const context = canvas.getContext('2d');
  if (!context || width === 0 || height === 0) return;
  const [across, down] = [Math.round(width * density), Math.round(height * density)];
  if (canvas.width === across && canvas.height === down) context.reset();
  else Object.assign(canvas, { width: across, height: down });
  context.scale(density, density);
  drawings.set(canvas, draw);
  draw({ context, width, height, colour: themeColour });
}

/** The size of an element, once it has one. */
export function useSize(ref: RefObject<Element | null>): { width: number; height: number } | undefined {
  const [size, setSize] = useState<DOMRectReadOnly>();
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setSize(entry.contentRect));
    if (ref.current !== null) observer.observe(ref.current);
    return () => observer.disconnect();
  }, [ref]);
  return size;
}

/** Keeps a canvas sharp at any size, and draws it again whenever `draw`, its size or the theme changes. */
export function useCanvas(draw: Drawing): RefObject<HTMLCanvasElement | null> {
  const ref = useRef<HTMLCanvasElement>(null);
  const size = useSize(ref);
  const dark = useTheme((theme) => theme.dark);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the theme reaches the drawing through CSS
  useEffect(() => {
    const canvas = ref.current;
    if (canvas && size) paintSoon(canvas, () => paint(canvas, size.width, size.height, draw));
  }, [draw, size, dark]);
  return ref;
}

export const ARROW_STEPS: Readonly<Record<string, readonly [x: number, y: number] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
