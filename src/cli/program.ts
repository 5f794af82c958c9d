/** Every command's arguments. Its code is imported only when it runs, which keeps start-up short. */
import '../labs/engines.ts';
import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { KNOWN_FILES } from '../devices/families.ts';
import { ARCHITECTURE_OPTIONS } from '../flow/choices.ts';
import { EXPORT_FORMATS } from '../flow/export-formats.ts';
import { LABS } from '../flow/labs.ts';
import { OPTIONS } from '../flow/options.ts';
import { SWEEP_BUDGETS_PERCENT } from '../flow/ranges.ts';
import { claimOutput } from './kit/file-claims.ts';
import {
  addCommand,
  addCompareFlags,
  addCompileFlags,
  addLogicFlags,
  choice,
  NETLIST,
  PRESET_LIST,
  writeModelFlag,
} from './kit/flags.ts';
import { flagOf } from './kit/option-flags.ts';
import { addSourceFlags } from './kit/source-flags.ts';
import { listOf, parserOf, wholeNumber } from './kit/values.ts';
import { addProjectCommand, takingProject } from './project-commands.ts';

export async function createProgram(): Promise<Command> {
  const program = new Command('framewise')
    .description('Counts the frames and bit flips between FPGA designs, and compiles them so that there are fewer.')
    .version(version)
    .showHelpAfterError('(add --help for the usage)')
    .addHelpText('after', '\nExit status: 0 done, 1 the input or the job failed, 2 wrong usage.')
    .exitOverride()
    .hook('preAction', (_, running) => {
      // From here on, reading the file that `--out` names is refused, in whatever command.
      const { out } = running.opts();
      if (typeof out === 'string') claimOutput(out);
    });
  const command = (name: string, description: string): Command => addCommand(program, name, description);
  const paths = (): Option => new Option('--paths <n>', 'list the worst paths').argParser(wholeNumber(0));
  const designs = (parent: Command): Command =>
    takingProject(parent, 2)
      .argument('<a>', `${NETLIST}; in update also a .config; or a project file alone`)
      .argument('[b]', 'the design that replaces it')
      .argument('[more...]', 'further designs of a task set');

  command('serve', 'serve the page on localhost')
    .option('--port <p>', '0 for any free port (default: 4173, or a free one)', wholeNumber(0, 65535))
    .action(async (flags) => (await import('./commands/serve.ts')).run(flags));

  addSourceFlags(
    command('map', 'map a design to LUTs, always afresh')
      .argument('<design>', NETLIST)
      .requiredOption('-k, --lut-size <k>', 'inputs of a LUT, from 2 to 8', wholeNumber(2, 8))
      .option('--out <file>', 'write the mapped netlist, as Verilog for a .v and otherwise as BLIF'),
  ).action(async (design, flags) => (await import('./kit/run-map.ts')).runMap(design, flags));

  addLogicFlags(
    addCompileFlags(
      takingProject(command('compile', 'compile one design to a proved configuration'), 1)
        .argument('<design>', `${NETLIST}; or a project file, for its design A`)
        .option('--out <file.config>', 'write the configuration')
        .addOption(paths()),
    ),
  ).action(async (design, flags) => (await import('./commands/compile.ts')).run(design, flags));

  addCompareFlags(
    designs(command('compare', 'count what reconfiguring costs, conventionally and optimized'))
      .option('--out <dir>', 'write the report, configurations and patches')
      .addOption(paths())
      .addOption(writeModelFlag()),
  ).action(async (a, b, more, flags) => (await import('./commands/compare.ts')).run([a, b, ...more], flags));

  addCompareFlags(designs(command('sweep', 'trade speed for savings, at several speed budgets')), 'speedBudgetPercent')
    .option(
      '--budgets <percents>',
      `speed budgets to try (default: ${SWEEP_BUDGETS_PERCENT})`,
      listOf(parserOf(OPTIONS.speedBudgetPercent.kind)),
    )
    .action(async (a, b, more, flags) => (await import('./commands/sweep.ts')).run([a, b, ...more], flags));

  addProjectCommand(
    command('project', 'save designs and settings as a project file or a link').addOption(writeModelFlag()),
  ).action(async (paths, flags) => (await import('./commands/project.ts')).run(paths, flags));

  command('diff', 'count what differs between two configurations or bitstreams of one device')
    .argument('<a>', `what is on the chip: ${KNOWN_FILES}`)
    .argument('<b>', 'what replaces it')
    .option('--image <a[,b]>', 'which image of a multi-boot file: 0 to 3, or power-on', listOf(String))
    .option('--tiles <n>', 'list this many of the tiles with the most flips', wholeNumber(0), 10)
    .option('--out <dir>', 'write the report, both images, and the delta between them')
    .action(async (a, b, flags) => (await import('./commands/diff.ts')).run(a, b, flags));

  command('readback', 'decode a configuration or a bitstream into a netlist')
    .argument('<file>', KNOWN_FILES)
    .requiredOption('--out <file>', 'the netlist to write: BLIF for a .config, Verilog for a bitstream')
    .option('--pcf <file>', 'name a bitstream’s ports after these pin constraints')
    .option('--package <name>', 'its package, such as tq144 (default: the one that fits the PCF)')
    .option('--image <name>', 'which image of a multi-boot file: 0 to 3, or power-on')
    .action(async (path, flags) => (await import('./commands/readback.ts')).run(path, flags));

  addSourceFlags(
    command('export', 'write a configuration as files for other tools')
      .argument('<file.config>', 'a configuration')
      .argument('[design]', 'for a testbench: the Verilog that it was compiled from')
      .addOption(
        choice(
          '--format <format>',
          'verilog is the FPGA and its bits; blif and netlist-verilog are the mapped netlist; testbench checks it against its source',
          EXPORT_FORMATS,
          'verilog',
        ),
      )
      .requiredOption('--out <dir|file>', 'a folder, or a file for any format but verilog'),
  ).action(async (path, design, flags) => (await import('./commands/export.ts')).run(path, design, flags));

  command('apply', 'write a patch’s frames into a configuration')
    .argument('<file.config>', 'the configuration that the patch was made for')
    .argument('<file.patch>', 'a patch')
    .requiredOption('--out <file.config>', 'the configuration to write')
    .action(async (path, patch, flags) => (await import('./commands/apply.ts')).run(path, patch, flags));

  command('patch', 'make the patch between two configurations')
    .argument('<from.config>', 'what is on the chip')
    .argument('<to.config>', 'what replaces it')
    .option('--out <file.patch>', 'write the patch')
    .action(async (from, to, flags) => (await import('./commands/patch.ts')).run(from, to, flags));

  command('wear', 'count the writes to each cell over a cycle of configurations')
    .argument('<a.config>', 'the first configuration')
    .argument('<more.config...>', 'the others: b, c, …')
    .option('--cycle <letters>', 'the order, such as a,b,a,c (default: each in turn)')
    .option('--rounds <n>', 'times round the cycle', wholeNumber(1), 1)
    .action(async (a, more, flags) => (await import('./commands/wear.ts')).run([a, ...more], flags));

  const fabric = command('fabric', 'describe a fabric, with what its file holds that is ignored')
    .argument('<preset|file>', `${PRESET_LIST}, or a VPR XML or JSON file`)
    .option('--out <file.json>', 'save it as JSON');
  for (const { name } of ARCHITECTURE_OPTIONS) fabric.addOption(flagOf(name));
  fabric.action(async (source, flags) => (await import('./commands/fabric.ts')).run(source, flags));

  command('grade', 'check a class’s answers to the exercises, and write a CSV')
    .argument('<files...>', 'answer files, or folders of them')
    .option('--out <file.csv>', 'write the CSV there, and print a summary (default: print the CSV)')
    .action(async (paths, flags) => (await import('./commands/grade.ts')).run(paths, flags));

  for (const { name } of LABS.filter((lab) => lab.hasCommands)) {
    const lab: { addCommands(program: Command): void } = await import(`../labs/${name}/command/commands.ts`);
    lab.addCommands(program);
  }
  return program;
}
