import { writeConfiguration } from '../../../devices/fabric/formats/configuration-text.ts';
import { writePatch } from '../../../devices/fabric/formats/patch-text.ts';
import type { TextFile } from '../../../flow/presentation/files.ts';
import type { Realizations } from './realize-merge.ts';

/** The bits of both realizations of a merged design. */
export function realizationFiles({ multiplexed, partial: { optimized } }: Realizations): TextFile[] {
  return [
    { path: 'multiplexed.config', text: writeConfiguration(multiplexed.configuration) },
    ...[0, 1].flatMap((mode) => [
      { path: `mode${mode}.config`, text: writeConfiguration(optimized[mode]) },
      { path: `mode${mode}-to-mode${1 - mode}.patch`, text: writePatch(optimized[mode], optimized[1 - mode]) },
    ]),
  ];
}
