/** What the lab's view runs in a worker. */

import { tableAt } from '../../../core/bits/follow.ts';
import { type Configuration, decodeFields } from '../../../devices/fabric/bits/configuration.ts';
import { lift } from '../../../devices/fabric/bits/lift.ts';
import { fabricOf } from '../../../devices/fabric/fabric.ts';
import { submit } from '../../../flow/jobs.ts';
import type { CompareOptions } from '../../../flow/options.ts';
import type { DesignFile } from '../../../flow/reports.ts';
import { recordXue, type XueHistory } from './history.ts';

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
  return recordXue(old, next, fabric.floorplan, { ...options.methodWeights, onProgress });
}

export const jobs = { watchXue };
