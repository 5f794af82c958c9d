/** The arguments of `framewise lehmer` and its commands. */
import type { Command } from 'commander';
import { addCommand, PRESET_LIST } from '../../../cli/kit/flags.ts';
import { wholeNumber } from '../../../cli/kit/values.ts';
import { DEFAULT_COMPILE_OPTIONS } from '../../../flow/options.ts';

const code = () => import('./lehmer.ts');

export function addCommands(program: Command): void {
  const lehmer = program.command('lehmer').description('store bits in the order of each LUT’s inputs');
  const command = (name: string, description: string): Command => addCommand(lehmer, name, description);

  command('pack', 'write a configuration with fewer LUT bits')
    .argument('<file.config>', 'a configuration')
    .requiredOption('--out <file>', 'the packed file to write')
    .action(async (path, flags) => (await code()).pack(path, flags));

  command('unpack', 'regenerate the bits of a packed file')
    .argument('<file>', 'what pack wrote')
    .requiredOption('--out <file.config>', 'the configuration to write')
    .action(async (path, flags) => (await code()).unpack(path, flags));

  command('cost', 'count what packing two configurations adds to the patch between them')
    .argument('<from.config>', 'what is on the chip')
    .argument('<to.config>', 'what replaces it')
    .action(async (from, to, flags) => (await code()).cost(from, to, flags));

  command('mark', 'write a watermark into a configuration')
    .argument('<file.config>', 'a configuration')
    .requiredOption('--text <text>', 'the mark')
    .requiredOption('--out <file.config>', 'the configuration to write')
    .action(async (path, flags) => (await code()).mark(path, flags));

  command('read-mark', 'read a configuration’s watermark')
    .argument('<file.config>', 'a configuration')
    .action(async (path, flags) => (await code()).readMark(path, flags));

  command('decoder', 'generate the circuit that regenerates the bits, and count its gates')
    .option(
      '--fabric <preset|file>',
      `${PRESET_LIST}, or a VPR XML or JSON file`,
      DEFAULT_COMPILE_OPTIONS.architecture.name,
    )
    .option('-k, --lut-size <k>', 'inputs of a LUT, from 2 to 8 (default: the fabric’s)', wholeNumber(2, 8))
    .option('--select-bits <n>', 'bits of a crossbar select (default: the fabric’s)', wholeNumber(1, 16))
    .option('--out <file.v>', 'write it as Verilog')
    .action(async (flags) => (await code()).decoder(flags));
}
