import { availableParallelism } from 'node:os';
import { sweepRow } from '../../flow/presentation/report-rows.ts';
import { remarksOf } from '../../flow/presentation/verdict.ts';
import { SWEEP_BUDGETS_PERCENT } from '../../flow/ranges.ts';
import type { DesignReport } from '../../flow/reports.ts';
import { sweepSpeedBudget } from '../../flow/sweep.ts';
import { type CompareFlags, compareOptions, loadFabric } from '../kit/flags.ts';
import { noteLines, printResult, remarkLines, table } from '../kit/output.ts';
import { readDesigns } from '../kit/read-designs.ts';
import { runFlow } from '../kit/run-flow.ts';

export async function run(paths: readonly string[], flags: CompareFlags & { budgets?: number[] }): Promise<void> {
  const { architecture, notes } = await loadFabric(flags.fabric, flags);
  const options = compareOptions(flags, architecture, paths.length);
  const files = await readDesigns(paths, flags);
  let remarks = remarksOf([]);
  const onDesigns = (designs: readonly DesignReport[]): void => {
    remarks = remarksOf(designs);
  };
  const points = await runFlow(flags.jobs ?? availableParallelism(), (hooks) =>
    sweepSpeedBudget(files, options, flags.budgets ?? SWEEP_BUDGETS_PERCENT, { ...hooks, onDesigns }),
  );
  printResult(flags, { points, ...remarks }, () => [
    table(['Speed budget', 'Frames', 'Flips', 'Critical path'], points.map(sweepRow)),
    [...noteLines(notes), ...remarkLines(remarks)],
  ]);
}
