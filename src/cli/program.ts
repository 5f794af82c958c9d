/** Every command's arguments. Its code is imported only when it runs, which keeps start-up short. */

import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { DEFAULT_WRITE_MODEL, WRITE_MODELS } from '../devices/fabric/bits/write-time.ts';
import { EXPORT_FORMATS } from '../flow/export-formats.ts';
import { DEFAULT_COMPARE_OPTIONS, EFFORTS } from '../flow/options.ts';
import { RANGES, SWEEP_BUDGETS_PERCENT } from '../flow/ranges.ts';
import { addLehmerCommands } from '../labs/lehmer/command/commands.ts';
import { addFirCommand, addMergeCommand } from '../labs/merge/command/commands.ts';
import { addGenerateCommand, addMapCommand, addSpecializeCommand } from '../labs/specialize/command/commands.ts';
import { claimOutput } from './kit/file-claims.ts';
import { addCompareFlags, addCompileFlags, addFrameFlags, addLogicFlags, choice, PRESET_LIST } from './kit/flags.ts';
import { decimal, listOf, wholeNumber } from './kit/values.ts';
import { addProjectCommand, takingProject } from './project-commands.ts';

const NETLIST = 'a Verilog, BLIF, EDIF, Yosys JSON, ISCAS .bench, AIGER or PLA file';

export function createProgram(): Command {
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
  const command = (name: string, description: string): Command =>
    program.command(name).description(description).option('--json', 'print one JSON document');
  const paths = (): Option => new Option('--paths <n>', 'list the worst paths').argParser(wholeNumber(0));
  const writeModel = (): Option =>
    choice('--write-model <model>', 'for the modelled write time', Object.keys(WRITE_MODELS), DEFAULT_WRITE_MODEL);
  const speedBudget = (): Option =>
    new Option('--speed-budget <percent>', 'how much longer a critical path may become')
      .argParser(decimal(...RANGES.speedBudgetPercent))
      .default(DEFAULT_COMPARE_OPTIONS.speedBudgetPercent);
  const designs = (parent: Command): Command =>
    takingProject(parent, 2)
      .argument('<a>', `${NETLIST}; in update also a .config; or a project file alone`)
      .argument('[b]', 'the design that replaces it')
      .argument('[more...]', 'further designs of a task set');

  command('serve', 'serve the page on localhost')
    .option('--port <p>', '0 for any free port (default: 4173, or a free one)', wholeNumber(0, 65535))
    .action(async (flags) => (await import('./commands/serve.ts')).run(flags));

  addMapCommand(command('map', 'map a design to LUTs, always afresh'), NETLIST);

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
      .addOption(writeModel()),
  )
    .addOption(speedBudget())
    .action(async (a, b, more, flags) => (await import('./commands/compare.ts')).run([a, b, ...more], flags));

  addCompareFlags(designs(command('sweep', 'trade speed for savings, at several speed budgets')))
    .option(
      '--budgets <percents>',
      `speed budgets to try (default: ${SWEEP_BUDGETS_PERCENT})`,
      listOf(decimal(...RANGES.speedBudgetPercent)),
    )
    .action(async (a, b, more, flags) => (await import('./commands/sweep.ts')).run([a, b, ...more], flags));

  addProjectCommand(command('project', 'save designs and settings as a project file or a link').addOption(writeModel()))
    .addOption(speedBudget())
    .action(async (paths, flags) => (await import('./commands/project.ts')).run(paths, flags));

  command('columns', 'count and reduce LUT frames alone, as in Raghuraman’s paper')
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
    .action(async (a, b, flags) => (await import('../labs/raghuraman/command/columns.ts')).run(a, b, flags));

  addMergeCommand(command('merge', 'combine two designs into one with a mode input'), NETLIST);
  addSpecializeCommand(
    command('specialize', 'give a design’s parameters values, as a netlist or a configuration'),
    NETLIST,
  );
  addGenerateCommand(command('generate', 'write a circuit with parameters'));
  addFirCommand(command('fir', 'design a multi-mode FIR filter'));

  command('readback', 'decode a configuration into a netlist')
    .argument('<file.config>', 'a configuration')
    .requiredOption('--out <file.blif>', 'the netlist to write')
    .action(async (path, flags) => (await import('./commands/readback.ts')).run(path, flags));

  command('export', 'write a configuration as files for other tools')
    .argument('<file.config>', 'a configuration')
    .addOption(
      choice(
        '--format <format>',
        'verilog is the FPGA and its bits; blif and netlist-verilog are the mapped netlist',
        EXPORT_FORMATS,
        'verilog',
      ),
    )
    .requiredOption('--out <dir|file>', 'a folder, or a file for any format but verilog')
    .action(async (path, flags) => (await import('./commands/export.ts')).run(path, flags));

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

  addFrameFlags(
    command('fabric', 'describe a fabric, with what its file holds that is ignored')
      .argument('<preset|file>', `${PRESET_LIST}, or a VPR XML or JSON file`)
      .option('--out <file.json>', 'save it as JSON'),
  ).action(async (source, flags) => (await import('./commands/fabric.ts')).run(source, flags));

  addLehmerCommands(program);

  command('grade', 'check a class’s answers to the exercises, and write a CSV')
    .argument('<files...>', 'answer files, or folders of them')
    .option('--out <file.csv>', 'write the CSV there, and print a summary (default: print the CSV)')
    .action(async (paths, flags) => (await import('./commands/grade.ts')).run(paths, flags));

  return program;
}
