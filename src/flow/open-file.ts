/** All that the page learns of a design when it is dropped or edited. */

import { FramewiseError } from '../core/support/errors.ts';
import { loadDesign } from '../formats/load-design.ts';
import { isVerilog } from '../formats/recognize.ts';
import { modulesOf } from '../formats/verilog/choose-top.ts';
import { Sources } from '../formats/verilog/sources.ts';
import type { DesignFile } from './reports.ts';
import { type FileSummary, summarizeFile } from './summarize-file.ts';

export type OpenedFile = {
  /** For Verilog, the modules that could be the top. They are known even if it cannot be read. */
  readonly modules: readonly string[] | undefined;
} & ({ readonly summary: FileSummary; readonly loaded: DesignFile['loaded'] } | { readonly fault: string });

export async function openFile(file: DesignFile): Promise<OpenedFile> {
  let modules: string[] | undefined;
  try {
    if (isVerilog(file)) modules = modulesOf(new Sources(file)).map(({ name }) => name);
    const loaded = modules && (await loadDesign(file));
    return { modules, loaded, summary: await summarizeFile({ ...file, loaded }) };
  } catch (error) {
    if (error instanceof FramewiseError) return { modules, fault: error.message };
    throw error;
  }
}
