import { statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { aboutFile } from '../../core/support/errors.ts';
import { exportConfiguration } from '../../flow/export.ts';
import type { ExportFormat } from '../../flow/export-formats.ts';
import { readConfigurations } from '../kit/configurations.ts';
import { checkOutput, writeOutputs } from '../kit/files.ts';
import { type OutputFlags, printResult, wroteLines } from '../kit/output.ts';

export function run(path: string, flags: OutputFlags & { format: ExportFormat; out: string }): void {
  const [configuration] = readConfigurations([path]);
  const texts = Object.entries(aboutFile(path, () => exportConfiguration(configuration, flags.format)));
  const isFile = texts.length === 1 && namesFile(flags.out);
  checkOutput(flags.out, isFile ? 'file' : 'folder');
  const files = texts.map(([name, text]) => ({ path: isFile ? flags.out : join(flags.out, name), text }));
  writeOutputs(files);
  const paths = files.map((file) => file.path);
  printResult(flags, { files: paths }, () => [paths.flatMap(wroteLines)]);
}

/** A path that is not there yet names a file if it has an extension. */
function namesFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return extname(path) !== '' && !/[/\\]$/.test(path);
  }
}
