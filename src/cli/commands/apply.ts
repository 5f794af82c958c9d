import { applyPatchFile } from '../../flow/apply.ts';
import { readInput, readReplaceable, writeOutputs } from '../kit/files.ts';
import { type OutputFlags, printResult, wroteLines } from '../kit/output.ts';

/** The configuration may be patched in place. */
export function run(path: string, patchPath: string, flags: OutputFlags & { out: string }): void {
  writeOutputs([{ path: flags.out, text: applyPatchFile(readReplaceable(path), readInput(patchPath)) }]);
  printResult(flags, { out: flags.out }, () => [wroteLines(flags.out)]);
}
