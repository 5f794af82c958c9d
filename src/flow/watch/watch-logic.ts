/** Runs the mapper and the packer on the user's designs as the flows do, and records them. */

import { submit } from '../jobs.ts';
import { type CompileOptions, DEFAULT_PATH_COUNT } from '../options.ts';
import type { Prepared } from '../prepare.ts';
import type { DesignFile } from '../reports.ts';
import { isConfigurationFile, loadSavedDesign } from '../saved-design.ts';
import { type MapHistory, recordMapping } from './map-history.ts';
import { type PackHistory, recordPacking } from './pack-history.ts';

export interface WatchedMapping extends MapHistory {
  /** If not, the flow keeps the LUTs that the design came with, and no signal has the name of one of these. */
  readonly isUsed: boolean;
}

/** A saved configuration stands for the circuit that it reads back as. */
async function open(file: DesignFile, options: CompileOptions): Promise<Pick<Prepared, 'source' | 'netlist'>> {
  if (!isConfigurationFile(file)) return submit({}, 'prepare', 0, { file, options });
  const { source, implementation } = await loadSavedDesign(file, DEFAULT_PATH_COUNT);
  return { source, netlist: implementation.netlist };
}

export async function watchMapping(file: DesignFile, options: CompileOptions): Promise<WatchedMapping> {
  const { source } = await open(file, options);
  const history = recordMapping(source.aig, options.architecture.lutSize);
  return source.isRemappable ? { ...history, isUsed: true } : { ...history, isUsed: false, lutNames: [] };
}

export async function watchPacking(file: DesignFile, options: CompileOptions): Promise<PackHistory> {
  return recordPacking((await open(file, options)).netlist, options.architecture);
}
