/** The arguments of `columns`. */
import type { Command } from 'commander';
import { addCommand, choice } from '../../../cli/kit/flags.ts';
import { wholeNumber } from '../../../cli/kit/values.ts';
import { DEFAULT_COMPARE_OPTIONS, EFFORTS } from '../../../flow/options.ts';
import { RANGES } from '../../../flow/ranges.ts';

export function addCommands(program: Command): void {
  addCommand(program, 'columns', 'count and reduce LUT frames alone, as in Raghuraman’s paper')
    .argument('<a.blif>', 'a netlist of 4-LUTs')
    .argument('<b.blif>', 'another; LUTs with the same output name share a site')
    .requiredOption('--luts-per-column <n>', 'the height of a column', wholeNumber(1))
    .addOption(choice('--method <method>', 'ours, or the paper’s', ['anneal', 'raghuraman'], 'anneal'))
    .option(
      '--seed <s>',
      'the same seed gives the same result',
      wholeNumber(...RANGES.seed),
      DEFAULT_COMPARE_OPTIONS.seed,
    )
    .addOption(choice('--effort <effort>', 'time against quality', EFFORTS, DEFAULT_COMPARE_OPTIONS.effort))
    .option('--out <dir>', 'write a.blif and b.blif')
    .action(async (a, b, flags) => (await import('./columns.ts')).run(a, b, flags));
}
