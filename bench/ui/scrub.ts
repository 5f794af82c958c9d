/** How soon a jump of the annealing or routing view's scrubber is on the screen, and what an anneal's history holds. */
import type { Locator, Page } from '@playwright/test';
import { Random } from '../../src/core/support/random.ts';

export interface ScrubFigures {
  readonly scrubMedianMs: number;
  readonly scrubWorstMs: number;
  readonly moves: number;
}

const JUMPS = 30;
const RECORDING_TIMEOUT_MS = 180_000;

/** `page` has its designs loaded. Design A is annealed. The history is as the worker counts its checkpoints and samples. */
export async function measureScrub(page: Page): Promise<ScrubFigures & { historyMiB: number }> {
  await page.evaluate("location.hash = '#/annealing'");
  await page.getByRole('heading', { name: 'Before the first move' }).waitFor({ timeout: RECORDING_TIMEOUT_MS });
  const figures = await jumpAbout(page.getByRole('slider', { name: 'Scrub by move' }), 'Move');
  const recorded = await page.getByText(/MiB of checkpoints/).innerText();
  return { ...figures, historyMiB: Number(/([\d.]+) MiB/.exec(recorded)?.[1]) };
}

export async function measureRoutingScrub(page: Page): Promise<ScrubFigures> {
  await page.evaluate("location.hash = '#/routing'");
  await page.locator('.routing-step').waitFor({ timeout: RECORDING_TIMEOUT_MS });
  return jumpAbout(page.getByRole('slider', { name: 'Scrub by step' }));
}

/** With a `title`, a heading of that and the position must appear. */
async function jumpAbout(slider: Locator, title?: string): Promise<ScrubFigures> {
  const moves = Number(await slider.getAttribute('max'));
  const random = new Random(1);
  const times: number[] = [];
  for (let jump = 0; jump < JUMPS; jump++)
    times.push(await slider.evaluate(timeJump, { move: 1 + random.below(moves), title }));
  times.sort((a, b) => a - b);
  return { scrubMedianMs: times[JUMPS >> 1], scrubWorstMs: times[JUMPS - 1], moves };
}

/** In the page: from the slider's input until the frame that shows that move has been painted. */
async function timeJump(slider: HTMLInputElement, { move, title }: { move: number; title?: string }): Promise<number> {
  const position = move.toLocaleString('en-US');
  const start = performance.now();
  // React hears only of a value that was set past its own setter.
  Reflect.set(HTMLInputElement.prototype, 'value', move, slider);
  slider.dispatchEvent(new Event('input', { bubbles: true }));
  while (
    !slider.ariaValueText?.includes(position) ||
    document.querySelector('main [aria-busy=true]') ||
    (title && ![...document.querySelectorAll('h3')].some(({ textContent }) => textContent === `${title} ${position}`))
  ) {
    if (performance.now() - start > 30_000) throw new Error(`Position ${position} was never shown.`);
    await new Promise(requestAnimationFrame);
  }
  // The canvas is painted in a task after its words, and shown by the frame that follows.
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  return performance.now() - start;
}
