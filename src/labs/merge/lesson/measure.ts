import type { Measures } from '../../../classroom/lessons/measure.ts';
import { filesOf } from '../../../classroom/lessons/scene.ts';
import { mergeDesigns } from '../engine/merge-designs.ts';
import { DEFAULT_MERGE_OPTIONS } from '../engine/options.ts';
import type { Own, topic } from './topic.ts';

export const measures: Measures<typeof topic.runs, Own> = {
  async merge(scene) {
    const [a, b] = filesOf(scene);
    const { report } = await mergeDesigns([a, b], { ...DEFAULT_MERGE_OPTIONS, refine: scene['merge.refine'] ?? true });
    return { ...report.components, regions: report.regions.length, multiplexers: report.multiplexers };
  },
};
