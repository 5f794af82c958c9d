/** What the lab's view runs in a worker. */
import { thinProgress } from '../../../flow/job-pool.ts';
import type { CompileOptions } from '../../../flow/options.ts';
import { zip } from '../../../flow/presentation/zip.ts';
import type { DesignFile, Progress } from '../../../flow/reports.ts';
import { type MergedDesign, mergeDesigns } from './merge-designs.ts';
import type { MergeOptions } from './options.ts';

export const jobs = {
  merge: (a: DesignFile, b: DesignFile, options: MergeOptions) => mergeDesigns([a, b], options),

  async realize(
    merged: Pick<MergedDesign, 'blif' | 'modes'>,
    options: CompileOptions,
    onProgress: (progress: Progress) => void,
  ) {
    const { realizeMerge } = await import('./realize-merge.ts');
    const { realizationFiles } = await import('./realization-files.ts');
    const realizations = await realizeMerge(merged, options, { onProgress: thinProgress(onProgress) });
    const { multiplexed, partial } = realizations;
    return { single: multiplexed.report, modes: partial.report.optimized, zip: zip(realizationFiles(realizations)) };
  },
};
