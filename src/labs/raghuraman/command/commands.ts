/** The arguments of `columns`. */

import type { Command } from 'commander';
import { addCommand, choice } from '../../../cli/kit/flags.ts';
import { flagOf } from '../../../cli/kit/option-flags.ts';
import { wholeNumber } from '../../../cli/kit/values.ts';

export function addCommands(program: Command): void {
  addCommand(program, 'columns', 'count and reduce LUT frames alone, as in Raghuraman’s paper')
    .argument('<a.blif>', 'a netlist of 4-LUTs')
    .argument('<b.blif>', 'another; LUTs with the same output name share a site')
    .requiredOption('--luts-per-column <n>', 'the height of a column', wholeNumber(1))
    .addOption(choice('--method <method>', 'ours, or the paper’s', ['anneal', 'raghuraman'], 'anneal'))
    .addOption(flagOf('seed', 'the same seed gives the same result'))
    .addOption(flagOf('effort'))
    .option('--out <dir>', 'write a.blif and b.blif')
    .action(async (a, b, flags) => (await import('./columns.ts')).run(a, b, flags));
}
