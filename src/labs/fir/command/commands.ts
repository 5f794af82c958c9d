/** The arguments of `fir`. */
import { type Command, InvalidArgumentError } from 'commander';
import { addCommand } from '../../../cli/kit/flags.ts';
import { decimal, wholeNumber } from '../../../cli/kit/values.ts';
import { DEFAULT_FIR_OPTIONS, FIR_LIMITS, FIR_RANGES } from '../engine/options.ts';

function modePair(text: string): number[] {
  const modes = text.split(',').map(wholeNumber(0));
  if (modes.length !== 2) throw new InvalidArgumentError('It must be two modes, such as 0,1.');
  return modes;
}

export function addCommands(program: Command): void {
  const { factor, multiplierCost } = DEFAULT_FIR_OPTIONS;
  addCommand(program, 'fir', 'design a multi-mode FIR filter')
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
    .action(async (path, flags) => (await import('./fir.ts')).run(path, flags));
}
