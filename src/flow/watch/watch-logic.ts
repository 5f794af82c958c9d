/** Runs the mapper, the packer and the papers' matchings on the user's designs as the flows do, and records them. */

import { inputError } from '../../core/support/errors.ts';
import { type Configuration, decodeFields, tableAt } from '../../devices/fabric/bits/configuration.ts';
import { lift } from '../../devices/fabric/bits/lift.ts';
import { fabricOf } from '../../devices/fabric/fabric.ts';
import { type RullmannHistory, recordRullmann } from '../../labs/rullmann/engine/history.ts';
import type { Both } from '../../labs/rullmann/engine/selection.ts';
import { recordXue, type XueHistory } from '../../labs/xue/engine/history.ts';
import { prepareEach } from '../compile.ts';
import { submit } from '../jobs.ts';
import { type CompareOptions, type CompileOptions, DEFAULT_PATH_COUNT } from '../options.ts';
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

/** Places `file` over what is on the chip. */
export async function watchXue(
  onChip: Configuration,
  file: DesignFile,
  options: CompareOptions,
  onProgress?: (fraction: number) => void,
): Promise<XueHistory> {
  const next = await submit({}, 'prepare', 0, { file, options });
  const fabric = fabricOf(onChip.fabric);
  const values = decodeFields(fabric, onChip.bits);
  const old = { ...lift(fabric, values, onChip.labels), tableAt: (site: number) => tableAt(fabric, values, site) };
  return recordXue(old, next, fabric.floorplan, { ...options.xue, onProgress });
}

/** All the designs are matched together, and two of them are recorded. */
export async function watchRullmann(
  files: readonly DesignFile[],
  pair: Both<number>,
  options: CompileOptions,
): Promise<RullmannHistory> {
  if (isConfigurationFile(files[0])) {
    const cause = "Rullmann's method packs all designs afresh, and a configuration cannot change";
    throw inputError(files[0].name, undefined, cause);
  }
  const { prepared, grid } = await prepareEach(files, options, {});
  const netlists = prepared.map(({ netlist }) => netlist);
  return recordRullmann(netlists, pair, options.architecture, grid * grid);
}
