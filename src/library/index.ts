/**
 * Framewise as a library. All that this file exports is kept in later versions; nothing else can be imported.
 * Configurations and patches are the text of their files, so the engine's own structures are free to change.
 */

import { FramewiseError } from '../core/support/errors.ts';
import { sameFabric } from '../devices/fabric/fabric.ts';
import { writeConfiguration } from '../devices/fabric/formats/configuration-text.ts';
import { writePatch } from '../devices/fabric/formats/patch-text.ts';
import { readConfiguration } from '../devices/fabric/formats/read-configuration.ts';
import { applyPatchFile } from '../flow/apply.ts';
import { compare as compareFiles } from '../flow/compare.ts';
import { compile as compileFile } from '../flow/compile.ts';
import { exportConfiguration as exportAs } from '../flow/export.ts';
import type { ExportFormat } from '../flow/export-formats.ts';
import { compareOptions, compileOptions, designFile, designFiles, textAsFile } from './options.ts';
import type { CompareOptions, Comparison, Compilation, CompileOptions, Design } from './types.ts';

export type { CompareReport, DesignReport, Progress } from '../flow/reports.ts';
export type { CompareOptions, Comparison, Compilation, CompileOptions, Design, SourceFile } from './types.ts';
export { type ExportFormat, FramewiseError };

/** Compiles one design to a configuration, and proves the two equal. */
export async function compile(design: Design, options: CompileOptions = {}): Promise<Compilation> {
  const { report, configuration } = await compileFile(designFile(design), compileOptions(options), {
    onProgress: options.onProgress,
  });
  return { report, configuration: writeConfiguration(configuration) };
}

/** Compiles two designs or more, each alone and then against each other, and proves every result. */
export async function compare(designs: readonly Design[], options: CompareOptions = {}): Promise<Comparison> {
  const { report, conventional, optimized } = await compareFiles(designFiles(designs), compareOptions(options), {
    onProgress: options.onProgress,
  });
  return { report, conventional: conventional.map(writeConfiguration), optimized: optimized.map(writeConfiguration) };
}

/** The frames that turn one configuration into another of the same fabric. */
export function makePatch(from: string, to: string): string {
  const [a, b] = [parse('from', from), parse('to', to)];
  if (!sameFabric(a.fabric, b.fabric))
    throw new FramewiseError('The two configurations differ in their fabric, grid or channel width.');
  return writePatch(a, b);
}

/** The configuration that a patch gives. A patch made for another configuration is refused. */
export function applyPatch(configuration: string, patch: string): string {
  return applyPatchFile(textAsFile('configuration', configuration), textAsFile('patch', patch));
}

/** What `framewise export` writes: the text of each file, by its name. */
export function exportConfiguration(configuration: string, format: ExportFormat): Record<string, string> {
  return exportAs(parse('configuration', configuration), format);
}

function parse(name: string, text: string) {
  return readConfiguration(name, textAsFile(name, text).bytes);
}
