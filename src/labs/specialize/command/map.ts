/** `map`, for a design that may have parameters. */
import { type MapFlags, runMap } from '../../../cli/kit/run-map.ts';
import { mapAndProve } from '../../../flow/map.ts';
import { mapAndProveTunable } from '../engine/map-and-prove.ts';
import { loadParameterized } from '../engine/specialize.ts';
import { describeTunable, readText } from './parameters.ts';

export function run(
  path: string,
  flags: MapFlags & { readonly params?: string; readonly tcons?: boolean },
): Promise<void> {
  return runMap(path, flags, async (file, lutSize) => {
    const design = await loadParameterized(file, flags.params === undefined ? undefined : readText(flags.params));
    if (design.parameters.length === 0) return mapAndProve(design, lutSize);
    const mapping = await mapAndProveTunable(design, { lutSize, tcons: flags.tcons });
    return {
      ...mapping,
      lines: [describeTunable(mapping.report)],
      claim: 'equal to the source for sample values of its parameters',
    };
  });
}
