/**
 * Canvases are painted in animation frames, and take turns when they are slow. Painted where React commits, all
 * those of a new result would make one long task with its rendering.
 */

/** Once painting has taken this much of a frame, the other canvases wait for the next. */
const BUDGET_MS = 6;

const waiting = new Map<HTMLCanvasElement, () => void>();

function paintSome(): void {
  const start = performance.now();
  try {
    for (const [canvas, paint] of waiting) {
      waiting.delete(canvas);
      if (canvas.isConnected) paint();
      if (performance.now() - start > BUDGET_MS) break;
    }
  } finally {
    if (waiting.size > 0) requestAnimationFrame(paintSome);
  }
}

/** A canvas that is waiting already keeps its turn, and gets only the latest painting. */
export function paintSoon(canvas: HTMLCanvasElement, paint: () => void): void {
  if (waiting.size === 0) requestAnimationFrame(paintSome);
  waiting.set(canvas, paint);
}
