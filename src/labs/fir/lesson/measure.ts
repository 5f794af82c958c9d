import type { Measures } from '../../../classroom/lessons/measure.ts';
import { encodeText } from '../../../formats/text.ts';
import { designFilters, readFilters } from '../engine/fir.ts';
import { DEFAULT_FIR_OPTIONS } from '../engine/options.ts';
import { filterOf, type Own, type topic } from './topic.ts';

export const measures: Measures<typeof topic.runs, Own> = {
  fir(scene) {
    const { id, modes, inputBits } = filterOf(scene);
    const filters = readFilters(
      { name: id, bytes: encodeText(modes().join('\n')) },
      { ...DEFAULT_FIR_OPTIONS, inputBits },
    );
    const level = scene['fir.level'] && Math.min(scene['fir.level'], filters.bank.topLevel);
    const { report } = designFilters(filters, { level, factor: scene['fir.factor'] ?? 0 });
    const { taps, area, staticArea, reconfiguredArea, genericArea } = report;
    return { modes: report.modes.length, taps, area, staticArea, reconfiguredArea, genericArea };
  },
};
