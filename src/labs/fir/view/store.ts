/** What the user chose in the filter lab. */
import { create } from 'zustand';
import { FILTER_EXAMPLES, type FilterExample } from '../engine/examples.ts';
import type { FirRequest } from '../engine/jobs.ts';
import { DEFAULT_FIR_OPTIONS } from '../engine/options.ts';

interface FirChoices extends FirRequest {
  /** The taps in a row of a painted template; by default as near a square as can be. */
  readonly columns: number | undefined;
  /** The mode that is painted and drawn. */
  readonly mode: number;
}

export const TYPED_NAME = 'Coefficients';

export function rowsText(modes: readonly (readonly number[])[]): string {
  return modes.map((mode) => `${mode.join(', ')}\n`).join('');
}

function choicesOf({ modes, inputBits, columns }: FilterExample): FirChoices {
  const text = rowsText(modes());
  return {
    ...DEFAULT_FIR_OPTIONS,
    name: TYPED_NAME,
    text,
    inputBits,
    columns,
    mode: 0,
    level: undefined,
    scale: undefined,
  };
}

export const useFirChoices = create<FirChoices>(() => choicesOf(FILTER_EXAMPLES[0]));

export const setFirChoices: (change: Partial<FirChoices>) => void = useFirChoices.setState;

export function loadExample(example: FilterExample): void {
  setFirChoices(choicesOf(example));
}
