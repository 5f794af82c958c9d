/**
 * Canvases are painted in tasks of their own, and take turns when they are slow. Painted where React commits, all
 * those of a new result would make one long task with its rendering; and in an animation frame, one with the layout
 * and the rasterizing that end the frame.
 */

/** Once painting has taken this long, the other canvases wait until a frame has shown it. */
const BUDGET_MS = 6;

const waiting = new Map<HTMLCanvasElement, () => void>();

const schedule = (): void => void setTimeout(paintSome);

function paintSome(): void {
  const start = performance.now();
  try {
    for (const [canvas, paint] of waiting) {
      waiting.delete(canvas);
      if (canvas.isConnected) paint();
      if (performance.now() - start > BUDGET_MS) break;
    }
  } finally {
    if (waiting.size > 0) requestAnimationFrame(schedule);
  }
}

/** A canvas that is waiting already keeps its turn, and gets only the latest painting. */
export function paintSoon(canvas: HTMLCanvasElement, paint: () => void): void {
  if (waiting.size === 0) schedule();
  waiting.set(canvas, paint);
}
