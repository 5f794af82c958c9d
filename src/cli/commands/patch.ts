import { countDifference } from '../../core/bits/difference.ts';
import { fabricOf } from '../../devices/fabric/fabric.ts';
import { writePatch } from '../../devices/fabric/formats/patch-text.ts';
import { formatCountOf } from '../../flow/presentation/figures.ts';
import { readConfigurations } from '../kit/configurations.ts';
import { writeOutputs } from '../kit/files.ts';
import { type OutputFlags, printResult, wroteLines } from '../kit/output.ts';

export function run(fromPath: string, toPath: string, flags: OutputFlags & { out?: string }): void {
  const [from, to] = readConfigurations([fromPath, toPath]);
  const difference = countDifference(fabricOf(from.fabric), from.bits, to.bits);
  if (flags.out !== undefined) writeOutputs([{ path: flags.out, text: writePatch(from, to) }]);
  printResult(flags, difference, () => [
    [
      `${formatCountOf(difference.frames, 'frame')} to write, with ${formatCountOf(difference.flips, 'flip')}.`,
      ...wroteLines(flags.out),
    ],
  ]);
}
