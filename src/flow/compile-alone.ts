import { compileEach } from './compile.ts';
import type { Hooks } from './jobs.ts';
import { type CompileOptions, DEFAULT_PATH_COUNT } from './options.ts';
import type { Comparison, DesignFile } from './reports.ts';
import { isConfigurationFile, loadSavedDesign } from './saved-design.ts';
import { signalNames } from './signal-names.ts';

/** One design or saved configuration, in the shape of a comparison, for the views that show either. */
export async function compileAlone(
  file: DesignFile,
  options: CompileOptions,
  hooks: Hooks,
): Promise<Omit<Comparison, 'report'>> {
  const [compiled] = isConfigurationFile(file)
    ? [await loadSavedDesign(file, DEFAULT_PATH_COUNT)]
    : await compileEach([file], options, hooks);
  const [configurations, names] = [[compiled.configuration], [signalNames(compiled)]];
  return {
    conventional: configurations,
    optimized: configurations,
    signals: { conventional: names, optimized: names },
  };
}
