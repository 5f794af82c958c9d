/** What the lab's view runs in a worker. */
import { inputError } from '../../../core/support/errors.ts';
import { prepareEach } from '../../../flow/compile.ts';
import type { CompileOptions } from '../../../flow/options.ts';
import type { DesignFile } from '../../../flow/reports.ts';
import { isConfigurationFile } from '../../../flow/saved-design.ts';
import { type RullmannHistory, recordRullmann } from './history.ts';
import type { Both } from './selection.ts';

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

export const jobs = { watchRullmann };
