import { countWear } from '../../devices/fabric/bits/wear.ts';
import { formatCount } from '../../flow/presentation/figures.ts';
import { BIT_KIND_LABELS } from '../../flow/presentation/labels.ts';
import { cycleSequence, defaultCycle } from '../../flow/presentation/sequence.ts';
import { readConfigurations } from '../kit/configurations.ts';
import { type OutputFlags, printResult, table } from '../kit/output.ts';
import { asUsage } from '../kit/values.ts';

export function run(paths: readonly string[], flags: OutputFlags & { cycle?: string; rounds: number }): void {
  const sequence = asUsage(() => cycleSequence(flags.cycle ?? defaultCycle(paths.length), flags.rounds, paths.length));
  const wear = countWear(readConfigurations(paths), sequence);
  const { worst } = wear;
  const document = {
    ...wear,
    worst: worst ?? null,
    worstPerTile: [...wear.worstPerTile],
    writesPerTile: [...wear.writesPerTile],
  };
  printResult(flags, document, () => [
    table(
      ['Wear', ''],
      [
        ['Reconfigurations', formatCount(wear.reconfigurations)],
        ['Cells written', formatCount(wear.cellsWritten)],
        ['Writes in all', formatCount(wear.totalWrites)],
        ['Writes to the worst cell', formatCount(worst?.writes ?? 0)],
      ],
    ),
    worst === undefined
      ? []
      : [`Worst cell: tile (${worst.tileX}, ${worst.tileY}), frame ${worst.frame}, ${BIT_KIND_LABELS[worst.kind]}.`],
  ]);
}
