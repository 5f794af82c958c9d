/** The arguments of `merge`. */
import { type Command, InvalidArgumentError } from 'commander';
import { addCommand, addCompileFlags, NETLIST, writeModelFlag } from '../../../cli/kit/flags.ts';
import { wholeNumber } from '../../../cli/kit/values.ts';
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

export function addCommands(program: Command): void {
  const { weights, modeInput } = DEFAULT_MERGE_OPTIONS;
  const weight = wholeNumber(0, MOST_WEIGHT);
  addCompileFlags(
    addCommand(program, 'merge', 'combine two designs into one with a mode input')
      .argument('<a>', `the design of mode 0: ${NETLIST}`)
      .argument('<b>', 'the design of mode 1')
      .option('--out <file.blif>', 'write the merged design')
      .option('--mode-input <name>', 'the input that selects the design', modeInput)
      .option('--compile', 'compile it with multiplexers and for partial reconfiguration, and compare the two')
      .option('--configs <dir>', 'write the configurations of both; implies --compile')
      .addOption(writeModelFlag())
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
