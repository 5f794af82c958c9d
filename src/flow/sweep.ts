/** The curve of saving against speed: one baseline, optimized under each of several speed budgets. */
import { FramewiseError } from '../core/support/errors.ts';
import { compileBaseline, improve } from './compare.ts';
import type { Hooks } from './jobs.ts';
import type { CompareOptions } from './options.ts';
import type { DesignFile, DesignReport } from './reports.ts';

export interface SweepPoint {
  readonly speedBudgetPercent: number;
  readonly frames: number;
  readonly flips: number;
  /** What the result takes of the budget: the largest growth of any design's critical path. */
  readonly criticalPathPercent: number;
}

/** The points come in rising order. A result also meets every larger budget, so it stands until one is better. */
export async function sweepSpeedBudget(
  files: readonly DesignFile[],
  options: CompareOptions,
  budgetsPercent: readonly number[],
  hooks: Hooks & { onPoint?(point: SweepPoint): void; onDesigns?(designs: readonly DesignReport[]): void } = {},
): Promise<SweepPoint[]> {
  if (options.method !== 'framewise')
    throw new FramewiseError('Only the framewise method has a speed budget to sweep.');
  const budgets = budgetsPercent.toSorted((a, b) => a - b);
  const conventional = await compileBaseline(files, { ...options, speedBudgetPercent: budgets[0] ?? 0 }, hooks);
  hooks.onDesigns?.(conventional.map(({ report }) => report));
  const other = options.objective === 'frames' ? 'flips' : 'frames';
  const points: SweepPoint[] = [];
  for (const speedBudgetPercent of budgets) {
    const { report } = await improve(
      conventional,
      { ...options, speedBudgetPercent },
      {
        runner: hooks.runner,
        onProgress: (progress) =>
          hooks.onProgress?.({ ...progress, fraction: (points.length + progress.fraction) / budgets.length }),
      },
    );
    const { frames, flips, designs } = report.optimized;
    const growths = designs.map(({ criticalPathNs }, design) => {
      const before = report.conventional.designs[design].criticalPathNs;
      return before === 0 ? 0 : 100 * (criticalPathNs / before - 1);
    });
    const fresh = { frames, flips, criticalPathPercent: Math.max(...growths) };
    const last = points.at(-1) ?? fresh;
    const isBetter = (fresh[options.objective] - last[options.objective] || fresh[other] - last[other]) < 0;
    points.push({ ...(isBetter ? fresh : last), speedBudgetPercent });
    hooks.onPoint?.(points[points.length - 1]);
  }
  return points;
}
