import { checkOutputs, writeOutputs } from '../../../cli/kit/files.ts';
import { type OutputFlags, printResult, wroteLines } from '../../../cli/kit/output.ts';
import { asUsage, UsageError } from '../../../cli/kit/values.ts';
import { generateExample } from '../engine/generated-design.ts';
import { type GeneratorName, type Sizes, sizeChoices, sizeFault } from '../engine/generators/catalogue.ts';
import type { Terminals } from '../engine/generators/clos.ts';

interface GenerateFlags extends OutputFlags, Sizes {
  readonly out: string;
  readonly params?: string;
  readonly values?: string;
  readonly seed: number;
  readonly permutation?: number[];
  readonly terminals?: Terminals;
}

export function run(name: GeneratorName, flags: GenerateFlags): void {
  const choices = sizeChoices(name);
  const takes: string[] = [...choices.map(([size]) => size), ...(name === 'clos' ? ['permutation', 'terminals'] : [])];
  for (const flag of ['width', 'taps', 'entries', 'ports', 'permutation', 'terminals'] as const) {
    if (flags[flag] !== undefined && !takes.includes(flag)) throw new UsageError(`${name} takes no --${flag}.`);
  }
  for (const [size, choice] of choices) {
    const fault = sizeFault(choice, flags[size] ?? choice.byDefault);
    if (fault !== undefined) throw new UsageError(`--${size} ${fault} for ${name}.`);
  }
  if (flags.permutation !== undefined && flags.values === undefined)
    throw new UsageError('--permutation needs --values.');
  checkOutputs([flags.out, flags.params, flags.values]);
  const { text, parameters, values } = asUsage(() => generateExample(name, flags));
  const files = [
    { path: flags.out, text },
    { path: flags.params, text: parameters.map((parameter) => `${parameter}\n`).join('') },
    { path: flags.values, text: values },
  ].flatMap(({ path, text }) => (path === undefined ? [] : [{ path, text }]));
  writeOutputs(files);
  const paths = files.map(({ path }) => path);
  printResult(flags, { files: paths }, () => [paths.flatMap(wroteLines)]);
}
