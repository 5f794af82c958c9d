import { availableParallelism } from 'node:os';
import { sweepSpeedBudget } from '../../flow/sweep.ts';
import { formatCount, formatSignedPercent } from '../../presentation/figures.ts';
import { SWEEP_BUDGETS_PERCENT } from '../../presentation/ranges.ts';
import { type CompareFlags, compareOptions, loadFabric } from '../flags.ts';
import { noteLines, printResult, table } from '../output.ts';
import { readDesigns } from '../read-designs.ts';
import { runFlow } from '../run-flow.ts';

export async function run(paths: readonly string[], flags: CompareFlags & { budgets?: number[] }): Promise<void> {
  const { architecture, notes } = await loadFabric(flags.fabric, flags);
  const options = compareOptions(flags, architecture, paths.length);
  const files = await readDesigns(paths, flags);
  const points = await runFlow(flags.jobs ?? availableParallelism(), (hooks) =>
    sweepSpeedBudget(files, options, flags.budgets ?? SWEEP_BUDGETS_PERCENT, hooks),
  );
  printResult(flags, { points }, () => [
    table(
      ['Speed budget', 'Frames', 'Flips', 'Critical path'],
      points.map((point) => [
        `${point.speedBudgetPercent}%`,
        formatCount(point.frames),
        formatCount(point.flips),
        formatSignedPercent(point.criticalPathPercent),
      ]),
    ),
    noteLines(notes),
  ]);
}
