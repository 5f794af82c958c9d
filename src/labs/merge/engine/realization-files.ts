import { writeConfiguration } from '../../../devices/fabric/formats/configuration-text.ts';
import { writePatch } from '../../../devices/fabric/formats/patch-text.ts';
import type { TextFile } from '../../../flow/presentation/files.ts';
import type { Realizations } from './realize-merge.ts';

export const REALIZATION_PATHS = [
  'multiplexed.config',
  ...[0, 1].flatMap((mode) => [`mode${mode}.config`, `mode${mode}-to-mode${1 - mode}.patch`]),
];

/** The bits of both realizations of a merged design. */
export function realizationFiles({ multiplexed, partial: { optimized } }: Realizations): TextFile[] {
  return [
    writeConfiguration(multiplexed.configuration),
    ...[0, 1].flatMap((mode) => [
      writeConfiguration(optimized[mode]),
      writePatch(optimized[mode], optimized[1 - mode]),
    ]),
  ].map((text, file) => ({ path: REALIZATION_PATHS[file], text }));
}
