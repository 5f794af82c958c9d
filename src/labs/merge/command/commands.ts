/** The arguments of `merge` and `fir`. */
import { type Command, InvalidArgumentError } from 'commander';
import { addCompileFlags, choice } from '../../../cli/kit/flags.ts';
import { decimal, wholeNumber } from '../../../cli/kit/values.ts';
import { DEFAULT_WRITE_MODEL, WRITE_MODELS } from '../../../devices/fabric/bits/write-time.ts';
import { DEFAULT_FIR_OPTIONS, FIR_LIMITS, FIR_RANGES } from '../../fir/engine/options.ts';
import { DEFAULT_MERGE_OPTIONS, MOST_WEIGHT, type NamedPair } from '../engine/options.ts';

function namedPair(text: string, earlier: NamedPair[] = []): NamedPair[] {
  const [, a, b] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (a === undefined) throw new InvalidArgumentError('It must be a name in A and one in B, such as u1=u2.');
  return [...earlier, [a, b]];
}

function typeGroup(text: string, earlier: string[][] = []): string[][] {
  const types = text.split(',').map((type) => type.trim());
  if (types.length < 2 || types.includes(''))
    throw new InvalidArgumentError('It must be two or more types, such as min,max.');
  return [...earlier, types];
}

function modePair(text: string): number[] {
  const modes = text.split(',').map(wholeNumber(0));
  if (modes.length !== 2) throw new InvalidArgumentError('It must be two modes, such as 0,1.');
  return modes;
}

export function addMergeCommand(command: Command, netlist: string): void {
  const { weights, modeInput } = DEFAULT_MERGE_OPTIONS;
  const weight = wholeNumber(0, MOST_WEIGHT);
  addCompileFlags(
    command
      .argument('<a>', `the design of mode 0: ${netlist}`)
      .argument('<b>', 'the design of mode 1')
      .option('--out <file.blif>', 'write the merged design')
      .option('--mode-input <name>', 'the input that selects the design', modeInput)
      .option('--compile', 'compile it with multiplexers and for partial reconfiguration, and compare the two')
      .option('--configs <dir>', 'write the configurations of both; implies --compile')
      .addOption(
        choice('--write-model <model>', 'for the modelled write time', Object.keys(WRITE_MODELS), DEFAULT_WRITE_MODEL),
      )
      .optionsGroup('Matching:')
      .option('--type-weight <w>', 'for the same type', weight, weights.type)
      .option('--similar-weight <w>', 'for similar types', weight, weights.similar)
      .option('--position-weight <w>', 'for the same position, if the types are alike', weight, weights.position)
      .option('--depth-weight <w>', 'for each input at the same depth', weight, weights.depth)
      .option('--output-depth-weight <w>', 'for each output at the same depth', weight, weights.outputDepth)
      .option('--similar <types>', 'count these types as similar, such as min,max; may be repeated', typeGroup)
      .option('--pin <a=b>', 'match these two components; may be repeated', namedPair)
      .option('--forbid <a=b>', 'never match these two; may be repeated', namedPair)
      .option('--no-refine', 'the paper’s method alone: no matching by structure, and every match is kept'),
  ).action(async (a, b, flags) => (await import('./merge.ts')).run([a, b], flags));
}

export function addFirCommand(command: Command): void {
  const { factor, multiplierCost } = DEFAULT_FIR_OPTIONS;
  command
    .argument('<file>', 'one row of coefficients for each mode, as text or CSV')
    .requiredOption('--input-bits <n>', 'the width of a signed sample', wholeNumber(1, FIR_LIMITS.inputBits))
    .option('--level <l>', 'rows of adders that are reconfigurable (default: half of them)', wholeNumber(0))
    .option('--factor <f>', 'from 0, least area, to 1, least reconfiguration', decimal(0, 1), factor)
    .option('--scale <s>', 'multiply the coefficients by this and round them', decimal(...FIR_RANGES.scale))
    .option(
      '--multiplier-cost <c>',
      'the area of a multiplier’s adder against a tree’s',
      decimal(...FIR_RANGES.multiplierCost),
      multiplierCost,
    )
    .option('--out <dir>', 'write mode0.v, mode1.v, …')
    .option('--vhdl', 'also write mode0.vhd, …')
    .option('--bench', 'also write mode0.bench, …: gates that compile without Yosys')
    .option('--sweep', 'list area and reconfiguration at every level and factor')
    .option('--compare <m,n>', 'compile two modes, and set the estimate beside their frames', modePair)
    .action(async (path, flags) => (await import('../../fir/command/fir.ts')).run(path, flags));
}
