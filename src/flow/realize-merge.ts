/** Compiles a merged design both ways: with real multiplexers, and with partial reconfiguration in their place. */
import { encodeText } from '../formats/text.ts';
import { writeBlif } from '../formats/write-blif.ts';
import { compare } from './compare.ts';
import { compile } from './compile.ts';
import type { Hooks } from './jobs.ts';
import type { MergedDesign } from './merge.ts';
import { type CompileOptions, DEFAULT_COMPARE_OPTIONS } from './options.ts';
import type { Comparison, Compilation, DesignFile } from './reports.ts';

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
