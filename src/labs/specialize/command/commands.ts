/** The arguments of `specialize` and `generate`, and those that `map` takes for parameters. */

import { Argument, type Command } from 'commander';
import { addCommand, addCompileFlags, choice, NETLIST, writeModelFlag } from '../../../cli/kit/flags.ts';
import { flagOf } from '../../../cli/kit/option-flags.ts';
import { listOf, wholeNumber } from '../../../cli/kit/values.ts';
import { GENERATORS } from '../engine/generators/catalogue.ts';

function addParameterFlags(command: Command): Command {
  return command
    .option('--params <file>', 'the inputs or buses that are parameters, one a line (default: those marked // PARAM)')
    .option('--tcons', 'make tunable connections of the multiplexers that only parameters steer');
}

export function addCommands(program: Command): void {
  const map = program.commands.find((command) => command.name() === 'map') as Command;
  addParameterFlags(map.optionsGroup('Parameters:')).action(async (design, flags) =>
    (await import('./map.ts')).run(design, flags),
  );
  addSpecializeCommand(
    addCommand(program, 'specialize', 'give a design’s parameters values, as a netlist or a configuration'),
  );
  addGenerateCommand(addCommand(program, 'generate', 'write a circuit with parameters'));
}

function addSpecializeCommand(command: Command): void {
  addParameterFlags(command.argument('<design>', `${NETLIST}, or what --save wrote`))
    .requiredOption('--values <file>', 'a NAME VALUE line for each parameter')
    .requiredOption('--out <file>', 'the result: a .blif netlist, a .config, or a .patch from the values of --from')
    .option('--from <file>', 'the values that are on the chip now')
    .option('-k, --lut-size <k>', 'for a .blif: inputs of a LUT (default: the fabric’s)', wholeNumber(2, 8))
    .option('--no-gather', 'do not gather the tunable LUTs into few columns')
    .option('--save <file.json>', 'write the parameterized configuration, to specialize again without compiling')
    .option('--aiger <file.aig>', 'write the tuning functions as binary AIGER')
    .option('--c <file.c>', 'write the tuning functions as C')
    .option('--cost', 'compile the conventional form too, and model when specializing pays')
    .addOption(writeModelFlag());
  addCompileFlags(command).action(async (design, flags) => (await import('./specialize.ts')).run(design, flags));
}

function addGenerateCommand(command: Command): void {
  command
    .addArgument(new Argument('<circuit>', 'what to write').choices(Object.keys(GENERATORS)))
    .requiredOption('--out <file.bench>', 'the circuit, whose parameters are ordinary inputs')
    .option('--params <file>', 'write the list of its parameters')
    .option('--values <file>', 'write random values for them; for clos, the settings of a permutation')
    .addOption(flagOf('seed', 'for those values'))
    .option('--width <bits>', 'for multiplier, fir and tcam (default: 8)', wholeNumber(1))
    .option('--taps <n>', 'for fir (default: 4)', wholeNumber(1))
    .option('--entries <n>', 'for tcam: a power of 2 (default: 8)', wholeNumber(1))
    .option('--ports <n>', 'for clos: a power of 4 (default: 16)', wholeNumber(1))
    .option('--permutation <inputs>', 'for clos: the input of each output, such as 2,0,3,1', listOf(wholeNumber(0)))
    .addOption(choice('--terminals <kind>', 'for clos: what its ports are (default: pads)', ['pads', 'flip-flops']))
    .action(async (circuit, flags) => (await import('./generate.ts')).run(circuit, flags));
}
