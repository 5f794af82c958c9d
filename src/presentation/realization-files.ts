import type { Realizations } from '../flow/realize-merge.ts';
import { writeConfiguration } from '../formats/configuration-text.ts';
import { writePatch } from '../formats/patch-text.ts';
import type { TextFile } from './files.ts';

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
