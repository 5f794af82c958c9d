/** A placer as a sequence of anneals, so that the flow and someone who watches it run the very same ones. */
import type { Annealer } from './annealer.ts';

/** Annealers that take turns, a temperature each, until all are done. */
export interface AnnealStage {
  /** By design, in the order of their turns. */
  readonly annealers: ReadonlyMap<number, Annealer>;
  /** Shows the other annealers where a design is now. It may be called at any time, and any number of times. */
  publish?(design: number): void;
}

/** Each stage must be finished before the next is asked for. */
export type Stages<Result = unknown> = Generator<AnnealStage, Result, void>;

export function finishStage(stage: AnnealStage, onProgress?: (fraction: number) => void): void {
  for (let busy = true; busy; ) {
    busy = false;
    for (const [design, annealer] of stage.annealers) {
      if (annealer.state.done) continue;
      busy = true;
      annealer.stepTemperature();
      stage.publish?.(design);
      onProgress?.(annealer.progress);
    }
  }
}
