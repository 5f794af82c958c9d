import { statSync } from 'node:fs';
import { extname } from 'node:path';
import { aboutFile } from '../../core/support/errors.ts';
import { exportConfiguration, testbenchSource } from '../../flow/export.ts';
import { EXPORT_FILES, type ExportFormat } from '../../flow/export-formats.ts';
import { loadDesign } from '../../formats/load-design.ts';
import { isVerilog } from '../../formats/recognize.ts';
import { testbenchCommand } from '../../formats/testbench/write-testbench.ts';
import { readConfigurations } from '../kit/configurations.ts';
import { checkOutput, checkOutputs, within, writeOutputs } from '../kit/files.ts';
import { type OutputFlags, printResult, remarkLines, wroteLines } from '../kit/output.ts';
import { readDesigns } from '../kit/read-designs.ts';
import type { SourceFlags } from '../kit/source-flags.ts';
import { UsageError } from '../kit/values.ts';

interface Flags extends OutputFlags, SourceFlags {
  readonly format: ExportFormat;
  readonly out: string;
}

export async function run(path: string, designPath: string | undefined, flags: Flags): Promise<void> {
  const { format, out } = flags;
  const hasSourceFlag = flags.source ?? flags.includeDir ?? flags.top ?? flags.set ?? flags.define;
  if (format !== 'testbench' && (designPath ?? hasSourceFlag))
    throw new UsageError('A design and its options are for --format testbench.');
  if (designPath === undefined && hasSourceFlag)
    throw new UsageError('Give the design too: framewise export FILE.config DESIGN --format testbench.');
  const [design] = designPath === undefined ? [] : await readDesigns([designPath], flags);
  if (design && !isVerilog(design))
    throw new UsageError(`A testbench runs Verilog, and ${design.name} is not Verilog.`);
  const [configuration] = readConfigurations([path]);
  const isFile = format !== 'verilog' && namesFile(out);
  const placeOf = (name: string): string => (isFile ? out : within(out, name));
  checkOutput(out, isFile ? 'file' : 'folder');
  checkOutputs(EXPORT_FILES[format].map(placeOf));
  const remarks = design && (await loadDesign(design));
  const testbench = { ...(design && testbenchSource(design, remarks?.assumptions)), path: placeOf('testbench.v') };
  const texts = Object.entries(aboutFile(path, () => exportConfiguration(configuration, format, testbench)));
  const files = texts.map(([name, text]) => ({ path: placeOf(name), text }));
  writeOutputs(files);
  const paths = files.map((file) => file.path);
  const command = format === 'testbench' ? testbenchCommand(testbench) : undefined;
  printResult(flags, { files: paths, command, notes: remarks?.notes, assumptions: remarks?.assumptions }, () => [
    remarks ? remarkLines(remarks) : [],
    [...paths.flatMap(wroteLines), ...(command ? [`Run it with: ${command}`] : [])],
  ]);
}

/** A path that is not there yet names a file if it has an extension. */
function namesFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return extname(path) !== '' && !/[/\\]$/.test(path);
  }
}
