/** Which part of a drawing is in view. It is apart from any canvas, so that several can share it. */
import { interpolateZoom } from 'd3-interpolate';
import { createStore, type StoreApi } from 'zustand';
import { prefersReducedMotion } from '../state/theme.ts';

/** The centre, as shares of the drawing's width and height. At a zoom of 1 the whole drawing fits. */
export interface Framing {
  readonly x: number;
  readonly y: number;
  readonly zoom: number;
}

export type Camera = StoreApi<Framing>;

export const WHOLE: Framing = { x: 0.5, y: 0.5, zoom: 1 };
const LONGEST_FLIGHT_MS = 700;

export const createCamera = (): Camera => createStore<Framing>(() => WHOLE);

/** Glides there, by van Wijk and Nuij's path. Anything else that moves the camera ends the flight. */
export function flyTo(camera: Camera, to: Framing): void {
  const from = camera.getState();
  const path = interpolateZoom([from.x, from.y, 1 / from.zoom], [to.x, to.y, 1 / to.zoom]);
  const duration = prefersReducedMotion() ? 0 : Math.min(LONGEST_FLIGHT_MS, Math.abs(path.duration) / 2);
  const start = performance.now();
  const fly = (): void => {
    const elapsed = performance.now() - start;
    if (elapsed >= duration) {
      camera.setState(to);
      return;
    }
    const [x, y, extent] = path(1 - (1 - elapsed / duration) ** 2);
    camera.setState({ x, y, zoom: 1 / extent });
    const left = camera.getState();
    requestAnimationFrame(() => camera.getState() === left && fly());
  };
  fly();
}
