import { create } from 'zustand';
import { DEFAULT_WRITE_MODEL, type WriteModelName } from '../../core/bits/write-time.ts';
import { withChoices } from '../../flow/choices.ts';
import { type Choices, type CompareOptions, DEFAULT_COMPARE_OPTIONS } from '../../flow/options.ts';
import type { FabricFile } from '../../flow/project/settings.ts';

/** The choices that a result depends on. */
export const useOptions = create<CompareOptions>(() => DEFAULT_COMPARE_OPTIONS);

export const setOptions: (change: Partial<CompareOptions>) => void = useOptions.setState;

/** Undefined puts an option back to its default. */
export const choose = (choices: Choices): void => setOptions(withChoices(useOptions.getState(), choices));

interface Preferences {
  readonly writeModel: WriteModelName;
  /** The last fabric read from a file. It stays on offer beside the presets. */
  readonly fabricFile: FabricFile | undefined;
  readonly usesFabricFile: boolean;
}

/** The choices that start no job. */
export const usePreferences = create<Preferences>(() => ({
  writeModel: DEFAULT_WRITE_MODEL,
  fabricFile: undefined,
  usesFabricFile: false,
}));
