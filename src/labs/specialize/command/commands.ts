/** The arguments of `map`, `specialize` and `generate`. */
import { Argument, type Command } from 'commander';
import { addCompileFlags, choice } from '../../../cli/kit/flags.ts';
import { addSourceFlags } from '../../../cli/kit/source-flags.ts';
import { listOf, wholeNumber } from '../../../cli/kit/values.ts';
import { DEFAULT_WRITE_MODEL, WRITE_MODELS } from '../../../devices/fabric/bits/write-time.ts';
import { DEFAULT_COMPILE_OPTIONS } from '../../../flow/options.ts';
import { RANGES } from '../../../flow/ranges.ts';
import { GENERATORS } from '../engine/generators/catalogue.ts';

function addParameterFlags(command: Command): Command {
  return command
    .option('--params <file>', 'the inputs or buses that are parameters, one a line (default: those marked // PARAM)')
    .option('--tcons', 'make tunable connections of the multiplexers that only parameters steer');
}

export function addMapCommand(command: Command, netlist: string): void {
  command
    .argument('<design>', netlist)
    .requiredOption('-k, --lut-size <k>', 'inputs of a LUT, from 2 to 8', wholeNumber(2, 8))
    .option('--out <file>', 'write the mapped netlist, as Verilog for a .v and otherwise as BLIF');
  addSourceFlags(addParameterFlags(command)).action(async (design, flags) =>
    (await import('../../../cli/commands/map.ts')).run(design, flags),
  );
}

export function addSpecializeCommand(command: Command, netlist: string): void {
  addParameterFlags(command.argument('<design>', `${netlist}, or what --save wrote`))
    .requiredOption('--values <file>', 'a NAME VALUE line for each parameter')
    .requiredOption('--out <file>', 'the result: a .blif netlist, a .config, or a .patch from the values of --from')
    .option('--from <file>', 'the values that are on the chip now')
    .option('-k, --lut-size <k>', 'for a .blif: inputs of a LUT (default: the fabric’s)', wholeNumber(2, 8))
    .option('--no-gather', 'do not gather the tunable LUTs into few columns')
    .option('--save <file.json>', 'write the parameterized configuration, to specialize again without compiling')
    .option('--aiger <file.aig>', 'write the tuning functions as binary AIGER')
    .option('--c <file.c>', 'write the tuning functions as C')
    .option('--cost', 'compile the conventional form too, and model when specializing pays')
    .addOption(
      choice('--write-model <model>', 'for the modelled write time', Object.keys(WRITE_MODELS), DEFAULT_WRITE_MODEL),
    );
  addCompileFlags(command).action(async (design, flags) => (await import('./specialize.ts')).run(design, flags));
}

export function addGenerateCommand(command: Command): void {
  command
    .addArgument(new Argument('<circuit>', 'what to write').choices(Object.keys(GENERATORS)))
    .requiredOption('--out <file.bench>', 'the circuit, whose parameters are ordinary inputs')
    .option('--params <file>', 'write the list of its parameters')
    .option('--values <file>', 'write random values for them; for clos, the settings of a permutation')
    .option('--seed <s>', 'for those values', wholeNumber(...RANGES.seed), DEFAULT_COMPILE_OPTIONS.seed)
    .option('--width <bits>', 'for multiplier, fir and tcam (default: 8)', wholeNumber(1))
    .option('--taps <n>', 'for fir (default: 4)', wholeNumber(1))
    .option('--entries <n>', 'for tcam: a power of 2 (default: 8)', wholeNumber(1))
    .option('--ports <n>', 'for clos: a power of 4 (default: 16)', wholeNumber(1))
    .option('--permutation <inputs>', 'for clos: the input of each output, such as 2,0,3,1', listOf(wholeNumber(0)))
    .addOption(choice('--terminals <kind>', 'for clos: what its ports are (default: pads)', ['pads', 'flip-flops']))
    .action(async (circuit, flags) => (await import('./generate.ts')).run(circuit, flags));
}
