/** Compiles a merged design both ways: with real multiplexers, and with partial reconfiguration in their place. */

import { compare } from '../../../flow/compare.ts';
import { compile } from '../../../flow/compile.ts';
import type { Hooks } from '../../../flow/jobs.ts';
import { type CompileOptions, DEFAULT_COMPARE_OPTIONS } from '../../../flow/options.ts';
import type { Comparison, Compilation, DesignFile } from '../../../flow/reports.ts';
import { encodeText } from '../../../formats/text.ts';
import { writeBlif } from '../../../formats/write-blif.ts';
import type { MergedDesign } from './merge-designs.ts';

export interface Realizations {
  readonly multiplexed: Compilation;
  readonly partial: Comparison;
}

export async function realizeMerge(
  { blif, modes }: Pick<MergedDesign, 'blif' | 'modes'>,
  options: CompileOptions,
  hooks: Hooks = {},
): Promise<Realizations> {
  const file = (name: string, text: string): DesignFile => ({ name, bytes: encodeText(text) });
  // The gates are not a mapping, even where they would fit.
  const remapping = { ...options, remap: true };
  const modeFiles = modes.map((network, mode) => file(`mode${mode}.blif`, writeBlif(network, { asGates: true })));
  return {
    multiplexed: await compile(file('merged.blif', blif), remapping, hooks),
    partial: await compare(modeFiles, { ...DEFAULT_COMPARE_OPTIONS, ...remapping }, hooks),
  };
}
