import { countWear } from '../../devices/fabric/bits/wear.ts';
import { formatCount } from '../../presentation/figures.ts';
import { BIT_KIND_LABELS } from '../../presentation/labels.ts';
import { cycleSequence, defaultCycle } from '../../presentation/sequence.ts';
import { readConfigurations } from '../configurations.ts';
import { type OutputFlags, printResult, table } from '../output.ts';
import { asUsage } from '../values.ts';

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
