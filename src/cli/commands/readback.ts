import { readBackToBlif } from '../../flow/read-back.ts';
import { readInput, writeOutputs } from '../kit/files.ts';
import { type OutputFlags, printResult, wroteLines } from '../kit/output.ts';

export function run(path: string, flags: OutputFlags & { out: string }): void {
  writeOutputs([{ path: flags.out, text: readBackToBlif(readInput(path)) }]);
  printResult(flags, { out: flags.out }, () => [wroteLines(flags.out)]);
}
